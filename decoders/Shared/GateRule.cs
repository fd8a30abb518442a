namespace PanelScope.Decoders;

/// <summary>What a bus asks of a clock and of the line that gates it, such as a chip select.</summary>
/// <param name="IsWhole">Whether a number of clocks under one pulse of the gate is right for the bus.</param>
/// <param name="MinWholeShare">The share of the pulses with any clocks that must have a right number.</param>
internal sealed record GateRule(Func<int, bool> IsWhole, double MinWholeShare)
{
    // The gates in question have 8 clocks or more to a pulse. Half of that leaves room for bounce and spikes.
    private const int MinClockEdgesPerGateEdge = 4;

    // So many pulses, spread over the trace, tell a share well enough. Reading all would slow a wide capture.
    private const int SampledPulses = 48;

    // A step between words takes at least half a period more than a step between bits.
    private const double MinPauseInPeriods = 1.5;

    /// <summary>Whether the clock rests between words, which rules out oscillators and counters.</summary>
    public bool ClockPauses { get; init; }

    /// <summary>Whether a clock in the very sample in which the gate closes still counts.</summary>
    public bool TakesClockAtClose { get; init; }

    /// <summary>Each pair of lines that keeps the rule. Most pairs are ruled out by their numbers of edges.</summary>
    public IEnumerable<GatedClock> FindIn(Survey survey)
    {
        foreach (Trace clock in survey.Active)
        {
            if (ClockPauses && !HasPause(clock))
                continue;

            foreach (Trace gate in survey.Active.Where(gate => IsSlowEnough(gate, clock)))
            {
                foreach (GatedClock pair in EachWayUp(clock, gate).Where(HasWholePulses))
                    yield return pair;
            }
        }
    }

    private static bool HasPause(Trace clock)
    {
        ReadOnlySpan<long> edges = clock.Edges;
        long shortest = long.MaxValue;
        long longest = 0;
        for (int edge = 2; edge < edges.Length; edge++)
        {
            long period = edges[edge] - edges[edge - 2];
            shortest = Math.Min(shortest, period);
            longest = Math.Max(longest, period);
        }

        return longest >= MinPauseInPeriods * shortest;
    }

    private static bool IsSlowEnough(Trace gate, Trace clock)
    {
        // What the gate did before the clock first moved or after it last did, such as bounce, does not count.
        long end = Math.Min(clock.Edges[^1], gate.End);
        int gateEdges = gate.CountUpTo(end) - gate.CountUpTo(clock.Edges[0]);
        return gate != clock && gateEdges > 0 && clock.CountUpTo(end) >= MinClockEdgesPerGateEdge * gateEdges;
    }

    private IEnumerable<GatedClock> EachWayUp(Trace clock, Trace gate) =>
        from clockSignal in clock.BothWays
        from gateSignal in gate.BothWays
        select new GatedClock(clockSignal, gateSignal, TakesClockAtClose);

    private bool HasWholePulses(GatedClock pair)
    {
        int pulses = pair.PulseCount;
        int samples = Math.Min(pulses, SampledPulses);
        int clocked = 0;
        int whole = 0;
        for (int sample = 0; sample < samples; sample++)
        {
            GatePulse pulse = pair.PulseAt(sample * pulses / samples);
            if (pulse.Clocks == 0)
                continue;

            if (IsWhole(pulse.Clocks))
                whole++;
            if (IsWhole(pulse.Clocks) || !pulse.IsCut)
                clocked++;
        }

        return whole > 0 && whole >= MinWholeShare * clocked;
    }
}
