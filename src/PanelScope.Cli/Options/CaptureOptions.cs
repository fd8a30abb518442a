using System.CommandLine;
using PanelScope.Formats;
using PanelScope.Sigrok;

namespace PanelScope.Cli;

/// <summary>The options that say how to open a capture.</summary>
internal sealed class CaptureOptions(Subcommand command)
{
    public const string Help =
        "A capture: .sr, .sal, .dsl, .lac, .ols, VCD, CSV, gzipped text, or Saleae binary; - for standard input";

    /// <summary>The input formats that need no libsigrok, as <c>-I</c> names them.</summary>
    public static readonly string[] Formats = ["srzip", "vcd", "csv", "binary", "dsl", "saleae", "sal", "lac", "ols"];

    private const string StandardInputName = "standard input";

    // The two settings of -I that our own readers understand.
    private const string RateSetting = "samplerate";
    private const string ChannelCountSetting = "numchannels";

    // What sigrok's binary input assumes.
    private const int DefaultRawChannels = 8;

    // A time of exactly N samples can come out just under N as a double, and must not be rounded down to N - 1.
    private const double RoundingAllowance = 1e-6;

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
    private readonly Option<string> _columns = command.Option<string>(
        "--columns",
        "KINDS",
        "What a CSV's columns hold, such as index,time:ms,volts,level,pod,hex,skip"
    );
    private readonly Option<string> _rawChannels = command.Option<string>(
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
        Capture capture = OpenUnfiltered(parsed, path);
        try
        {
            return Deglitch(capture, parsed.Seconds(_deglitch));
        }
        catch
        {
            capture.Dispose();
            throw;
        }
    }

    /// <summary>These options as they were given, for a command line that reproduces a result.</summary>
    public IEnumerable<string> AsGiven(ParseResult parsed) =>
        parsed.AsGiven(_rate, _deglitch, _threshold, _columns, _rawChannels, _format);

    private static Capture Deglitch(Capture capture, decimal? longestGlitchSeconds)
    {
        if (longestGlitchSeconds is not { } seconds)
            return capture;

        double samples = (double)seconds * capture.RequireSampleRate();
        return new DeglitchedCapture(capture, long.CreateSaturating(samples + RoundingAllowance));
    }

    private static bool NeedsLibsigrok(FormatChoice format)
    {
        bool knowsEverySetting = format.Options.Keys.All(key => key is RateSetting or ChannelCountSetting);
        return !Formats.Contains(format.Id) || !knowsEverySetting;
    }

    /// <summary>Adds the settings of <c>-I</c>. Our own options win where both are given.</summary>
    private static OpenOptions WithSettings(OpenOptions options, FormatChoice format)
    {
        long? rate = options.SampleRate ?? format.Number(RateSetting);
        if (format.Id != "binary")
            return options with { SampleRate = rate };

        long channels = options.RawChannels ?? format.Number(ChannelCountSetting) ?? DefaultRawChannels;
        return options with { SampleRate = rate, RawChannels = int.CreateSaturating(channels) };
    }

    private Capture OpenUnfiltered(ParseResult parsed, string path)
    {
        var options = new OpenOptions
        {
            SampleRate = parsed.Rate(_rate),
            Threshold = parsed.Volts(_threshold),
            Columns = parsed.GetValue(_columns),
            RawChannels = parsed.ChannelCount(_rawChannels),
        };
        FormatChoice? format = FormatChoice.Parse(parsed.GetValue(_format));
        if (format is null)
            return OpenWithOwnReader(path, options);
        if (options.RawChannels is not null && (format.Id != "binary" || NeedsLibsigrok(format)))
        {
            throw new PanelScopeException(
                $"--raw reads bare samples, and cannot go with -I {parsed.GetValue(_format)}. Leave one of them out."
            );
        }

        if (NeedsLibsigrok(format))
            return OpenThroughLibsigrok(path, format, options);
        return OpenWithOwnReader(path, WithSettings(options, format));
    }

    private Capture OpenWithOwnReader(string path, OpenOptions options)
    {
        if (path == OptionValues.StandardStream)
            return CaptureFile.Open(StandardInputName, command.Terminal.OpenInput(), options);
        return CaptureFile.Open(path, options);
    }

    /// <summary>Has libsigrok turn the input into a .sr file, and opens that.</summary>
    private Capture OpenThroughLibsigrok(string path, FormatChoice format, OpenOptions options)
    {
        using InputFile input = OpenInputFile(path);
        using var scratch = new ScratchFolder();
        string importedPath = scratch["imported.sr"];
        SigrokFormats.Import(input.Name, input.Slice(), format.Id, format.Options, importedPath);

        using FileStream imported = File.OpenRead(importedPath);
        return CaptureFile.Open(input.Name, imported, options);
    }

    private InputFile OpenInputFile(string path)
    {
        if (path == OptionValues.StandardStream)
            return InputFile.Spool(StandardInputName, command.Terminal.OpenInput());
        return InputFile.Open(path);
    }
}
