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
    public static bool IsNumber(string cell) =>
        Time(cell) is not null || IsNoData(cell) || OverRange(cell) is not null || IsPrefixedHex(cell);

    public static bool IsNoData(ReadOnlySpan<char> cell) =>
        cell is "X" or "x" || cell.Equals("NaN", StringComparison.OrdinalIgnoreCase);

    /// <summary>A level, a pod's bits or volts in the column's unit; NaN for no data; null for anything else.</summary>
    public static double? Value(ReadOnlySpan<char> text, CsvColumn column) =>
        text switch
        {
            ['0'] => 0,
            ['1'] => 1,
            [] or ['X' or 'x'] => double.NaN,
            _ when column.IsPod => Bits(text, column),
            _ when column.Role == CsvRole.Level => Volts(text) is { } level and (0 or 1) ? level : null,
            _ when column.ThousandsMark is not null => (double?)Time(text, column.ThousandsMark),
            _ => Volts(text),
        };

    /// <summary>A plain number as it is, an ISO 8601 time as seconds since 1970, or null.</summary>
    public static decimal? Time(ReadOnlySpan<char> text, char? thousandsMark = null)
    {
        if (StartsWithDateAndTime(text))
            return IsoTime(text);

        NumberStyles style = thousandsMark is null
            ? NumberStyles.Float
            : NumberStyles.Float | NumberStyles.AllowThousands;
        NumberFormatInfo format = thousandsMark switch
        {
            null => FormatOf(text),
            ',' => NumberFormatInfo.InvariantInfo,
            _ => DecimalComma,
        };
        bool isNumber = decimal.TryParse(text, style, format, out decimal time);
        return isNumber && Math.Abs(time) < MaxTime ? time : null;
    }

    /// <summary>
    /// The characters after a number's decimal mark or its 0x, of which a fixed format always has as many.
    /// </summary>
    public static int Decimals(ReadOnlySpan<char> text)
    {
        int mark = text.LastIndexOfAny('.', ',', 'x');
        return mark < 0 ? 0 : text.Length - mark - 1;
    }

    private static double? Volts(ReadOnlySpan<char> text)
    {
        bool isNumber = float.TryParse(text, NumberStyles.Float, FormatOf(text), out float volts);
        if (isNumber && float.IsFinite(volts))
            return volts;
        return IsNoData(text) ? double.NaN : OverRange(text);
    }

    /// <summary>An oscilloscope may write infinity for a sample beyond its range.</summary>
    private static double? OverRange(ReadOnlySpan<char> text)
    {
        if (text.TrimStart("+-") is not ("\u221E" or "inf" or "Inf" or "Infinity"))
            return null;
        return text[0] == '-' ? double.NegativeInfinity : double.PositiveInfinity;
    }

    private static bool IsPrefixedHex(ReadOnlySpan<char> text) =>
        text is ['0', 'x' or 'X', ..] && Hex(text) is not null;

    private static double? Bits(ReadOnlySpan<char> text, CsvColumn pod)
    {
        double? bits = pod.Role switch
        {
            CsvRole.HexPod => Hex(text),
            CsvRole.BinaryPod => Binary(text),
            _ => (double?)Time(text),
        };
        long limit = 1L << (pod.BitNames?.Count ?? CsvColumn.MaxPodBits);
        return bits is { } value && value >= 0 && value < limit && double.IsInteger(value) ? value : null;
    }

    private static double? Hex(ReadOnlySpan<char> text)
    {
        ReadOnlySpan<char> digits = text is ['0', 'x' or 'X', ..] ? text[2..] : text;
        return uint.TryParse(digits, NumberStyles.HexNumber, CultureInfo.InvariantCulture, out uint bits) ? bits : null;
    }

    /// <summary>The digits may stand in groups, as in 0b 0000 0101.</summary>
    private static double? Binary(ReadOnlySpan<char> text)
    {
        ReadOnlySpan<char> digits = text is ['0', 'b', ..] ? text[2..] : text;
        double bits = 0;
        foreach (char digit in digits)
        {
            if (digit is '0' or '1')
                bits = (2 * bits) + (digit - '0');
            else if (digit != ' ')
                return null;
        }

        return digits.IsEmpty ? null : bits;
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
