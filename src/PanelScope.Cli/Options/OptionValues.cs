using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;

namespace PanelScope.Cli;

/// <summary>Reads the values of options. A single value is null if its option was not given.</summary>
internal static class OptionValues
{
    /// <summary>The file name that stands for standard input or standard output.</summary>
    public const string StandardStream = "-";

    /// <summary>The values of an option that may be repeated.</summary>
    public static string[] Values(this ParseResult parsed, Option<string[]> option) => parsed.GetValue(option) ?? [];

    /// <summary>The items of a list with commas, such as D0,D1.</summary>
    public static string[] CommaList(this ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option)?.Split(',') ?? [];

    public static long? Rate(this ParseResult parsed, Option<string> option)
    {
        if (parsed.GetValue(option) is not { } text)
            return null;

        return Units.ParseRate(text) ?? throw BadValue(option, text, "rate", "4M, 500k or 187500");
    }

    public static int? ChannelCount(this ParseResult parsed, Option<string> option)
    {
        if (parsed.GetValue(option) is not { } text)
            return null;

        if (!int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int count))
            throw BadValue(option, text, "number of channels", "8 or 16");
        return count;
    }

    public static decimal? Seconds(this ParseResult parsed, Option<string> option)
    {
        if (parsed.GetValue(option) is not { } text)
            return null;

        return Units.ParseTime(text) ?? throw BadValue(option, text, "time", "1.5s, 200ms or 40us");
    }

    public static double? Volts(this ParseResult parsed, Option<string> option)
    {
        if (parsed.GetValue(option) is not { } text)
            return null;

        string number = text.TrimEnd('V', 'v');
        bool isNumber = double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double volts);
        if (!isNumber || !double.IsFinite(volts))
            throw BadValue(option, text, "voltage", "1.4");
        return volts;
    }

    /// <summary>Those of the options that were given, each followed by its value as it was typed.</summary>
    public static IEnumerable<string> AsGiven(this ParseResult parsed, params Option[] options)
    {
        foreach (Option option in options)
        {
            if (parsed.GetResult(option)?.Tokens is [Token value])
            {
                yield return option.Name;
                yield return value.Value;
            }
        }
    }

    private static PanelScopeException BadValue(Option option, string text, string quantity, string examples) =>
        new($"{option.Name}: '{text}' is no {quantity}. Write it as in {examples}.");
}
