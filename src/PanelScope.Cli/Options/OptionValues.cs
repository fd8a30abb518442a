using System.CommandLine;

namespace PanelScope.Cli;

/// <summary>Reads the values of options, and spells them out again.</summary>
internal static class OptionValues
{
    public static long? Rate(this ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) is not { } text
            ? null
            : Units.ParseRate(text)
                ?? throw new PanelScopeException(
                    $"{option.Name}: '{text}' is no rate. Write it as in 4M, 500k or 187500."
                );

    public static decimal? Seconds(this ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) is not { } text
            ? null
            : Units.ParseTime(text)
                ?? throw new PanelScopeException(
                    $"{option.Name}: '{text}' is no time. Write it as in 1.5s, 200ms or 40us."
                );

    /// <summary>A time as the first sample that is not before it.</summary>
    public static long? Sample(this ParseResult parsed, Option<string> option, Capture capture) =>
        parsed.Seconds(option) is not { } seconds ? null
        : (double)seconds * capture.RequireSampleRate() >= Formats.Limits.Samples ? Formats.Limits.Samples
        : (long)Math.Ceiling(seconds * capture.RequireSampleRate());

    public static CaptureException TooLateFor(this Option time, Capture capture) =>
        new(
            capture.Name,
            $"it ends at {Units.Time((double)capture.Samples!.Value / capture.RequireSampleRate())}, before {time.Name}. Give an earlier time."
        );

    /// <summary>Those of the options that were given, each followed by its value.</summary>
    public static IEnumerable<string> Spell(this ParseResult parsed, params Option[] options) =>
        options.SelectMany(option =>
            parsed.GetResult(option)?.Tokens is [var value] ? [option.Name, value.Value] : (string[])[]
        );
}
