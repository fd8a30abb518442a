using System.CommandLine;
using PanelScope.Reports;

namespace PanelScope.Cli;

internal sealed class InfoCommand : Subcommand
{
    private readonly Argument<string> _path;
    private readonly Option<string> _format;
    private readonly AnalysisFlags _flags;

    public InfoCommand(Terminal terminal)
        : base(
            terminal,
            "info",
            "Rate, length, what each channel does, what was detected, and the verdict",
            "info capture.sr",
            "info capture.csv --format json"
        )
    {
        _path = Positional("CAPTURE", CaptureOptions.Help);
        _format = Format("text", "json");
        _flags = new AnalysisFlags(this);
    }

    protected override int Run(ParseResult parsed)
    {
        using Capture capture = _flags.Open(parsed, parsed.GetRequiredValue(_path));
        Analysis analysis = _flags.Analyse(parsed, capture);
        if (parsed.GetValue(_format) == "json")
            analysis.WriteInfoAsJson(Terminal.Output);
        else
            analysis.WriteInfo(Terminal.TextOutput, Terminal.Style);
        return ExitCode.Done;
    }
}
