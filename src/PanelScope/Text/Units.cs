using System.Globalization;

namespace PanelScope;

/// <summary>Times and rates as people write them.</summary>
public static class Units
{
    // Far beyond any real time or rate, and far enough inside decimal's range that scaling cannot overflow.
    private const decimal MaxScaledValue = 1e19m;

    // The highest power of ten that a long holds.
    private const decimal MaxHertz = 1e18m;

    // The first suffix that matches is taken, so "s" comes after those that end in it.
    // There are two spellings of micro: the micro sign and the Greek letter.
    private static readonly (string Suffix, decimal Factor)[] TimeUnits =
    [
        ("min", 60m),
        ("ms", 1e-3m),
        ("us", 1e-6m),
        ("µs", 1e-6m),
        ("μs", 1e-6m),
        ("ns", 1e-9m),
        ("ps", 1e-12m),
        ("s", 1m),
        ("", 1m),
    ];

    // A lower-case m means mega: sigrok has written "2 mHz", and no analyzer samples in millihertz.
    private static readonly (string Suffix, decimal Factor)[] RateMultiples =
    [
        ("k", 1e3m),
        ("m", 1e6m),
        ("g", 1e9m),
        ("t", 1e12m),
        ("p", 1e15m),
        ("", 1m),
    ];

    /// <summary>Reads "1.5s", "200 ms", "2min" or plain seconds. Null if it is none of them.</summary>
    public static decimal? ParseTime(string text) => ParseScaled(text.Trim(), TimeUnits);

    /// <summary>Reads "24 MHz", "4M", "500k" or plain hertz. Null if it is none of them, or under 1 Hz.</summary>
    public static long? ParseRate(string text)
    {
        const string Hertz = "Hz";
        string number = text.Trim();
        if (number.EndsWith(Hertz, StringComparison.OrdinalIgnoreCase))
            number = number[..^Hertz.Length];

        decimal? hertz = ParseScaled(number, RateMultiples);
        return hertz is >= 1 and <= MaxHertz ? (long)Math.Round(hertz.Value) : null;
    }

    /// <summary>A rate to six digits, such as "187.5 kHz".</summary>
    public static string Rate(double hertz) =>
        hertz switch
        {
            >= 1e12 => WithUnit(hertz / 1e12, "THz", "0.#####"),
            >= 1e9 => WithUnit(hertz / 1e9, "GHz", "0.#####"),
            >= 1e6 => WithUnit(hertz / 1e6, "MHz", "0.#####"),
            >= 1e3 => WithUnit(hertz / 1e3, "kHz", "0.###"),
            _ => WithUnit(hertz, "Hz", "0.###"),
        };

    /// <summary>A rate with every digit, for a file that must give it back.</summary>
    internal static string ExactRate(long hertz) =>
        hertz switch
        {
            >= 1_000_000_000 => FormattableString.Invariant($"{hertz / 1e9m:0.#########} GHz"),
            >= 1_000_000 => FormattableString.Invariant($"{hertz / 1e6m:0.######} MHz"),
            >= 1_000 => FormattableString.Invariant($"{hertz / 1e3m:0.###} kHz"),
            _ => FormattableString.Invariant($"{hertz} Hz"),
        };

    /// <summary>A time in the unit that suits it, such as "1.25 ms".</summary>
    public static string Time(double seconds) =>
        Math.Abs(seconds) switch
        {
            0 or >= 1 => WithUnit(seconds, "s", "0.###"),
            >= 1e-3 => WithUnit(seconds * 1e3, "ms", "0.###"),
            >= 1e-6 => WithUnit(seconds * 1e6, "µs", "0.###"),
            _ => WithUnit(seconds * 1e9, "ns", "0.######"),
        };

    /// <summary>A time as one word that any keyboard can type, such as "1.25us".</summary>
    public static string CompactTime(double seconds) =>
        Time(seconds).Replace(" ", "", StringComparison.Ordinal).Replace('µ', 'u');

    /// <summary>Rounds a measurement to some significant digits.</summary>
    public static double Round(double value, int digits)
    {
        string scientific = value.ToString($"E{digits - 1}", CultureInfo.InvariantCulture);
        return double.Parse(scientific, CultureInfo.InvariantCulture);
    }

    /// <summary>Such as "1 frame" or "12 frames".</summary>
    public static string Count(long count, string noun)
    {
        string ending = count == 1 ? "" : "s";
        return FormattableString.Invariant($"{count} {noun}{ending}");
    }

    private static string WithUnit(double value, string unit, string format) =>
        $"{value.ToString(format, CultureInfo.InvariantCulture)} {unit}";

    /// <summary>Reads a number and one of some suffixes, of which the last must be the empty one.</summary>
    private static decimal? ParseScaled(string text, (string Suffix, decimal Factor)[] units)
    {
        bool EndsWith(string suffix) => text.EndsWith(suffix, StringComparison.OrdinalIgnoreCase);

        (string Suffix, decimal Factor) unit = units.First(candidate => EndsWith(candidate.Suffix));
        ReadOnlySpan<char> number = text.AsSpan(0, text.Length - unit.Suffix.Length);
        if (!decimal.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value))
            return null;

        decimal maxValue = MaxScaledValue / Math.Max(unit.Factor, 1);
        if (value < 0 || value > maxValue)
            return null;
        return value * unit.Factor;
    }
}
