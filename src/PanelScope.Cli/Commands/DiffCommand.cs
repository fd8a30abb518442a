using System.CommandLine;
using PanelScope.Reports;

namespace PanelScope.Cli;

internal sealed class DiffCommand : Subcommand
{
    private readonly Argument<string> _goodPath;
    private readonly Argument<string> _badPath;
    private readonly Option<bool> _comparesDigits;
    private readonly AnalysisFlags _flags;

    public DiffCommand(Terminal terminal)
        : base(
            terminal,
            "diff",
            "Where two captures part, whatever their rates and wiring; exit 1 if they do",
            "diff good.sr bad.sr",
            "diff before.sr after.csv --digits"
        )
    {
        _goodPath = Positional("GOOD", "A capture of an instrument that works");
        _badPath = Positional("BAD", "A capture of one that does not");
        _comparesDigits = Switch("--digits", "Count the digits of readings as differences too");
        _flags = new AnalysisFlags(this);
    }

    protected override int Run(ParseResult parsed)
    {
        using Capture goodCapture = _flags.Open(parsed, parsed.GetRequiredValue(_goodPath));
        Analysis good = _flags.Analyse(parsed, goodCapture);
        using Capture badCapture = _flags.Open(parsed, parsed.GetRequiredValue(_badPath));
        Analysis bad = _flags.Analyse(parsed, badCapture);

        var comparison = Comparison.Of(good, bad, parsed.GetValue(_comparesDigits));
        Terminal.WhileRead(() => Terminal.Print(comparison.ToText(Terminal.Style)));

        // That a part could not be compared matters more than a difference.
        if (comparison.Problem is { } problem)
            throw problem;
        return comparison.Differs ? ExitCode.Differences : ExitCode.Done;
    }
}
