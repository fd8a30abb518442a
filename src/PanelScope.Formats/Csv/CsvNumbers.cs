using System.Globalization;

namespace PanelScope.Formats;

/// <summary>Numbers and times as analyzers and spreadsheets write them, with a decimal point or comma.</summary>
internal static class CsvNumbers
{
    private const NumberStyles Style = NumberStyles.Float;
    private static readonly NumberFormatInfo WithComma = new()
    {
        NumberDecimalSeparator = ",",
        NumberGroupSeparator = ".",
    };

    /// <summary>A level or volts; NaN for X, which means no data; null for anything else.</summary>
    public static float? Value(ReadOnlySpan<char> text) =>
        text switch
        {
            ['0'] => 0,
            ['1'] => 1,
            ['X' or 'x'] => float.NaN,
            _ => float.TryParse(text, Style, FormatOf(text), out float value) && float.IsFinite(value) ? value : null,
        };

    /// <summary>A number, or an ISO 8601 time as seconds, whose nine decimals are more than a DateTimeOffset holds.</summary>
    public static decimal? Time(ReadOnlySpan<char> text)
    {
        if (text is not [_, _, _, _, '-', _, _, '-', _, _, 'T' or 't' or ' ', _, _, ':', _, _, ':', _, _, .. var rest])
            return decimal.TryParse(text, Style, FormatOf(text), out decimal value) && Math.Abs(value) < 1e18m
                ? value
                : null;
        int zone = rest.IndexOfAny("+-Zz") is >= 0 and int found ? found : rest.Length;
        return DateTimeOffset.TryParse(
            string.Concat(text[..19], rest[zone..]).ToUpperInvariant(),
            CultureInfo.InvariantCulture,
            DateTimeStyles.AssumeUniversal,
            out DateTimeOffset whole
        )
            ? whole.ToUnixTimeSeconds() + (zone == 0 ? 0 : Time(rest[..zone]))
            : null;
    }

    private static NumberFormatInfo FormatOf(ReadOnlySpan<char> text) =>
        text.Contains(',') ? WithComma : NumberFormatInfo.InvariantInfo;
}
