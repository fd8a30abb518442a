using System.CommandLine;
using PanelScope.Formats;

namespace PanelScope.Cli;

internal sealed class ConvertCommand : Subcommand
{
    private readonly Argument<string> _input,
        _output;
    private readonly Option<string> _channels,
        _inverted,
        _rate,
        _format;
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
        (_input, _output) = (Positional("IN", CaptureOptions.Help), Positional("OUT", CaptureOutput.Help));
        _channels = Option<string>("--channels -C", "LIST", "Pick, order and rename channels, such as D0,D2-D4,D7=CLK");
        _inverted = Option<string>("--invert", "LIST", "Turn these channels upside down");
        _rate = Option<string>("--resample", "RATE", "Write at this sample rate");
        _format = Option<string>(
            "--output-format -O",
            "FORMAT",
            "sr, vcd, csv, binary or one of libsigrok's, if the name does not say"
        );
        (_window, _capture) = (new WindowOptions(this), new CaptureOptions(this));
    }

    protected override int Run(ParseResult parsed)
    {
        var output = new CaptureOutput(Terminal, parsed.GetRequiredValue(_output), parsed.GetValue(_format));
        using Capture capture = _capture.Open(parsed, parsed.GetRequiredValue(_input));
        DecodeOptions window = _window.Read(parsed, capture);
        return output.Write(
            capture,
            new Edits
            {
                Channels = parsed.GetValue(_channels),
                Inverted = parsed.GetValue(_inverted)?.Split(',') ?? [],
                From = window.From,
                To = window.To,
                Rate = parsed.Rate(_rate),
            }
        );
    }
}
