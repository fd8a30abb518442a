namespace PanelScope.Hosting;

/// <summary>
/// A setting or an action that errors, notes and advice can point to. They call it by its name in this library, unless
/// a <see cref="ProgramRun"/> has a flag or a command for it.
/// </summary>
public sealed class Term
{
    private readonly string _nameInLibrary;

    private Term(string nameInLibrary) => _nameInLibrary = nameInLibrary;

    /// <summary>The sample rate that a file lacks, or states wrongly.</summary>
    public static Term SampleRate { get; } = new("OpenOptions.SampleRate");

    /// <summary>The volts at which analog channels switch.</summary>
    public static Term Threshold { get; } = new("OpenOptions.Threshold");

    /// <summary>What the columns of a CSV file hold.</summary>
    public static Term Columns { get; } = new("OpenOptions.Columns");

    /// <summary>The number of channels in a file of bare samples.</summary>
    public static Term RawChannels { get; } = new("OpenOptions.RawChannels");

    /// <summary>The format to read, by sigrok's name for it.</summary>
    public static Term InputFormat { get; } = new("the input format");

    /// <summary>The format to write, by sigrok's name for it.</summary>
    public static Term OutputFormat { get; } = new("the output format");

    /// <summary>The longest pulse to ignore.</summary>
    public static Term Deglitch { get; } = new("Capture.Deglitch");

    /// <summary>The decoders and their channels.</summary>
    public static Term Stacks { get; } = new("AnalysisOptions.Stacks");

    /// <summary>The channels to look at, to record or to write.</summary>
    public static Term Channels { get; } = new("the option Channels");

    /// <summary>The time at which to start.</summary>
    public static Term From { get; } = new("the option From");

    /// <summary>The time at which to stop.</summary>
    public static Term To { get; } = new("the option To");

    /// <summary>The time of the one screen or frame to draw.</summary>
    public static Term At { get; } = new("ReportOptions.At");

    /// <summary>Whether every screen of an animation is drawn.</summary>
    public static Term AllScreens { get; } = new("TextStyle.DrawsAllScreens");

    /// <summary>The sample rate at which to write.</summary>
    public static Term Resample { get; } = new("Edits.Rate");

    /// <summary>The channels to write upside down.</summary>
    public static Term Invert { get; } = new("Edits.Inverted");

    /// <summary>Whether analog channels are written as logic levels.</summary>
    public static Term LogicOnly { get; } = new("Edits.IsLogicOnly");

    /// <summary>Whether snapshots that are missing or differ are written.</summary>
    public static Term Accept { get; } = new("the argument accept");

    /// <summary>Whether a file that is there may be replaced.</summary>
    public static Term Replace { get; } = new("the argument replaces");

    /// <summary>The folder that holds the PulseView plugins.</summary>
    public static Term PluginFolder { get; } = new("the argument folder");

    /// <summary>Making a changed copy of a capture.</summary>
    public static Term Convert { get; } = new("Capture.Edit");

    /// <summary>Listing what happened.</summary>
    public static Term Timeline { get; } = new("Analysis.Timeline");

    /// <summary>Giving the verdict.</summary>
    public static Term Verdict { get; } = new("Analysis.Diagnose");

    /// <summary>Beginning a panel file.</summary>
    public static Term NewPanel { get; } = new("Analysis.BeginPanelFile");

    /// <summary>A setting with a value. In a program's words, it can be pasted into a shell.</summary>
    public string With(string value) =>
        ProgramRun.WordFor(this) is { } flag
            ? $"{flag} {SafeText.ShellArgument(value)}"
            : $"{_nameInLibrary} = \"{value}\"";

    /// <summary>Its name, in the words of whoever is running.</summary>
    public override string ToString() => ProgramRun.WordFor(this) ?? _nameInLibrary;
}
