using System.CommandLine;
using System.Globalization;
using PanelScope.Formats;
using PanelScope.Sigrok;

namespace PanelScope.Cli;

/// <summary>The options that say how to open a capture.</summary>
internal sealed class CaptureOptions(Subcommand command)
{
    public const string Help =
        "A capture: .sr, VCD, CSV, DSView, or a Saleae binary file or folder; - for standard input";

    public static readonly string[] Formats = ["srzip", "vcd", "csv", "binary", "dsl", "saleae"];

    private readonly Option<string> _rate = command.Option<string>(
        "--samplerate",
        "RATE",
        "The sample rate, where the file has none or a wrong one, such as 4M"
    );
    private readonly Option<string> _deglitch = command.Option<string>(
        "--deglitch",
        "TIME",
        "Ignore pulses this short or shorter, such as 500ns"
    );
    private readonly Option<string> _threshold = command.Option<string>(
        "--threshold",
        "VOLTS",
        "Where analog channels switch; found if not given"
    );
    private readonly Option<int?> _raw = command.Option<int?>(
        "--raw",
        "CHANNELS",
        "Read bare samples of this many channels"
    );
    private readonly Option<string> _format = command.Option<string>(
        "--input-format -I",
        "FORMAT",
        "sigrok's input format, such as binary:numchannels=8:samplerate=1M"
    );

    public Capture Open(ParseResult parsed, string path)
    {
        var options = new OpenOptions
        {
            SampleRate = parsed.Rate(_rate),
            Threshold = Volts(parsed.GetValue(_threshold)),
            RawChannels = parsed.GetValue(_raw),
        };
        FormatChoice? format = FormatChoice.Parse(parsed.GetValue(_format));
        Capture capture =
            format is null ? Open(path, options)
            : Formats.Contains(format.Id) && format.Options.Keys.All(key => key is "samplerate" or "numchannels")
                ? Open(path, WithSettings(options, format))
            : OpenThroughLibsigrok(path, format, options);
        try
        {
            return parsed.Seconds(_deglitch) is { } longest
                ? new DeglitchedCapture(
                    capture,
                    long.CreateSaturating(((double)longest * capture.RequireSampleRate()) + 1e-6)
                )
                : capture;
        }
        catch
        {
            capture.Dispose();
            throw;
        }
    }

    /// <summary>These options as they were given, for a command that reproduces a result.</summary>
    public IEnumerable<string> Spell(ParseResult parsed) => parsed.Spell(_rate, _deglitch, _threshold, _raw, _format);

    private static double? Volts(string? text) =>
        text is null ? null
        : double.TryParse(text.TrimEnd('V', 'v'), NumberStyles.Float, CultureInfo.InvariantCulture, out double volts)
        && double.IsFinite(volts)
            ? volts
        : throw new PanelScopeException($"--threshold: '{text}' is no voltage. Write it as in 1.4.");

    private static OpenOptions WithSettings(OpenOptions options, FormatChoice format) =>
        options with
        {
            SampleRate = options.SampleRate ?? format.Number("samplerate"),
            RawChannels =
                format.Id == "binary"
                    ? options.RawChannels ?? int.CreateSaturating(format.Number("numchannels") ?? 8)
                    : null,
        };

    private Capture Open(string path, OpenOptions options) =>
        path == "-"
            ? CaptureFile.Open("standard input", command.Terminal.OpenInput(), options)
            : CaptureFile.Open(path, options);

    private Capture OpenThroughLibsigrok(string path, FormatChoice format, OpenOptions options)
    {
        using InputFile input =
            path == "-" ? InputFile.Spool("standard input", command.Terminal.OpenInput()) : InputFile.Open(path);
        using var scratch = new ScratchFolder();
        SigrokFormats.Import(input.Name, input.Slice(), format.Id, format.Options, scratch["imported.sr"]);
        using FileStream imported = File.OpenRead(scratch["imported.sr"]);
        return CaptureFile.Open(input.Name, imported, options);
    }
}
