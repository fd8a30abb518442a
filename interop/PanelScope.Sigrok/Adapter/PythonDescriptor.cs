using System.Globalization;
using Libsigrok;

namespace PanelScope.Sigrok;

/// <summary>Describes a Python decoder in our terms, so that stacks, rows and outputs treat it as ours.</summary>
internal static class PythonDescriptor
{
    public static DecoderDescriptor Describe(DecoderInfo decoder)
    {
        AnnotationClass[] classes = [.. decoder.Classes.Select(DescribeClass)];
        return new DecoderDescriptor
        {
            Id = decoder.Id,
            Name = decoder.Name,
            Description = decoder.Description,
            Inputs = decoder.Inputs,
            Outputs = decoder.Outputs,
            Channels = DescribeChannels(decoder),
            Options = [.. decoder.Options.Select(DescribeOption)],
            Rows = DescribeRows(decoder, classes),
            Binaries = [.. decoder.Binaries.Select(binary => binary.Id)],
            Create = context => new PythonDecoder(context, decoder, classes),
        };
    }

    private static AnnotationClass DescribeClass(Declared declared) => new(declared.Id, declared.Description);

    private static List<DecoderChannel> DescribeChannels(DecoderInfo decoder)
    {
        List<DecoderChannel> channels = [];
        foreach (Declared channel in decoder.Channels)
            channels.Add(new DecoderChannel(channel.Id, channel.Description));
        foreach (Declared channel in decoder.OptionalChannels)
            channels.Add(new DecoderChannel(channel.Id, channel.Description, IsOptional: true));
        return channels;
    }

    private static DecoderOption DescribeOption(OptionInfo option)
    {
        switch (option.VariantType)
        {
            case VariantTypes.Int64:
                long defaultNumber = long.Parse(option.Default, CultureInfo.InvariantCulture);
                return DecoderOption.Number(option.Id, option.Description, defaultNumber);
            case VariantTypes.Double:
                return DecoderOption.Real(option.Id, option.Description, option.Default, option.Choices);
            default:
                return DecoderOption.Choice(option.Id, option.Description, option.Default, option.Choices);
        }
    }

    private static List<AnnotationRow> DescribeRows(DecoderInfo decoder, AnnotationClass[] classes)
    {
        List<AnnotationRow> rows = [.. decoder.Rows.Select(row => DescribeRow(row, classes))];

        // sigrok lets a class be in no row, but each of ours needs one.
        AnnotationClass[] classesWithoutRow = [.. classes.Except(rows.SelectMany(row => row.Classes))];
        if (classesWithoutRow.Length > 0)
            rows.Add(new AnnotationRow(decoder.Id, decoder.Name, classesWithoutRow));
        return rows;
    }

    private static AnnotationRow DescribeRow(RowInfo row, AnnotationClass[] classes)
    {
        // libsigrokdecode does not check that a row's classes exist.
        IEnumerable<int> indices = row.Classes.Where(index => index < classes.Length);
        AnnotationClass[] rowClasses = [.. indices.Select(index => classes[index])];
        return new AnnotationRow(row.Id, row.Description, rowClasses) { Kind = KindOf(row.Id) };
    }

    // sigrok gives its rows no types, but its decoders name them by one convention.
    private static RowKind KindOf(string rowId)
    {
        if (rowId.EndsWith("bits", StringComparison.Ordinal))
            return RowKind.Bits;
        return rowId.Contains("warning", StringComparison.Ordinal) ? RowKind.Warnings : RowKind.Ordinary;
    }
}
