using System.CommandLine;
using PanelScope.Formats;
using PanelScope.Sigrok;

namespace PanelScope.Cli;

internal sealed class CaptureCommand : Subcommand
{
    private readonly Option<string> _driver;
    private readonly Option<string> _rate;
    private readonly Option<string> _duration;
    private readonly Option<string> _output;
    private readonly Option<string> _channels;
    private readonly Option<string> _settings;
    private readonly Option<string> _stack;

    public CaptureCommand(Terminal terminal)
        : base(
            terminal,
            "capture",
            "Record through libsigrok, and show the panel as it goes",
            "capture --driver fx2lafw --samplerate 4M --time 10s -o capture.sr",
            "capture --driver fx2lafw --samplerate 4M -o capture.sr    until Ctrl-C"
        )
    {
        _driver = RequiredOption(
            "--driver -d",
            "DRIVER",
            "sigrok's driver, with any scan options: fx2lafw or fx2lafw:conn=1.5"
        );
        _rate = Option<string>("--samplerate", "RATE", "Such as 4M");
        _duration = Option<string>("--time", "TIME", "How long; by default until Ctrl-C");
        _output = RequiredOption("--output -o", "FILE", "The .sr file to write");
        _channels = Option<string>("--channels -C", "LIST", "The channels to record, such as D0,D1");
        _settings = Option<string>("--config -c", "SETTINGS", "More of the device's settings, as KEY=VALUE:KEY=VALUE");
        _stack = Option<string>("--protocol-decoders -P", "STACK", "The decoder and its channels; found if not given");
    }

    protected override int Run(ParseResult parsed)
    {
        string path = parsed.GetRequiredValue(_output);
        if (CaptureWriter.FormatOf(Path.GetExtension(path)) != CaptureFormat.Sr)
            throw new PanelScopeException($"{path}: a recording is a .sr file. Name it so, and convert it afterwards.");

        WholeFile.RequireWritable(path);
        new ReplacePrompt(Terminal).BeforeRecording(path);

        using var signals = new StopSignals();
        using LiveCapture capture = LiveCapture.Open(ReadRecording(parsed), signals.Token);
        using var view = new LiveView(Terminal, capture, ReadStack(parsed));

        // The recording matters more than the view of it, which fails when its terminal closes or its disk fills.
        PanelScopeException? viewFailure = null;
        capture.Watcher = (edges, end) => viewFailure ??= Attempt(() => view.Push(edges, end));

        long rate = capture.RequireSampleRate();
        Terminal.Say($"recording {capture.Channels.Count} channels at {Units.Rate(rate)}. Ctrl-C stops it.");
        (long samples, DamagedCaptureException? damage) = Record(capture, path);
        Terminal.Say($"wrote {path}: {Units.Time((double)samples / rate)}, {samples} samples.");
        viewFailure ??= Attempt(() => view.Finish(samples));

        if ((damage ?? viewFailure) is { } failure)
            throw failure;
        return ExitCode.Done;
    }

    private static PanelScopeException? Attempt(Action show)
    {
        try
        {
            show();
            return null;
        }
        catch (PanelScopeException failure)
        {
            return failure;
        }
    }

    /// <summary>Writes the file until the recording ends.</summary>
    private static (long Samples, DamagedCaptureException? Damage) Record(LiveCapture capture, string path)
    {
        long samples = 0;
        DamagedCaptureException? damage = null;
        WholeFile.Record(path, WriteSamples);
        return (samples, damage);

        void WriteSamples(Stream stream)
        {
            using var changes = new ChangeCursor(capture, capture.Channels);
            using var writer = new SrWriter(stream);
            writer.Write(capture, capture.Channels, changes, []);
            samples = changes.Sample;
            damage = changes.Damage;
        }
    }

    private Recording ReadRecording(ParseResult parsed)
    {
        FormatChoice driver = FormatChoice.Parse(parsed.GetRequiredValue(_driver));
        string? settingsText = parsed.GetValue(_settings);
        Dictionary<string, string> settings = settingsText is null ? [] : FormatChoice.ParseSettings(settingsText);
        if (parsed.Rate(_rate) is { } rate)
            settings["samplerate"] = $"{rate}";

        string[] channels = parsed.CommaList(_channels);
        return new Recording(driver.Id, driver.Options, settings, channels, parsed.Seconds(_duration));
    }

    private DecoderStack? ReadStack(ParseResult parsed) =>
        parsed.GetValue(_stack) is { } stack ? Job.Catalogue.Parse(stack) : null;
}
