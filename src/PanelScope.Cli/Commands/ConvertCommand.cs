using System.CommandLine;
using PanelScope.Formats;

namespace PanelScope.Cli;

internal sealed class ConvertCommand : Subcommand
{
    private readonly Argument<string> _input;
    private readonly Argument<string> _output;
    private readonly Option<string> _outputOption;
    private readonly Option<string> _channels;
    private readonly Option<string> _inverted;
    private readonly Option<string> _newRate;
    private readonly Option<bool> _isLogicOnly;
    private readonly Option<string> _format;
    private readonly WindowOptions _window;
    private readonly CaptureOptions _capture;

    public ConvertCommand(Terminal terminal)
        : base(
            terminal,
            "convert",
            "Write a capture in another format",
            "convert saleae.csv capture.sr",
            "convert capture.sr part.vcd -C D0=CPU,D1=PANEL --from 2s --to 3s",
            "convert capture.sr small.sr --resample 4M --invert D0"
        )
    {
        _input = Positional("IN", CaptureOptions.Help);
        _output = Positional("OUT", CaptureOutput.Help, isOptional: true);
        _outputOption = Option<string>("--output -o", "OUT", "Another way to name OUT");
        _channels = Option<string>("--channels -C", "LIST", "Pick, order and rename channels, such as D0,D2-D4,D7=CLK");
        _inverted = Option<string>("--invert", "LIST", "Turn these channels upside down");
        _newRate = Option<string>("--resample", "RATE", "Write at this sample rate");
        _isLogicOnly = Switch("--logic", "Write analog channels as logic levels, which PulseView can decode");
        _format = Option<string>(
            "--output-format -O",
            "FORMAT",
            "sr, vcd, csv, binary or one of libsigrok's, if the name does not say"
        );
        _window = new WindowOptions(this);
        _capture = new CaptureOptions(this);
    }

    protected override int Run(ParseResult parsed)
    {
        // The output comes first, so that a bad name is refused before a long input is read.
        var output = new CaptureOutput(Terminal, OutputPath(parsed), parsed.GetValue(_format));
        using Capture capture = _capture.Open(parsed, parsed.GetRequiredValue(_input));

        var edits = new Edits
        {
            Channels = parsed.GetValue(_channels),
            Inverted = parsed.CommaList(_inverted),
            From = _window.From(parsed),
            To = _window.To(parsed),
            Rate = parsed.Rate(_newRate),
            IsLogicOnly = parsed.GetValue(_isLogicOnly),
        };
        output.Write(capture.Edit(edits));
        return ExitCode.Done;
    }

    private string OutputPath(ParseResult parsed) =>
        (parsed.GetValue(_output), parsed.GetValue(_outputOption)) switch
        {
            ({ } path, null) => path,
            (null, { } path) => path,
            (null, null) => throw new PanelScopeException("convert needs a file to write. Add one, as in: -o out.sr"),
            _ => throw new PanelScopeException(
                "convert reads one capture and writes one file, and three were named. Run it once for each capture."
            ),
        };
}
