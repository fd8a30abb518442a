namespace Libsigrok;

/// <summary>What a Python decoder declares.</summary>
public sealed unsafe class DecoderInfo
{
    internal DecoderInfo(SrdDecoder* decoder)
    {
        (Id, Name, Description) = (
            Values.Text(decoder->Id),
            Values.Text(decoder->Name),
            Values.Text(decoder->Description)
        );
        (Inputs, Outputs) = (
            [.. Values.List(decoder->Inputs).Select(Values.Text)],
            [.. Values.List(decoder->Outputs).Select(Values.Text)]
        );
        (Channels, OptionalChannels) = (ReadChannels(decoder->Channels), ReadChannels(decoder->OptionalChannels));
        (Classes, Binaries) = (ReadPairs(decoder->Annotations), ReadPairs(decoder->Binaries));
        Options =
        [
            .. Values
                .List(decoder->Options)
                .Select(pointer => *(SrdOption*)pointer)
                .Select(option => new OptionInfo(option.Id, option.Description, option.Default, option.Values)),
        ];
        Rows =
        [
            .. Values
                .List(decoder->Rows)
                .Select(pointer => *(SrdRow*)pointer)
                .Select(row => new RowInfo(
                    Values.Text(row.Id),
                    Values.Text(row.Description),
                    [.. Values.List(row.Classes).Select(index => (int)index)]
                )),
        ];
    }

    /// <summary>Its name in a stack.</summary>
    public string Id { get; }

    /// <summary>Its name for people.</summary>
    public string Name { get; }

    /// <summary>What it decodes.</summary>
    public string Description { get; }

    /// <summary>"logic", or the outputs it can be stacked on.</summary>
    public IReadOnlyList<string> Inputs { get; }

    /// <summary>What it gives to a decoder stacked on it.</summary>
    public IReadOnlyList<string> Outputs { get; }

    /// <summary>The channels it needs.</summary>
    public IReadOnlyList<Declared> Channels { get; }

    /// <summary>The channels it can do without.</summary>
    public IReadOnlyList<Declared> OptionalChannels { get; }

    /// <summary>Its options.</summary>
    public IReadOnlyList<OptionInfo> Options { get; }

    /// <summary>Its annotation classes, by index.</summary>
    public IReadOnlyList<Declared> Classes { get; }

    /// <summary>Its rows.</summary>
    public IReadOnlyList<RowInfo> Rows { get; }

    /// <summary>Its binary outputs, by index.</summary>
    public IReadOnlyList<Declared> Binaries { get; }

    private static Declared[] ReadChannels(nint list) =>
        [
            .. Values
                .List(list)
                .Select(pointer => *(SrdChannel*)pointer)
                .Select(channel => new Declared(Values.Text(channel.Id), Values.Text(channel.Description))),
        ];

    private static Declared[] ReadPairs(nint list) =>
        [
            .. Values
                .List(list)
                .Select(Values.Array)
                .Select(pair => new Declared(Values.Text(pair[0]), Values.Text(pair[^1]))),
        ];
}

/// <summary>A channel, annotation class or binary output of a decoder.</summary>
/// <param name="Id">Its name.</param>
/// <param name="Description">What it is.</param>
public sealed record Declared(string Id, string Description);

/// <summary>An annotation row of a decoder.</summary>
/// <param name="Id">Its name.</param>
/// <param name="Description">What it shows.</param>
/// <param name="Classes">Indices into <see cref="DecoderInfo.Classes"/>.</param>
public sealed record RowInfo(string Id, string Description, IReadOnlyList<int> Classes);
