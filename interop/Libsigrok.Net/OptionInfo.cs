namespace Libsigrok;

/// <summary>An option of a format or decoder. Values are always given as text.</summary>
public sealed unsafe class OptionInfo
{
    private OptionInfo(nint id, nint description, nint defaultValue, string[] choices)
    {
        Id = NativeText.Read(id);
        Description = NativeText.Read(description);
        Default = Variant.Print(defaultValue);
        VariantType = Variant.TypeOf(defaultValue);
        Choices = choices;
    }

    /// <summary>Its name.</summary>
    public string Id { get; }

    /// <summary>What it sets.</summary>
    public string Description { get; }

    /// <summary>Its value if none is given.</summary>
    public string Default { get; }

    /// <summary>Its GVariant type, such as "s" for text, "x" for a whole number or "d" for a real.</summary>
    public string VariantType { get; }

    /// <summary>The values that a decoder lists for it, if any.</summary>
    public IReadOnlyList<string> Choices { get; }

    /// <summary>Reads one option of a decoder.</summary>
    internal static OptionInfo OfDecoder(nint pointer)
    {
        var option = (SrdOption*)pointer;
        string[] choices = NativeList.Read(option->Values, Variant.Print);
        return new OptionInfo(option->Id, option->Description, option->Default, choices);
    }

    /// <summary>Reads the array of options that a format gave, and frees it.</summary>
    internal static OptionInfo[] OfFormat(nint array, Action<nint> free)
    {
        using var ownedArray = new NativeHandle(array, free);
        return NativeArray.Read(array, ReadFormatOption);
    }

    private static OptionInfo ReadFormatOption(nint pointer)
    {
        var option = (SrOption*)pointer;
        return new OptionInfo(option->Id, option->Description, option->Default, choices: []);
    }
}
