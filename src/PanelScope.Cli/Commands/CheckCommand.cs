using System.CommandLine;
using PanelScope.Formats;

namespace PanelScope.Cli;

internal sealed class CheckCommand : Subcommand
{
    // The longest label and a space. A result's details are indented as far, to lie under its name.
    private const int LabelWidth = 8;

    private readonly Argument<string> _folder;
    private readonly Option<bool> _accepts;
    private readonly Option<string> _junit;

    public CheckCommand(Terminal terminal)
        : base(
            terminal,
            "check",
            "Compare every capture under a folder with the snapshot beside it; exit 1 if any differs",
            "check captures --accept    write the snapshots, then read them",
            "check captures --junit results.xml"
        )
    {
        _folder = Positional("DIR", "The folder of captures");
        _accepts = Switch("--accept", "Write the snapshots that are missing or differ");
        _junit = Option<string>("--junit", "FILE", "Also write the results as JUnit XML");
    }

    protected override int Run(ParseResult parsed)
    {
        string folder = parsed.GetRequiredValue(_folder);
        bool accepts = parsed.GetValue(_accepts);
        IReadOnlyList<CheckResult> results = Snapshots.Check(folder, KnownDecoders.All, accepts);

        Terminal.WhileRead(() => PrintResults(results, accepts));
        if (parsed.GetValue(_junit) is { } junitPath)
            WholeFile.Write(junitPath, stream => JUnitWriter.Write(results, stream));

        return results.Any(result => result.IsFailure) ? ExitCode.Differences : ExitCode.Done;
    }

    private static string Label(CheckOutcome outcome) =>
        outcome switch
        {
            CheckOutcome.Passed => "ok",
            CheckOutcome.Accepted => "written",
            _ => "FAILED",
        };

    private static string Totals(IReadOnlyList<CheckResult> results, bool accepts)
    {
        int Count(CheckOutcome outcome) => results.Count(result => result.Outcome == outcome);

        string totals = $"{Count(CheckOutcome.Passed)} passed, {Count(CheckOutcome.Failed)} failed";
        return accepts ? $"{totals}, {Count(CheckOutcome.Accepted)} written" : totals;
    }

    private void PrintResults(IReadOnlyList<CheckResult> results, bool accepts)
    {
        foreach (CheckResult result in results)
            PrintResult(result);
        Terminal.PrintLines([Totals(results, accepts)]);
    }

    private void PrintResult(CheckResult result)
    {
        Severity severity = result.IsFailure ? Severity.Fault : Severity.Good;
        string label = Terminal.Style.Paint(severity, Label(result.Outcome).PadRight(LabelWidth));
        Terminal.Print($"{label}{SafeText.Printable(result.Name)}\n");

        string indent = new(' ', LabelWidth);
        Terminal.PrintLines(result.Details.Select(line => indent + line));
    }
}
