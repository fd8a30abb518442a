using System.CommandLine;
using PanelScope.Formats;

namespace PanelScope.Cli;

internal sealed class CheckCommand : Subcommand
{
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
        (_folder, _accepts) = (
            Positional("DIR", "The folder of captures"),
            Option<bool>("--accept", null, "Write the snapshots that are missing or differ")
        );
        _junit = Option<string>("--junit", "FILE", "Also write the results as JUnit XML");
    }

    protected override int Run(ParseResult parsed)
    {
        IReadOnlyList<CheckResult> results = Snapshots.Check(
            parsed.GetRequiredValue(_folder),
            Job.Catalogue,
            parsed.GetValue(_accepts)
        );
        Terminal.WhileRead(() => Print(results, parsed.GetValue(_accepts)));
        if (parsed.GetValue(_junit) is { } path)
            WholeFile.Write(path, stream => JUnitWriter.Write(results, stream));
        return results.Any(result => result.IsFailure) ? ExitCode.Differences : ExitCode.Done;
    }

    private void Print(IReadOnlyList<CheckResult> results, bool accepts)
    {
        foreach (CheckResult result in results)
        {
            string outcome = result.Outcome switch
            {
                CheckOutcome.Passed => "ok      ",
                CheckOutcome.Accepted => "written ",
                _ => "FAILED  ",
            };
            Terminal.Print(
                $"{Terminal.Ink.Of(result.IsFailure ? Severity.Fault : Severity.Good, outcome)}{SafeText.Printable(result.Name)}\n"
            );
            Terminal.PrintLines(result.Details.Select(line => $"        {line}"));
        }

        int Count(CheckOutcome outcome) => results.Count(result => result.Outcome == outcome);
        Terminal.PrintLines([
            $"{Count(CheckOutcome.Passed)} passed, {Count(CheckOutcome.Failed)} failed{(accepts ? $", {Count(CheckOutcome.Accepted)} written" : "")}",
        ]);
    }
}
