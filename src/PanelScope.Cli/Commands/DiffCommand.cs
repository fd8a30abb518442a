using System.CommandLine;
using PanelScope.Reports;

namespace PanelScope.Cli;

internal sealed class DiffCommand : Subcommand
{
    private readonly Argument<string> _good,
        _bad;
    private readonly Option<bool> _comparesDigits;
    private readonly JobOptions _job;

    public DiffCommand(Terminal terminal)
        : base(
            terminal,
            "diff",
            "Where two captures part, whatever their rates and wiring; exit 1 if they do",
            "diff good.sr bad.sr",
            "diff before.sr after.csv --digits"
        )
    {
        (_good, _bad) = (
            Positional("GOOD", "A capture of an instrument that works"),
            Positional("BAD", "A capture of one that does not")
        );
        (_comparesDigits, _job) = (
            Option<bool>("--digits", null, "Count the digits of readings as differences too"),
            new JobOptions(this)
        );
    }

    protected override int Run(ParseResult parsed)
    {
        using Job good = _job.Start(parsed, parsed.GetRequiredValue(_good)),
            bad = _job.Start(parsed, parsed.GetRequiredValue(_bad));
        DecoderStack expected = good.RequireStacks()[0];

        // A bus that says nothing is the very fault that some people come with.
        DecoderStack actual = bad.Stacks is [var found, ..] ? found : expected;
        var diff = new CaptureDiff(Read(parsed, good, expected), Read(parsed, bad, actual));
        string[] otherBus =
            actual.Top.Id == expected.Top.Id
                ? []
                : [$"They are different buses: {expected.Top.Name} and {actual.Top.Name}."];
        Terminal.WhileRead(() => Terminal.PrintLines([.. otherBus, .. diff.Lines()]));
        good.Finish();
        bad.Finish();
        return diff.Differs ? ExitCode.Differences : ExitCode.Done;
    }

    private DiffSide Read(ParseResult parsed, Job job, DecoderStack stack)
    {
        var log = new ExchangeLog(stack, parsed.GetValue(_comparesDigits));
        job.Run(new PlainTimeline(log));
        return new DiffSide(job.Capture.Name, job.Rate, log);
    }
}
