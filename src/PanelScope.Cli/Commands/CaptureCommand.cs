using System.CommandLine;
using PanelScope.Formats;
using PanelScope.Reports;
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
        if (CaptureFile.FormatOf(Path.GetExtension(path)) != CaptureFormat.Sr)
            throw new PanelScopeException($"{path}: a recording is a .sr file. Name it so, and convert it afterwards.");

        new ReplacePrompt(Terminal).BeforeRecording(path);
        using var signals = new StopSignals();
        using Recorder recorder = Recorder.Open(ReadOptions(parsed), signals.Token);
        Capture capture = recorder.Capture;
        using LiveAnalysis view = capture.WriteLiveTimeline(
            KnownDecoders.All,
            Terminal.TextOutput,
            Terminal.Style,
            ReadStack(parsed),
            Terminal.Say
        );

        long rate = capture.SampleRate!.Value;
        Terminal.Say($"recording {capture.Channels.Count} channels at {Units.Rate(rate)}. Ctrl-C stops it.");

        // The recording matters more than the view of it, which fails when its terminal closes or its disk fills.
        PanelScopeException? viewFailure = null;
        long samples = recorder.Record(path, (edges, end) => viewFailure ??= Attempt(() => view.Push(edges, end)));
        Terminal.Say($"wrote {path}: {Units.Time((double)samples / rate)}, {samples} samples.");

        viewFailure ??= Attempt(() => Terminal.Print($"\n{view.Finish(samples).ToText(Terminal.Style)}"));
        if ((recorder.Damage ?? viewFailure) is { } failure)
            throw failure;
        return ExitCode.Done;
    }

    private PanelScopeException? Attempt(Action show)
    {
        try
        {
            Terminal.WhileRead(show);
            return null;
        }
        catch (PanelScopeException failure)
        {
            return failure;
        }
    }

    private RecordOptions ReadOptions(ParseResult parsed) =>
        new()
        {
            Driver = parsed.GetRequiredValue(_driver),
            SampleRate = parsed.Rate(_rate),
            Seconds = parsed.Seconds(_duration),
            Channels = parsed.CommaList(_channels),
            Settings = parsed.GetValue(_settings),
        };

    private DecoderStack? ReadStack(ParseResult parsed) =>
        parsed.GetValue(_stack) is { } stack ? KnownDecoders.All.Parse(stack) : null;
}
