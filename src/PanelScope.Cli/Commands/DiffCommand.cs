using System.CommandLine;
using PanelScope.Reports;

namespace PanelScope.Cli;

internal sealed class DiffCommand : Subcommand
{
    private readonly Argument<string> _goodPath;
    private readonly Argument<string> _badPath;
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
        _goodPath = Positional("GOOD", "A capture of an instrument that works");
        _badPath = Positional("BAD", "A capture of one that does not");
        _comparesDigits = Switch("--digits", "Count the digits of readings as differences too");
        _job = new JobOptions(this);
    }

    protected override int Run(ParseResult parsed)
    {
        using Job good = _job.Start(parsed, parsed.GetRequiredValue(_goodPath));
        using Job bad = _job.Start(parsed, parsed.GetRequiredValue(_badPath));
        IReadOnlyList<DecoderStack> goodStacks = good.RequireStacks();

        // Nothing is detected on a silent bus, but that silence may be the very fault to show.
        IReadOnlyList<DecoderStack> badStacks = bad.Stacks.Count > 0 ? bad.Stacks : goodStacks;

        bool comparesDigits = parsed.GetValue(_comparesDigits);
        bool differs = false;
        DecoderStack? silent = null;
        foreach ((DecoderStack goodStack, DecoderStack badStack) in goodStacks.Zip(badStacks))
        {
            bool isOfCpuOnly = ExchangeLog.LacksPanelLine(goodStack) || ExchangeLog.LacksPanelLine(badStack);
            CaptureDiff diff = CaptureDiff.Of(
                firstKept => Decode(good, goodStack, NewLog(goodStack, firstKept)),
                firstKept => Decode(bad, badStack, NewLog(badStack, firstKept))
            );
            if (!diff.Differs && !diff.HasTraffic)
            {
                silent ??= goodStack;
                continue;
            }

            if (goodStacks.Count > 1)
                Terminal.WhileRead(() => Terminal.PrintLines([$"{goodStack}:"]));
            Terminal.WhileRead(() => Print(diff, goodStack.Top, badStack.Top));
            differs |= diff.Differs || goodStack.Top.Id != badStack.Top.Id;

            ExchangeLog NewLog(DecoderStack stack, long firstKept) =>
                new(stack, comparesDigits) { IsOfCpuOnly = isOfCpuOnly, Steps = new StepList(firstKept) };
        }

        // These throw if a file was damaged, which matters more than a difference.
        good.Finish();
        bad.Finish();
        if (silent is not null)
            throw NothingToCompare(good, bad, silent);
        return differs ? ExitCode.Differences : ExitCode.Done;
    }

    private static DiffSide Decode(Job job, DecoderStack stack, ExchangeLog log)
    {
        // A capture in which nothing was detected may not have the other's channels.
        if (job.Stacks.Count > 0)
            job.RunOnly(stack, new AnnotationTimeline(log));
        else
            job.Run(new AnnotationTimeline(log));
        return new DiffSide(job.Capture.Name, job.Rate, log) { IsDamaged = job.Damage is not null };
    }

    private static PanelScopeException NothingToCompare(Job good, Job bad, DecoderStack stack) =>
        new(
            $"{good.Capture.Name} and {bad.Capture.Name}: there is nothing to compare, since {stack} "
                + "reads nothing in either. Check -P, --from and --to."
        );

    private void Print(CaptureDiff diff, DecoderDescriptor goodDecoder, DecoderDescriptor badDecoder)
    {
        if (goodDecoder.Id != badDecoder.Id)
            Terminal.PrintLines([$"They are different buses: {goodDecoder.Name} and {badDecoder.Name}."]);
        Terminal.PrintLines(diff.Lines(Terminal.Columns));
    }
}
