namespace PanelScope;

/// <summary>What a burst of edges is that comes after every line was low.</summary>
/// <param name="IsChatter">Whether it holds no traffic, so that the decoders must not see it.</param>
/// <param name="IsPowerUp">Whether the supply came up in it.</param>
/// <param name="FirstWhole">Where the traffic begins, if it shares the burst with a power-up.</param>
internal readonly record struct PowerUpVerdict(bool IsChatter, bool IsPowerUp, long? FirstWhole = null);

/// <summary>
/// Tells the chatter of a rising supply from the first traffic. Many buses also rest with every line low, and a CPU
/// may speak as soon as it has raised a line, so where the timing leaves a doubt, the burst is decoded to see.
/// </summary>
internal sealed class PowerUpJudge(StackPlan plan, SupplyLevels supply)
{
    // Supplies and their reset circuits settle within this time.
    private const double SettlingSeconds = 0.2;

    // A bounce or two. No frame has so few edges.
    private const int EdgesOfABounce = 4;

    private static readonly PowerUpVerdict Traffic = new(IsChatter: false, IsPowerUp: false);

    private long? _firstMove;

    /// <param name="burst">Its edges, after one that gives the levels before it.</param>
    /// <param name="end">Where it ends.</param>
    /// <param name="isCut">Whether it goes on, but was too long to wait for.</param>
    public PowerUpVerdict Judge(ReadOnlySpan<Edge> burst, long end, bool isCut)
    {
        _firstMove ??= burst[1].Sample;
        bool isSettling = burst[1].Sample - _firstMove < plan.Samples(SettlingSeconds);
        ulong awake = supply.HighTiming(burst[0].Levels);
        bool raisesALine = (supply.HighTiming(burst[^1].Levels) & ~awake) != 0;
        if ((burst.Moved() & awake) != 0)
        {
            bool isLateBounce = isSettling && burst.Length - 1 <= EdgesOfABounce && !supply.AreDark(burst[^1].Levels);
            return isLateBounce ? ByDecoding(burst, end, isPowerUp: true) : Traffic;
        }

        if (!raisesALine && !isSettling)
            return Traffic;
        if (plan.ClockLine is not { } line)
            return ByDecoding(burst, end, raisesALine);

        Trace clock = Trace.OfBit(burst, line, end);
        bool isRegular = ClockPace.IsTraffic(clock);

        // Traffic that is cut leaves the clock at either level, so its pulses must say where it rests.
        if (isCut && isRegular)
            raisesALine = new Signal(clock, IsInverted: false).IdlesHigh;
        if (isRegular && !raisesALine)
            return Traffic;
        if (!isRegular && raisesALine && !isCut)
            return new PowerUpVerdict(IsChatter: true, IsPowerUp: true);
        return ByDecoding(burst, end, raisesALine);
    }

    private PowerUpVerdict ByDecoding(ReadOnlySpan<Edge> burst, long end, bool isPowerUp)
    {
        Score score = Score.Of(plan, burst, end, (decoders, sink) => new SpikeShield(plan, decoders, sink));
        bool holdsTraffic = isPowerUp ? score.IsMoreThanChatter(plan, burst.Length - 1) : score.Whole > 0;
        if (holdsTraffic)
            return new PowerUpVerdict(IsChatter: false, isPowerUp, score.FirstWhole);

        // Damaged traffic on a bus that rests low has no whole frame either, but it is no power-up.
        bool isChatter = isPowerUp || plan.Stack.Top.Instrument is not null;
        return new PowerUpVerdict(isChatter, IsPowerUp: isChatter);
    }
}
