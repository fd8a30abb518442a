namespace Libsigrok;

/// <summary>What a Python decoder declares.</summary>
public sealed unsafe class DecoderInfo
{
    internal DecoderInfo(SrdDecoder* decoder)
    {
        Id = NativeText.Read(decoder->Id);
        Name = NativeText.Read(decoder->Name);
        Description = NativeText.Read(decoder->Description);
        Inputs = NativeList.Read(decoder->Inputs, NativeText.Read);
        Outputs = NativeList.Read(decoder->Outputs, NativeText.Read);
        Channels = NativeList.Read(decoder->Channels, ReadChannel);
        OptionalChannels = NativeList.Read(decoder->OptionalChannels, ReadChannel);
        Options = NativeList.Read(decoder->Options, OptionInfo.OfDecoder);
        Classes = NativeList.Read(decoder->Annotations, ReadClass);
        Rows = NativeList.Read(decoder->Rows, ReadRow);
        Binaries = NativeList.Read(decoder->Binaries, ReadClass);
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

    private static Declared ReadChannel(nint pointer)
    {
        var channel = (SrdChannel*)pointer;
        return new Declared(NativeText.Read(channel->Id), NativeText.Read(channel->Description));
    }

    // An annotation class or binary output is an array of strings, with its id first and its description last.
    private static Declared ReadClass(nint pointer)
    {
        string[] texts = NativeArray.Read(pointer, NativeText.Read);
        return new Declared(texts[0], texts[^1]);
    }

    private static RowInfo ReadRow(nint pointer)
    {
        var row = (SrdRow*)pointer;

        // This list holds the indices themselves in place of pointers.
        int[] classes = NativeList.Read(row->Classes, index => (int)index);
        return new RowInfo(NativeText.Read(row->Id), NativeText.Read(row->Description), classes);
    }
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
