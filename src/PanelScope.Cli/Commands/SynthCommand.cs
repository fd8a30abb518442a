using System.CommandLine;
using PanelScope.Formats;

namespace PanelScope.Cli;

internal sealed class SynthCommand : Subcommand
{
    private readonly Argument<string> _script;
    private readonly Option<string> _output;
    private readonly Option<string> _rate;
    private readonly Option<string> _format;

    public SynthCommand(Terminal terminal)
        : base(
            terminal,
            "synth",
            "Make a synthetic capture from a script of lines such as: "
                + "instrument hp34401a / text \"1.234,567 VDC\" / key Ohm / wait 20ms",
            "synth menu.synth -o menu.sr",
            "synth menu.synth -o menu.vcd --samplerate 24M"
        )
    {
        _script = Positional("SCRIPT", "The script");
        _output = RequiredOption("--output -o", "OUT", CaptureOutput.Help);
        _rate = Option<string>("--samplerate", "RATE", "Replaces the script's rate");
        _format = Option<string>("--output-format -O", "FORMAT", "sr, vcd, csv or binary, if the name does not say");
    }

    protected override int Run(ParseResult parsed)
    {
        var output = new CaptureOutput(Terminal, parsed.GetRequiredValue(_output), parsed.GetValue(_format));
        string script = parsed.GetRequiredValue(_script);
        using Capture capture = SyntheticCapture.FromFile(script, KnownDecoders.All, parsed.Rate(_rate));
        output.Write(capture);
        return ExitCode.Done;
    }
}
