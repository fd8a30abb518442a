using System.Globalization;

namespace PanelScope;

/// <summary>
/// A setting of a decoder. Values are checked when a stack is made, so a decoder sees only valid ones.
/// </summary>
public sealed class DecoderOption
{
    /// <summary>The value of an option made with <see cref="YesOrNo"/> that is on.</summary>
    public const string Yes = "yes";
    internal const string No = "no";

    private readonly long _minimum;
    private readonly long _maximum;

    private DecoderOption(
        string id,
        string description,
        OptionType type,
        string defaultValue,
        IReadOnlyList<string> values,
        long minimum = 0,
        long maximum = 0
    )
    {
        Id = id;
        Description = description;
        Type = type;
        Default = defaultValue;
        Values = values;
        _minimum = minimum;
        _maximum = maximum;
    }

    /// <summary>Its name in a stack, such as "baudrate".</summary>
    public string Id { get; }

    /// <summary>What it sets.</summary>
    public string Description { get; }

    /// <summary>Its value when the stack gives none.</summary>
    public string Default { get; }

    /// <summary>The allowed values, or none if any of its type will do.</summary>
    public IReadOnlyList<string> Values { get; }

    internal OptionType Type { get; }

    /// <summary>An option that is one of <paramref name="values"/>, or any text if there are none.</summary>
    public static DecoderOption Choice(
        string id,
        string description,
        string defaultValue,
        params IReadOnlyList<string> values
    ) => new(id, description, OptionType.Text, defaultValue, values);

    /// <summary>An option that is a whole number in a range.</summary>
    public static DecoderOption Number(
        string id,
        string description,
        long defaultValue,
        long minimum = long.MinValue,
        long maximum = long.MaxValue
    ) =>
        new(
            id,
            description,
            OptionType.Whole,
            defaultValue.ToString(CultureInfo.InvariantCulture),
            [],
            minimum,
            maximum
        );

    /// <summary>An option that is off unless it is set, spelled as sigrok spells it.</summary>
    public static DecoderOption YesOrNo(string id, string description) => Choice(id, description, No, Yes, No);

    /// <summary>An option that is one of some numbers, or any number if none are given.</summary>
    public static DecoderOption Real(
        string id,
        string description,
        string defaultValue,
        params IReadOnlyList<string> values
    ) => new(id, description, OptionType.Real, defaultValue, values);

    /// <summary>Gives the value in its usual spelling, or says what is allowed.</summary>
    internal string Validate(string decoder, string value) =>
        Normalise(value) ?? throw new PanelScopeException($"{decoder}: {Id} cannot be '{value}'. Use {Allowed}.");

    /// <summary>What it can be, in words such as "a whole number from 1".</summary>
    public string Allowed =>
        Type switch
        {
            _ when Values.Count > 0 => $"one of: {string.Join(", ", Values)}",
            OptionType.Whole when _maximum < long.MaxValue => FormattableString.Invariant(
                $"a whole number from {_minimum} to {_maximum}"
            ),
            OptionType.Whole when _minimum > long.MinValue => FormattableString.Invariant(
                $"a whole number from {_minimum}"
            ),
            OptionType.Whole => "a whole number",
            OptionType.Real => "a number",
            _ => "any text",
        };

    /// <summary>The value in its usual spelling, or null if it is not allowed.</summary>
    private string? Normalise(string value) =>
        Type switch
        {
            OptionType.Whole => NormaliseWhole(value),
            OptionType.Real => NormaliseReal(value),
            _ => NormaliseText(value),
        };

    private string? NormaliseWhole(string value)
    {
        if (ParseWhole(value) is not { } whole || whole < _minimum || whole > _maximum)
            return null;
        return whole.ToString(CultureInfo.InvariantCulture);
    }

    private string? NormaliseReal(string value)
    {
        if (ParseReal(value) is not { } real)
            return null;
        return Values.Count == 0 ? value : Values.FirstOrDefault(allowed => ParseReal(allowed) == real);
    }

    private string? NormaliseText(string value)
    {
        if (Values.Count == 0)
            return value;
        return Values.FirstOrDefault(allowed => allowed.Equals(value, StringComparison.OrdinalIgnoreCase));
    }

    private static long? ParseWhole(string text)
    {
        const string HexPrefix = "0x";
        bool isHex = text.StartsWith(HexPrefix, StringComparison.OrdinalIgnoreCase);
        string digits = isHex ? text[HexPrefix.Length..] : text;
        NumberStyles style = isHex ? NumberStyles.AllowHexSpecifier : NumberStyles.AllowLeadingSign;
        return long.TryParse(digits, style, CultureInfo.InvariantCulture, out long value) ? value : null;
    }

    private static double? ParseReal(string text)
    {
        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        return isNumber && double.IsFinite(value) ? value : null;
    }
}

internal enum OptionType
{
    Text,
    Whole,
    Real,
}
