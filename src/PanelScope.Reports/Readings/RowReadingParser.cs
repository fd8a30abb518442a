using System.Globalization;
using System.Text.RegularExpressions;

namespace PanelScope.Reports;

/// <summary>A reading in a row of text.</summary>
/// <param name="Reading">Its start is not set.</param>
/// <param name="Column">The first cell of its number, from 0.</param>
/// <param name="Length">The cells of its number and unit.</param>
internal sealed record RowReading(Reading Reading, int Column, int Length);

/// <summary>
/// Finds the readings in rows of free text, such as "Temp: 23.5°C" or "U=4.98V I=12mA". A number counts if it has a
/// unit after it or a label before it.
/// </summary>
internal static partial class RowReadingParser
{
    // The lengths keep every value inside a decimal. "1,234" is none of these, since its comma could mean either.
    private const string Hex = "0[xX](?<hex>[0-9A-Fa-f]{1,15})";
    private const string Grouped = @"(?<grouped>[0-9]{1,3}(?:,[0-9]{3}){1,4}\.[0-9]+)";
    private const string Plain = @"(?<plain>[0-9]{1,15}(?:\.[0-9]+|,[0-9]{1,2})?|\.[0-9]+)";

    // A sign may stand apart from its digits only where it cannot be a dash between words.
    private const string Sign = "(?<sign>(?<=(?:^|[:=]) *)[+-] *|[+-])?";

    // A number is not the end of a word, a time, a date or an address, nor of something that was never written.
    private const string OtherNumber = @"(?<![\p{L}0-9])[0-9░]+";
    private const string Before = $@"(?<![\p{{L}}0-9░.,+-]|{OtherNumber}[:/]|[+-] +)";
    private const string After = @"(?![0-9░]|[.,:/-][0-9░])";

    // Programs often make their own degree sign, or take the ring from the katakana.
    private const string Degree = "[°ﾟ゜\uFFFD]";
    private const string Word = $@"(?<word>(?:{Degree} ?(?=[CF]))?[\p{{L}}%°]+(?:/[hs])?(?: [AD]C\b)?)";

    public static List<RowReading> Parse(Screen screen)
    {
        var readings = new List<RowReading>();
        int row = 0;
        foreach (Cell[] cells in screen.Cells.Chunk(screen.Columns!.Value))
        {
            readings.AddRange(ParseRow(cells, row));
            row++;
        }

        return readings;
    }

    private static IEnumerable<RowReading> ParseRow(Cell[] cells, int row)
    {
        string text = string.Concat(cells.Select(cell => cell.Character));
        int labelFrom = 0;
        foreach (Match number in Number().Matches(text))
        {
            if (Suffix(text, number.Index + number.Length) is not { } suffix)
                continue;

            int end = number.Index + number.Length + suffix.Length;
            Match label = Label().Match(text[Math.Min(labelFrom, number.Index)..number.Index]);
            labelFrom = end;
            bool isAnonymous = !label.Success && suffix.Unit == RowUnit.None;
            if (isAnonymous || cells[number.Index..end].Any(ReadingParser.IsBeingEdited))
                continue;

            int start = label.Success ? number.Index - label.Length : number.Index;
            string shown = new Screen { Cells = cells[start..end] }.Text;
            string? name = label.Success ? label.Groups["name"].Value : null;
            decimal value = ValueOf(number) * suffix.Unit.Factor;
            var reading = new Reading(start: 0, name, value, suffix.Unit.Name, suffix.Unit.Name, shown) { Row = row };
            yield return new RowReading(reading, number.Index, end - number.Index);
        }
    }

    /// <summary>The unit after a number, if any. Null if what follows makes it no number, as in "16x2".</summary>
    private static UnitSuffix? Suffix(string text, int numberEnd)
    {
        var none = new UnitSuffix(RowUnit.None, Length: 0);
        Match next = NextWord().Match(text, numberEnd);
        if (!next.Success)
            return none;

        // In "T:23 A:40" the A is the next label, and "5 m░" may be millivolts.
        string word = next.Groups["word"].Value;
        bool isApart = text[numberEnd] == ' ';
        if (next.Groups["unwritten"].Success && RowUnit.MayGoOn(word))
            return null;
        if (isApart && next.Groups["labels"].Success)
            return none;
        if (RowUnit.Find(DegreeSign().Replace(word, "°")) is { } unit)
            return new UnitSuffix(unit, next.Length);
        return isApart ? none : null;
    }

    private static decimal ValueOf(Match number)
    {
        decimal size = SizeOf(number);
        return number.Groups["sign"].Value.StartsWith('-') ? -size : size;
    }

    private static decimal SizeOf(Match number)
    {
        if (number.Groups["hex"] is { Success: true } hex)
            return long.Parse(hex.Value, NumberStyles.HexNumber, CultureInfo.InvariantCulture);
        if (number.Groups["grouped"] is { Success: true } grouped)
            return decimal.Parse(grouped.Value, NumberStyles.Number, CultureInfo.InvariantCulture);
        return decimal.Parse(number.Groups["plain"].Value.Replace(',', '.'), CultureInfo.InvariantCulture);
    }

    [GeneratedRegex($"{Before}{Sign}(?>{Hex}|{Grouped}|{Plain}){After}")]
    private static partial Regex Number();

    [GeneratedRegex($@"\G ?{Word}(?=(?<labels>[0-9]| ?[:=])|(?<unwritten>░)|)")]
    private static partial Regex NextWord();

    [GeneratedRegex(@"(?<![\p{L}0-9])(?<name>\p{L}[\p{L}0-9]*(?: \p{L}[\p{L}0-9]*)*)\.? *[:=]? *$")]
    private static partial Regex Label();

    [GeneratedRegex($"^{Degree} ?")]
    private static partial Regex DegreeSign();

    private sealed record UnitSuffix(RowUnit Unit, int Length);
}
