using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using PanelScope.Formats;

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

    /// <summary>A time as the first sample that is not before it.</summary>
    public static long? Sample(this ParseResult parsed, Option<string> option, Capture capture)
    {
        if (parsed.Seconds(option) is not { } seconds)
            return null;

        // The limit is tested with doubles, because a huge time would overflow the exact product.
        long rate = capture.RequireSampleRate();
        if ((double)seconds * rate >= Limits.Samples)
            return Limits.Samples;
        return (long)Math.Ceiling(seconds * rate);
    }

    /// <summary>The error for a time that lies past the end of the capture.</summary>
    public static CaptureException TooLateFor(this Option option, Capture capture)
    {
        string end = Units.Time((double)capture.Samples!.Value / capture.RequireSampleRate());
        if (DamageAtEnd(capture) is not { } damage)
            return new CaptureException(capture.Name, $"it ends at {end}, before {option.Name}. Give an earlier time.");

        string problem = $"what can be read ends at {end}, before {option.Name}: {damage.Problem}";
        return new DamagedCaptureException(capture.Name, problem, damage);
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

    /// <summary>A reader tells of the damage that shortens a capture only when it gets there.</summary>
    private static DamagedCaptureException? DamageAtEnd(Capture capture)
    {
        int[] channels = [.. capture.Channels.Take(Capture.MaxChannelsInUse).Select(channel => channel.Index)];
        try
        {
            using EdgeReader reader = capture.Read(channels, from: Math.Max(0, capture.Samples!.Value - 1));
            bool hasMore;
            do
            {
                hasMore = reader.Read(out _);
            } while (hasMore);
            return null;
        }
        catch (DamagedCaptureException damage)
        {
            return damage;
        }
    }

    private static PanelScopeException BadValue(Option option, string text, string quantity, string examples) =>
        new($"{option.Name}: '{text}' is no {quantity}. Write it as in {examples}.");
}
