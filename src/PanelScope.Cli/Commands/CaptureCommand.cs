using System.CommandLine;
using System.Runtime.InteropServices;
using PanelScope.Formats;
using PanelScope.Sigrok;

namespace PanelScope.Cli;

internal sealed class CaptureCommand : Subcommand
{
    private readonly Option<string> _driver,
        _rate,
        _time,
        _output,
        _channels,
        _settings,
        _stack;

    public CaptureCommand(Terminal terminal)
        : base(
            terminal,
            "capture",
            "Record through libsigrok, and show the panel as it goes",
            "capture --driver fx2lafw --samplerate 4M --time 10s -o capture.sr",
            "capture --driver fx2lafw --samplerate 4M -o capture.sr    until Ctrl-C"
        )
    {
        _driver = Option<string>(
            "--driver -d",
            "DRIVER",
            "sigrok's driver, with any scan options: fx2lafw or fx2lafw:conn=1.5"
        );
        (_rate, _time) = (
            Option<string>("--samplerate", "RATE", "Such as 4M"),
            Option<string>("--time", "TIME", "How long; by default until Ctrl-C")
        );
        (_output, _channels) = (
            Option<string>("--output -o", "FILE", "The .sr file to write"),
            Option<string>("--channels -C", "LIST", "The channels to record, such as D0,D1")
        );
        _settings = Option<string>("--config -c", "SETTINGS", "More of the device's settings, as KEY=VALUE:KEY=VALUE");
        _stack = Option<string>("--protocol-decoders -P", "STACK", "The decoder and its channels; found if not given");
        _driver.Required = _output.Required = true;
    }

    protected override int Run(ParseResult parsed)
    {
        string path = parsed.GetRequiredValue(_output);
        if (CaptureWriter.FormatOf(Path.GetExtension(path)) != CaptureFormat.Sr)
            throw new PanelScopeException($"{path}: a recording is a .sr file. Name it so, and convert it afterwards.");
        using var stop = new CancellationTokenSource();
        void Stop(PosixSignalContext signal)
        {
            signal.Cancel = true;
            stop.Cancel();
        }

        using PosixSignalRegistration onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop),
            onKill = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        using LiveCapture capture = LiveCapture.Open(Read(parsed), stop.Token);
        using var view = new LiveView(
            Terminal,
            capture,
            parsed.GetValue(_stack) is { } stack ? Job.Catalogue.Parse(stack) : null
        );
        capture.Watcher = view.Push;
        (long samples, DamagedCaptureException? damage) = (0, null);
        Terminal.Say(
            $"recording {capture.Channels.Count} channels at {Units.Rate(capture.RequireSampleRate())}. Ctrl-C stops it."
        );
        WholeFile.Write(
            path,
            stream =>
            {
                using var changes = new ChangeCursor(capture, capture.Channels);
                using var writer = new SrWriter(stream);
                writer.Write(capture, capture.Channels, changes, []);
                (samples, damage) = (changes.Sample, changes.Damage);
            },
            outlastsInterrupt: true
        );
        Terminal.Say($"wrote {path}: {Units.Time((double)samples / capture.RequireSampleRate())}, {samples} samples.");
        view.Finish(samples);
        return damage is null ? ExitCode.Done : throw damage;
    }

    private Recording Read(ParseResult parsed)
    {
        FormatChoice driver = FormatChoice.Parse(parsed.GetRequiredValue(_driver))!;
        Dictionary<string, string> settings = parsed.GetValue(_settings) is { } given
            ? FormatChoice.Parse($":{given}")!.Options.ToDictionary()
            : [];
        if (parsed.Rate(_rate) is { } rate)
            settings["samplerate"] = $"{rate}";
        return new Recording(
            driver.Id,
            driver.Options,
            settings,
            parsed.GetValue(_channels)?.Split(',') ?? [],
            parsed.Seconds(_time)
        );
    }
}
