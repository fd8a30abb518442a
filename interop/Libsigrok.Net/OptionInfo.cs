namespace Libsigrok;

/// <summary>An option of a format or decoder. Values are always given as text.</summary>
public sealed class OptionInfo
{
    internal OptionInfo(nint id, nint description, nint defaultValue, nint values = 0) =>
        (Id, Description, Default, VariantType, Choices) = (
            Values.Text(id),
            Values.Text(description),
            Values.Print(defaultValue),
            Values.TypeOf(defaultValue),
            [.. Values.List(values).Select(Values.Print)]
        );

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
}
