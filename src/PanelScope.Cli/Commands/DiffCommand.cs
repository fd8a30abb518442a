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
        DecoderStack goodStack = good.RequireStacks()[0];

        // Nothing is detected on a silent bus, but that silence may be the very fault to show.
        DecoderStack badStack = bad.Stacks.Count > 0 ? bad.Stacks[0] : goodStack;

        bool comparesDigits = parsed.GetValue(_comparesDigits);
        DiffSide goodSide = Decode(good, goodStack, comparesDigits);
        DiffSide badSide = Decode(bad, badStack, comparesDigits);
        var diff = new CaptureDiff(goodSide, badSide);
        Terminal.WhileRead(() => Print(diff, goodStack.Top, badStack.Top));

        // These throw if a file was damaged, which matters more than a difference.
        good.Finish();
        bad.Finish();
        return diff.Differs ? ExitCode.Differences : ExitCode.Done;
    }

    private static DiffSide Decode(Job job, DecoderStack stack, bool comparesDigits)
    {
        var log = new ExchangeLog(stack, comparesDigits);
        job.Run(new AnnotationTimeline(new StackFilter(log, kept: 0)));
        return new DiffSide(job.Capture.Name, job.Rate, log);
    }

    private void Print(CaptureDiff diff, DecoderDescriptor goodDecoder, DecoderDescriptor badDecoder)
    {
        if (goodDecoder.Id != badDecoder.Id)
            Terminal.PrintLines([$"They are different buses: {goodDecoder.Name} and {badDecoder.Name}."]);
        Terminal.PrintLines(diff.Lines(Terminal.Columns));
    }
}
