namespace PanelScope.Reports;

/// <summary>Where two captures part, whatever their rates and wiring.</summary>
public sealed class Comparison
{
    private readonly List<ComparedBus> _buses = [];
    private readonly bool _namesStacks;

    private Comparison(Analysis good, Analysis bad, bool comparesDigits)
    {
        IReadOnlyList<DecoderStack> goodStacks = good.RequireStacks();
        _namesStacks = goodStacks.Count > 1;

        // Nothing is detected on a silent bus, but that silence may be the very fault to show.
        IReadOnlyList<DecoderStack> badStacks = bad.Stacks.Count > 0 ? bad.Stacks : goodStacks;

        DecoderStack? silent = null;
        foreach ((DecoderStack goodStack, DecoderStack badStack) in goodStacks.Zip(badStacks))
        {
            bool isOfCpuOnly = ExchangeLog.LacksPanelLine(goodStack) || ExchangeLog.LacksPanelLine(badStack);
            CaptureDiff diff = CaptureDiff.Of(
                firstKept => Decode(good, goodStack, NewLog(goodStack, firstKept)),
                firstKept => Decode(bad, badStack, NewLog(badStack, firstKept))
            );
            if (diff.Differs || diff.HasTraffic)
                _buses.Add(new ComparedBus(goodStack, badStack, diff));
            else
                silent ??= goodStack;

            ExchangeLog NewLog(DecoderStack stack, long firstKept) =>
                new(stack, comparesDigits) { IsOfCpuOnly = isOfCpuOnly, Steps = new StepList(firstKept) };
        }

        Problem = good.Damage ?? bad.Damage;
        if (silent is not null)
            Problem ??= NothingToCompare(good, bad, silent);
    }

    /// <summary>Whether they differ in what was compared.</summary>
    public bool Differs => _buses.Exists(bus => bus.Diff.Differs || bus.IsAnotherBus);

    /// <summary>Set if only a part was compared: a file is damaged, or one of several stacks reads nothing.</summary>
    public PanelScopeException? Problem { get; }

    /// <summary>Compares each stack of one capture with the stack in the same place of another.</summary>
    /// <param name="good">A capture of an instrument that works.</param>
    /// <param name="bad">A capture of one that does not.</param>
    /// <param name="comparesDigits">Whether another value of the same reading is a difference.</param>
    /// <exception cref="PanelScopeException">There is nothing at all to compare.</exception>
    public static Comparison Of(Analysis good, Analysis bad, bool comparesDigits = false)
    {
        var comparison = new Comparison(good, bad, comparesDigits);
        return comparison._buses.Count > 0 ? comparison : throw comparison.Problem!;
    }

    /// <summary>The differences, for people.</summary>
    public string ToText(TextStyle? style = null)
    {
        int columns = (style ?? new TextStyle()).Columns;
        return SafeText.Lines(_buses.SelectMany(bus => Lines(bus, columns)));
    }

    /// <inheritdoc cref="ToText"/>
    public override string ToString() => ToText();

    private static DiffSide Decode(Analysis analysis, DecoderStack stack, ExchangeLog log)
    {
        // A capture in which nothing was detected may not have the other's channels.
        if (analysis.Stacks.Count > 0)
            analysis.RunOnly(stack, new AnnotationTimeline(log));
        else
            analysis.Run(new AnnotationTimeline(log));
        return new DiffSide(analysis.Capture.Name, analysis.Rate, log) { IsDamaged = analysis.Damage is not null };
    }

    private static PanelScopeException NothingToCompare(Analysis good, Analysis bad, DecoderStack stack) =>
        new(
            $"{good.Capture.Name} and {bad.Capture.Name}: there is nothing to compare, since {stack} "
                + $"reads nothing in either. Check {Term.Stacks}, {Term.From} and {Term.To}."
        );

    private IEnumerable<string> Lines(ComparedBus bus, int columns)
    {
        if (_namesStacks)
            yield return $"{bus.Good}:";
        if (bus.IsAnotherBus)
            yield return $"They are different buses: {bus.Good.Top.Name} and {bus.Bad.Top.Name}.";
        foreach (string line in bus.Diff.Lines(columns))
            yield return line;
    }

    private sealed record ComparedBus(DecoderStack Good, DecoderStack Bad, CaptureDiff Diff)
    {
        public bool IsAnotherBus => Good.Top.Id != Bad.Top.Id;
    }
}
