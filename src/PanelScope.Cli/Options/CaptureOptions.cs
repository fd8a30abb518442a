using System.CommandLine;
using PanelScope.Formats;
using PanelScope.Sigrok;

namespace PanelScope.Cli;

/// <summary>The options that say how to open a capture.</summary>
internal sealed class CaptureOptions(Subcommand command)
{
    public const string Help =
        "A capture: .sr, .sal, .dsl, .lac, .ols, VCD, CSV, gzipped text, or Saleae binary; - for standard input";

    private const string StandardInputName = "standard input";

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
            return parsed.Seconds(_deglitch) is { } seconds ? capture.Deglitch(seconds) : capture;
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

    private Capture OpenUnfiltered(ParseResult parsed, string path)
    {
        var options = new OpenOptions
        {
            SampleRate = parsed.Rate(_rate),
            Threshold = parsed.Volts(_threshold),
            Columns = parsed.GetValue(_columns),
            RawChannels = parsed.ChannelCount(_rawChannels),
        };
        string? format = parsed.GetValue(_format);
        if (path != OptionValues.StandardStream)
            return format is null ? CaptureFile.Open(path, options) : SigrokFile.Open(path, format, options);

        Stream input = command.Terminal.OpenInput();
        return format is null
            ? CaptureFile.Open(StandardInputName, input, options)
            : SigrokFile.Open(StandardInputName, input, format, options);
    }
}
