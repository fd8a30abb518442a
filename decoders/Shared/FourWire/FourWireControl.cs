using static PanelScope.Decoders.FourWire;

namespace PanelScope.Decoders;

/// <summary>A line that changes only between a clock's bytes, as dc and the select do.</summary>
internal sealed class FourWireControl
{
    // Chance puts one change in eight between bytes. The rest is room for slips and spikes.
    private const double MinWholeShare = 0.6;

    // A line that fails this often before it has passed as often is given up, which keeps foreign captures cheap.
    private const int MaxLeadOfBrokenRuns = 4;

    private FourWireControl(Trace trace, List<int> boundaries, int wholeRuns, bool[] levels)
    {
        Trace = trace;
        Boundaries = boundaries;
        WholeRuns = wholeRuns;
        Levels = levels;
        int highClocks = levels.AsSpan().Count(true);
        HighShare = (double)highClocks / levels.Length;
        HasOneLevel = Math.Min(highClocks, levels.Length - highClocks) < BitsPerByte;
    }

    public Trace Trace { get; }

    /// <summary>The numbers of the clocks before which it changes, but for the very first clock.</summary>
    public IReadOnlyList<int> Boundaries { get; }

    /// <summary>How often whole bytes lie between one boundary and the next.</summary>
    public int WholeRuns { get; }

    public bool HasBrokenRuns => WholeRuns < Boundaries.Count - 1;

    /// <summary>How many of its changes, up to the last clock, make no difference at any clock.</summary>
    public int IdleChanges { get; private init; }

    /// <summary>Its level at each clock.</summary>
    public bool[] Levels { get; }

    public double HighShare { get; }

    /// <summary>Whether it has one level at the clocks, but for stray ones that make no byte.</summary>
    public bool HasOneLevel { get; }

    /// <summary>Whether it pulses between the clocks, and is back at the same level for the next.</summary>
    public bool IsSelectLike
    {
        get
        {
            int pulses = Boundaries.Count(clock => Levels[clock] == Levels[clock - 1]);
            return HasOneLevel && 2 * pulses > Boundaries.Count;
        }
    }

    /// <summary>Gives null for a line that changes inside bytes.</summary>
    public static FourWireControl? Of(Trace trace, FourWireClock clock)
    {
        // A select's own pulses can be as short as spikes, so those are left out only if that does better.
        FourWireControl? asRecorded = Read(trace, trace, clock);
        if (asRecorded is { HasBrokenRuns: false })
            return asRecorded;

        Trace cleaned = trace.WithoutPulsesUpTo(clock.LongestSpike);
        FourWireControl? asCleaned = cleaned == trace ? null : Read(trace, cleaned, clock);
        return asCleaned?.WholeRuns > 0 ? asCleaned : asRecorded ?? asCleaned;
    }

    private static FourWireControl? Read(Trace recorded, Trace trace, FourWireClock clock)
    {
        var boundaries = new List<int>();
        int wholeRuns = 0;
        int brokenRuns = 0;
        foreach (long edge in clock.EdgesAmongClocks(trace))
        {
            int boundary = clock.ClocksBefore(edge);
            if (boundaries.Count > 0 && boundary == boundaries[^1])
                continue;

            if (boundaries.Count > 0 && (boundary - boundaries[^1]) % BitsPerByte == 0)
                wholeRuns++;
            else if (boundaries.Count > 0)
                brokenRuns++;
            if (brokenRuns - wholeRuns >= MaxLeadOfBrokenRuns)
                return null;
            boundaries.Add(boundary);
        }

        bool keepsToBytes = wholeRuns >= MinWholeShare * (wholeRuns + brokenRuns);
        if (!keepsToBytes)
            return null;

        int changes = trace.CountUpTo(clock.Signal.Trace.End);
        return new FourWireControl(recorded, boundaries, wholeRuns, clock.Read(trace))
        {
            IdleChanges = changes - boundaries.Count,
        };
    }
}
