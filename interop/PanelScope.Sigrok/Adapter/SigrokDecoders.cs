using System.Collections.Concurrent;
using Libsigrok;

namespace PanelScope.Sigrok;

/// <summary>sigrok's installed Python decoders as descriptors, so that stacks, rows and outputs treat them as ours.</summary>
internal sealed class SigrokDecoders : IForeignDecoders
{
    private readonly ConcurrentDictionary<string, DecoderDescriptor?> _found = new();

    public string Advice { get; private set; } = "panelscope -L lists sigrok's too.";

    public static IEnumerable<string> Installed() =>
        SigrokErrors.OrElse(DecoderLibrary.LoadAll, []).Select(decoder => decoder.Id).Order(StringComparer.Ordinal);

    public DecoderDescriptor? Find(string id) => _found.GetOrAdd(id, _ => SigrokErrors.About(id, () =>
            {
                try
                {
                    return
                        id.Length > 0
                        && id.All(c => char.IsAsciiLetterOrDigit(c) || c is '_' or '-')
                        && DecoderLibrary.Find(id) is { } decoder
                        ? Describe(decoder)
                        : null;
                }
                catch (SigrokUnavailableException missing)
                {
                    Advice = $"For sigrok's decoders: {missing.Message}";
                    return null;
                }
            }));

    private static DecoderDescriptor Describe(DecoderInfo decoder)
    {
        AnnotationClass[] classes =
        [
            .. decoder.Classes.Select(declared => new AnnotationClass(declared.Id, declared.Description)),
        ];
        List<AnnotationRow> rows =
        [
            .. decoder.Rows.Select(row => new AnnotationRow(
                row.Id,
                row.Description,
                [.. row.Classes.Where(index => index < classes.Length).Select(index => classes[index])]
            )
            {
                Kind = KindOf(row.Id),
            }),
        ];
        if (classes.Except(rows.SelectMany(row => row.Classes)).ToArray() is { Length: > 0 } loose)
            rows.Add(new AnnotationRow(decoder.Id, decoder.Name, loose));
        return new DecoderDescriptor
        {
            Id = decoder.Id,
            Name = decoder.Name,
            Description = decoder.Description,
            Inputs = decoder.Inputs,
            Outputs = decoder.Outputs,
            Channels =
            [
                .. decoder.Channels.Select(channel => new DecoderChannel(channel.Id, channel.Description)),
                .. decoder.OptionalChannels.Select(channel => new DecoderChannel(
                    channel.Id,
                    channel.Description,
                    IsOptional: true
                )),
            ],
            Options = [.. decoder.Options.Select(Describe)],
            Rows = rows,
            Binaries = [.. decoder.Binaries.Select(binary => binary.Id)],
            Create = context => new PythonStack(context, decoder, classes),
        };
    }

    private static DecoderOption Describe(OptionInfo option) =>
        option.VariantType switch
        {
            "x" => DecoderOption.Number(
                option.Id,
                option.Description,
                long.Parse(option.Default, System.Globalization.CultureInfo.InvariantCulture)
            ),
            "d" => DecoderOption.Real(option.Id, option.Description, option.Default, option.Choices),
            _ => DecoderOption.Choice(option.Id, option.Description, option.Default, option.Choices),
        };

    // sigrok gives its rows no types, but its decoders name them by one convention.
    private static RowKind KindOf(string rowId)
    {
        if (rowId.EndsWith("bits", StringComparison.Ordinal))
            return RowKind.Bits;
        return rowId.Contains("warning", StringComparison.Ordinal) ? RowKind.Warnings : RowKind.Ordinary;
    }
}
