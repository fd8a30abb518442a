using System.Globalization;

namespace PanelScope.Formats;

/// <summary>Numbers and times as analyzers and spreadsheets write them, with a decimal point or comma.</summary>
internal static class CsvNumbers
{
    /// <summary>The length of 2026-01-31T23:59:59.</summary>
    private const int DateAndTimeLength = 19;

    /// <summary>Far above any real time. It keeps the difference of two from overflowing.</summary>
    private const decimal MaxTime = 1e18m;

    private static readonly NumberFormatInfo DecimalComma = new()
    {
        NumberDecimalSeparator = ",",
        NumberGroupSeparator = ".",
    };

    /// <summary>Whether a cell could be part of a row of data.</summary>
    public static bool IsNumber(string cell) => Time(cell) is not null || cell is "X" or "x";

    /// <summary>A level or volts; NaN for X, which means no data; null for anything else.</summary>
    public static float? Value(ReadOnlySpan<char> text) =>
        text switch
        {
            ['0'] => 0,
            ['1'] => 1,
            ['X' or 'x'] => float.NaN,
            _ => Volts(text),
        };

    /// <summary>A plain number as it is, an ISO 8601 time as seconds since 1970, or null.</summary>
    public static decimal? Time(ReadOnlySpan<char> text)
    {
        if (StartsWithDateAndTime(text))
            return IsoTime(text);
        bool isNumber = decimal.TryParse(text, NumberStyles.Float, FormatOf(text), out decimal time);
        return isNumber && Math.Abs(time) < MaxTime ? time : null;
    }

    private static float? Volts(ReadOnlySpan<char> text)
    {
        bool isNumber = float.TryParse(text, NumberStyles.Float, FormatOf(text), out float volts);
        return isNumber && float.IsFinite(volts) ? volts : null;
    }

    private static bool StartsWithDateAndTime(ReadOnlySpan<char> text) =>
        text is [_, _, _, _, '-', _, _, '-', _, _, 'T' or 't' or ' ', _, _, ':', _, _, ':', _, _, ..];

    /// <summary>The fraction is read by itself, because nine decimals are more than a DateTimeOffset holds.</summary>
    private static decimal? IsoTime(ReadOnlySpan<char> text)
    {
        ReadOnlySpan<char> rest = text[DateAndTimeLength..];
        int zoneStart = rest.IndexOfAny("+-Zz");
        ReadOnlySpan<char> fraction = zoneStart < 0 ? rest : rest[..zoneStart];
        ReadOnlySpan<char> zone = rest[fraction.Length..];

        string withoutFraction = string.Concat(text[..DateAndTimeLength], zone).ToUpperInvariant();
        const DateTimeStyles Style = DateTimeStyles.AssumeUniversal;
        if (!DateTimeOffset.TryParse(withoutFraction, CultureInfo.InvariantCulture, Style, out DateTimeOffset whole))
            return null;

        decimal? fractionOfSecond = fraction.IsEmpty ? 0 : Time(fraction);
        return whole.ToUnixTimeSeconds() + fractionOfSecond;
    }

    private static NumberFormatInfo FormatOf(ReadOnlySpan<char> text) =>
        text.Contains(',') ? DecimalComma : NumberFormatInfo.InvariantInfo;
}
