using System.Globalization;

namespace PanelScope;

/// <summary>Times and rates as people write them.</summary>
internal static class Units
{
    private static readonly (string Suffix, decimal Seconds)[] TimeUnits =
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
    private static readonly (string Prefix, decimal Factor)[] RatePrefixes =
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
        text = text.Trim();
        decimal? hertz = ParseScaled(
            text.EndsWith("hz", StringComparison.OrdinalIgnoreCase) ? text[..^2] : text,
            RatePrefixes
        );
        return hertz is >= 1 and <= 1e18m ? (long)Math.Round(hertz.Value) : null;
    }

    /// <summary>A rate to six digits, such as "187.5 kHz".</summary>
    public static string Rate(double hertz) =>
        hertz switch
        {
            >= 1e12 => Scaled(hertz / 1e12, "THz", "0.#####"),
            >= 1e9 => Scaled(hertz / 1e9, "GHz", "0.#####"),
            >= 1e6 => Scaled(hertz / 1e6, "MHz", "0.#####"),
            >= 1e3 => Scaled(hertz / 1e3, "kHz", "0.###"),
            _ => Scaled(hertz, "Hz", "0.###"),
        };

    /// <summary>A rate with every digit, for a file that must give it back.</summary>
    public static string ExactRate(long hertz) =>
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
            0 or >= 1 => Scaled(seconds, "s", "0.###"),
            >= 1e-3 => Scaled(seconds * 1e3, "ms", "0.###"),
            >= 1e-6 => Scaled(seconds * 1e6, "µs", "0.###"),
            _ => Scaled(seconds * 1e9, "ns", "0.######"),
        };

    /// <summary>Rounds a measurement to some significant digits.</summary>
    public static double Round(double value, int digits) =>
        double.Parse(value.ToString($"E{digits - 1}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>Such as "1 frame" or "12 frames".</summary>
    public static string Count(long count, string noun) =>
        FormattableString.Invariant($"{count} {noun}{(count == 1 ? "" : "s")}");

    private static string Scaled(double value, string unit, string format) =>
        $"{value.ToString(format, CultureInfo.InvariantCulture)} {unit}";

    private static decimal? ParseScaled(string text, (string Suffix, decimal Factor)[] units)
    {
        (string suffix, decimal factor) = units.First(unit =>
            text.EndsWith(unit.Suffix, StringComparison.OrdinalIgnoreCase)
        );
        return
            decimal.TryParse(
                text.AsSpan(0, text.Length - suffix.Length),
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out decimal value
            )
            && value >= 0
            && value <= 1e19m / Math.Max(factor, 1)
            ? value * factor
            : null;
    }
}
