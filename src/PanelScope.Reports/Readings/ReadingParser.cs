using System.Globalization;
using System.Text.RegularExpressions;

namespace PanelScope.Reports;

/// <summary>Finds the measurement in a screen.</summary>
internal static partial class ReadingParser
{
    // Commas and spaces group the digits, as in "+1.234,567".
    private const string Mantissa = @"(?:\d[\d,]*\.?[\d, ]*?|\.\d[\d,]*)";
    private const string Number = @"(?<number>[+-]? *" + Mantissa + @"(?:E[+-]?\d{1,2})?)";

    // OVLD or OVERLOAD. The range's decimal point stays lit somewhere among the letters, as in "OVL.D".
    private const string Overload = "[+-]?[.,]?O[.,]?V[.,]?(?:ER)?L[.,]?(?:OA)?D[.,]?";

    // The prefix is lazy, so that a lone K is kelvin and not kilo.
    private const string Prefix = "(?<prefix>[GMKkmuUµnN])??";
    private const string Unit = "(?<unit>(?i:[VA] ?(?:DC|AC)|OHMS?|Ω|HZ|SEC|DBM|DB|S)|[VAWK%]|°?[CF])";

    /// <summary>With the largest prefix, anything below this still fits a decimal, which ends at 7.9e28.</summary>
    private const decimal NumberLimit = 1e18m;

    /// <summary>Null if the screen shows something else, or a number that is being edited.</summary>
    public static Reading? Parse(long start, Screen screen, Instrument instrument)
    {
        Match match = Measurement().Match(instrument.ReadingText(screen));
        if (!match.Success || screen.Cells.Any(IsBeingEdited))
            return null;

        string function = Without(" ", match.Groups["unit"].Value).ToUpperInvariant();
        string unit = BaseUnit(function);
        var reading = new Reading(start, screen.Channel?.Trim(), value: null, unit, function, screen.Text);
        bool isOverload = !match.Groups["number"].Success;
        if (isOverload)
            return reading;

        // A number without a unit could be anything, such as a model number or an address.
        decimal? number = ParseNumber(match.Groups["number"].Value);
        if (number is null || function.Length == 0)
            return null;

        return reading with
        {
            Value = number * Factor(match.Groups["prefix"].Value, unit),
        };
    }

    public static bool IsBeingEdited(Cell cell) => (cell.Style & (CellStyle.Cursor | CellStyle.Blinking)) != 0;

    private static decimal? ParseNumber(string text)
    {
        string ungrouped = Without(" ", Without(",", text));
        if (!decimal.TryParse(ungrouped, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number))
            return null;

        return Math.Abs(number) < NumberLimit ? number : null;
    }

    private static string BaseUnit(string function) =>
        function switch
        {
            "V" or "VDC" or "VAC" => "V",
            "A" or "ADC" or "AAC" => "A",
            ['O' or 'Ω', ..] => "Ohm",
            ['S', ..] => "s",
            "HZ" => "Hz",
            "DB" => "dB",
            "DBM" => "dBm",
            "C" or "°C" => "°C",
            "F" or "°F" => "°F",
            _ => function,
        };

    // Displays without lower case write M for milli too, but nothing here measures megavolts or millihertz.
    private static decimal Factor(string prefix, string unit) =>
        prefix switch
        {
            "G" => 1e9m,
            "M" when unit is "Ohm" or "Hz" => 1e6m,
            "K" or "k" => 1e3m,
            "m" or "M" => 1e-3m,
            "u" or "U" or "µ" => 1e-6m,
            "n" or "N" => 1e-9m,
            _ => 1,
        };

    private static string Without(string separator, string text) =>
        text.Replace(separator, "", StringComparison.Ordinal);

    [GeneratedRegex($"^ *(?:{Number}|{Overload}) *(?:{Prefix} ?{Unit})? *$")]
    private static partial Regex Measurement();
}
