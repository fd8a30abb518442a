using System.Globalization;
using System.Text.RegularExpressions;

namespace PanelScope.Reports;

/// <summary>A measurement that the display showed.</summary>
/// <param name="Start">The sample at which it was written.</param>
/// <param name="Channel">The channel digits beside it, if any.</param>
/// <param name="Value">In base units; null for an overload.</param>
/// <param name="Unit">The base unit, such as "V".</param>
/// <param name="Text">As displayed.</param>
internal sealed partial record Reading(long Start, string? Channel, decimal? Value, string Unit, string Text)
{
    /// <summary>The unit as displayed but without its prefix, such as "VDC".</summary>
    public string Function { get; private init; } = "";

    /// <summary>Reads a screen, unless it shows something else or a number that is being edited.</summary>
    public static Reading? Of(long start, Screen screen, Instrument instrument)
    {
        Match match = Measurement().Match(instrument.ReadingText(screen));
        string number = match
            .Groups["number"]
            .Value.Replace(",", "", StringComparison.Ordinal)
            .Replace(" ", "", StringComparison.Ordinal);
        string function = match.Groups["unit"].Value.Replace(" ", "", StringComparison.Ordinal).ToUpperInvariant();
        if (
            !match.Success
            || (number.Length > 0 && function.Length == 0)
            || screen.Cells.Any(cell => (cell.Style & (CellStyle.Cursor | CellStyle.Blinking)) != 0)
        )
            return null;
        string unit = function switch
        {
            ['V', ..] => "V",
            ['A', ..] => "A",
            ['O' or 'Ω', ..] => "Ohm",
            ['S', ..] => "s",
            "HZ" => "Hz",
            "DB" => "dB",
            "DBM" => "dBm",
            [.., 'C' or 'F'] => $"°{function[^1]}",
            _ => function,
        };

        // Displays without lower case write M for milli too, but nothing here measures megavolts or millihertz.
        decimal factor = match.Groups["prefix"].Value switch
        {
            "G" => 1e9m,
            "M" when unit is "Ohm" or "Hz" => 1e6m,
            "K" or "k" => 1e3m,
            "m" or "M" => 1e-3m,
            "u" or "U" or "µ" => 1e-6m,
            "n" or "N" => 1e-9m,
            _ => 1,
        };
        decimal? value =
            decimal.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal shown)
            && Math.Abs(shown) < 1e18m
                ? shown * factor
                : null;
        return value is null && number.Length > 0
            ? null
            : new Reading(start, screen.Channel?.Trim(), value, unit, screen.Text) { Function = function };
    }

    [GeneratedRegex(
        @"^\ *(?:(?<number>[+-]?\ *(?:\d[\d,]*\.?[\d,\ ]*?|\.\d[\d,]*)(?:E[+-]?\d{1,2})?)|[+-]?[.,]?O[.,]?V[.,]?(?:ER)?L[.,]?(?:OA)?D[.,]?)"
            + @"\ *(?:(?<prefix>[GMKkmuUµnN])??\ ?(?<unit>(?i:[VA]\ ?(?:DC|AC)|OHMS?|Ω|HZ|SEC|DBM|DB|S)|[VAWK%]|°?[CF]))?\ *$"
    )]
    private static partial Regex Measurement();
}
