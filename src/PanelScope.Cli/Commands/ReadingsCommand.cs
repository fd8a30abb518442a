using System.CommandLine;
using PanelScope.Reports;

namespace PanelScope.Cli;

internal sealed class ReadingsCommand : Subcommand
{
    private readonly Argument<string> _path;
    private readonly AnalysisFlags _flags;

    public ReadingsCommand(Terminal terminal)
        : base(
            terminal,
            "readings",
            "The displayed measurements as CSV, in base units",
            "readings capture.sr > readings.csv"
        )
    {
        _path = Positional("CAPTURE", CaptureOptions.Help);
        _flags = new AnalysisFlags(this);
    }

    protected override int Run(ParseResult parsed)
    {
        using Capture capture = _flags.Open(parsed, parsed.GetRequiredValue(_path));
        Analysis analysis = _flags.Analyse(parsed, capture);
        analysis.WriteReadings(Terminal.Output);
        return ExitCode.Done;
    }
}
