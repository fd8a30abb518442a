namespace PanelScope;

/// <summary>How well some edges decode. The filters go by it where the timing alone leaves a doubt.</summary>
internal sealed class Score : DecodeSink
{
    // Chatter makes a right word of a plain bus about every second time, but hardly ever a panel's frame.
    private const int WordsForEachFault = 4;

    // A lone word is believed if it has as many edges as the clock of a byte.
    private const int EdgesOfAWord = 16;

    /// <summary>A panel's frames, or a plain bus's words, that made sense.</summary>
    public int Whole { get; private set; }

    /// <summary>The faults that a bad signal can cause.</summary>
    public int Faults { get; private set; }

    public long? FirstWhole { get; private set; }

    public bool IsBetterThan(Score other) => Faults < other.Faults || (Faults == other.Faults && Whole > other.Whole);

    /// <summary>Whether so many edges gave more than the chatter of a supply would.</summary>
    public bool IsMoreThanChatter(StackPlan plan, int edges)
    {
        if (plan.Stack.Top.Instrument is not null)
            return Whole > 0 && Whole >= Faults;
        return Whole >= WordsForEachFault * Faults && (Whole > 1 || (Whole == 1 && edges >= EdgesOfAWord));
    }

    /// <summary>Decodes some edges, of which the first gives the starting levels, with decoders of their own.</summary>
    /// <param name="plan">The stack.</param>
    /// <param name="edges">Its edges.</param>
    /// <param name="end">Where they end.</param>
    /// <param name="filter">Makes what stands in front of the decoders.</param>
    public static Score Of(
        StackPlan plan,
        ReadOnlySpan<Edge> edges,
        long end,
        Func<IEdgeStage, DecodeSink, IEdgeStage> filter
    )
    {
        var score = new Score();
        using var decoders = new StackDecoders(plan, score);
        IEdgeStage first = filter(decoders, score);
        first.Push(edges, end);
        first.Finish(end);
        return score;
    }

    public override void OnExchange(Exchange exchange)
    {
        if (exchange is { IsDamaged: false, IsAnswerOnly: false })
            CountWhole(exchange.Start, 1);
    }

    public override void OnEntry(TimelineEntry entry)
    {
        if (entry is BurstEntry burst)
            CountWhole(burst.Start, burst.Words.Count);
        else if (entry is FaultEntry { Code: not (FaultCode.NoAck or FaultCode.UnknownCommand) })
            Faults++;
    }

    private void CountWhole(long start, int count)
    {
        Whole += count;
        FirstWhole ??= start;
    }
}
