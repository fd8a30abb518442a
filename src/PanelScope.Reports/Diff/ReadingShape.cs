using System.Text.RegularExpressions;

namespace PanelScope.Reports;

/// <summary>What a diff compares of a reading: all but its sign and the values of its digits.</summary>
internal static partial class ReadingShape
{
    // A comma or a blank before three digits groups them. Any other comma is a decimal point.
    private const string WholePart = @"\d*(?:[, ]\d{3}(?!\d))*";

    /// <summary>
    /// The count of decimals, which shows a meter's range, and then the exponent, prefix and unit as they are spelt.
    /// </summary>
    /// <param name="reading">A number and whatever follows it.</param>
    public static string Of(string reading)
    {
        Match number = Number().Match(reading);
        int decimals = number.Groups["fraction"].Value.Count(char.IsAsciiDigit);
        string unit = reading[number.Length..].Trim();
        return Markup.Invariant($"a reading with {decimals} decimals in {unit}");
    }

    /// <summary>What a text shows besides numbers.</summary>
    public static string WordsOf(string text) => NumberCharacter().Replace(text, "");

    [GeneratedRegex($@"^[ +-]*(?:0[xX][0-9A-Fa-f]+|{WholePart}(?<fraction>[.,][\d, ]*)?)")]
    private static partial Regex Number();

    [GeneratedRegex(@"[\d .,+-]")]
    private static partial Regex NumberCharacter();
}
