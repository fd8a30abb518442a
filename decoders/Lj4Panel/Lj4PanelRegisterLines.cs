namespace PanelScope.Decoders;

/// <summary>
/// Finds load and qh beside a display's bus, by when they change. What the 74HC165's serial input is tied to decides
/// only which levels qh takes after the keys, so those are not relied on.
/// </summary>
internal sealed class Lj4PanelRegisterLines(Survey survey, GatedClock bus, Signal data)
{
    private const int ByteBits = Lj4Panel.ByteBits;

    // A driver moves load within a few instructions of the byte that it is for. The seconds allow for a slow
    // processor with a fast shift register.
    private const int MaxLoadGapPeriods = 2 * ByteBits;
    private const double MaxLoadGapSeconds = 200e-6;

    // The published program raises load twice for one byte, so only half of its rises need be of use.
    private const double MinUsefulRiseShare = 0.4;

    // A rise under the select would latch a character into the LEDs. The share is room for spikes.
    private const double MaxShareUnderSelect = 0.2;

    // A poll is two bytes outside the select. A line that misses three polls in four is not their load.
    private const int MaxClocksPerLoad = 4 * 2 * ByteBits;

    // qh follows the rising clock even if its edges are slow. Data for that clock changes half a period later.
    private const double MaxLagPeriods = 0.4;

    // One key in one scan moves qh twice.
    private const int MinKeyEdges = 2;

    // Chance puts well under half of a line's edges just after a clock. The rest is room for spikes.
    private const int MinFittingEdgesPerStray = 2;

    // A line that agrees with the data in this share of its bits is an echo. A tied input agrees in about half.
    private const double MinEchoShare = 0.85;

    private readonly double _period = Timing.ClockPeriod(bus.Clock.Trace).Samples;

    /// <summary>Whether the data line changes as qh does, so that it may be qh's echo of the real one.</summary>
    public bool DataFollowsClock => EdgesOf(data.Trace).Share(FollowsClock) > 0.5;

    private long MaxLag => Math.Max(1, (long)(MaxLagPeriods * _period));

    private double MaxLoadGap => Math.Max(MaxLoadGapPeriods * _period, MaxLoadGapSeconds * survey.SampleRate);

    public (Signal? Load, Signal? KeyData) Find()
    {
        Signal[] loads = FindLoads();
        var pairs =
            from load in loads
            from keyData in bus.DataLines(survey)
            where keyData != data.Trace && keyData != load.Trace
            let fit = FitAsKeyData(keyData, load)
            where fit > 0
            orderby fit descending
            select (load, keyData);
        foreach ((Signal load, Trace keyData) in pairs)
            return (load, RightWayUp(keyData, load));
        return (loads.Length > 0 ? loads[0] : null, null);
    }

    /// <summary>The lines that could be load, the likeliest first.</summary>
    private Signal[] FindLoads()
    {
        int registerClocks = bus.ClocksBefore(bus.End) - bus.Pulses.Sum(pulse => pulse.Clocks);
        if (registerClocks < ByteBits)
            return [];

        var loads =
            from trace in bus.DataLines(survey)
            where trace != data.Trace
            from load in trace.BothWays
            where load.Rises().Where(IsDuringTraffic).Share(rise => bus.Gate.IsHighAt(rise - 1)) <= MaxShareUnderSelect
            let uses = UsesOfRises(load)
            let useful = uses.Count(use => use.Latches || use.Scans)
            where useful >= MinUsefulRiseShare * uses.Count && useful * MaxClocksPerLoad >= registerClocks
            orderby uses.Count(use => use.Latches && use.Scans) descending, uses.Count(use =>
                use.Latches
            ) descending, load.IsInverted
            select load;
        return [.. loads];
    }

    /// <summary>For each rise, which of its two jobs it does: to latch the LEDs, and to begin a scan.</summary>
    private List<(bool Latches, bool Scans)> UsesOfRises(Signal load)
    {
        var uses = new List<(bool Latches, bool Scans)>();
        int? clocksAtLastRise = null;
        foreach (long rise in load.Rises().Where(IsDuringTraffic))
        {
            int clocks = bus.ClocksBefore(rise + 1);
            int sinceLastRise = clocks - clocksAtLastRise ?? ByteBits;
            clocksAtLastRise = clocks;

            bool followsWholeBytes = sinceLastRise % ByteBits == 0;
            bool latches = followsWholeBytes && sinceLastRise > 0 && FollowsLedByte(rise);
            bool scans = followsWholeBytes && BeginsScan(load, rise);
            uses.Add((latches, scans));
        }

        return uses;
    }

    /// <summary>Bounce at power-up comes before the first clock, and does not count against a line.</summary>
    private bool IsDuringTraffic(long sample) => sample >= bus.Rises[0] - MaxLoadGap && sample < bus.End;

    private bool FollowsLedByte(long rise)
    {
        int clocks = bus.ClocksBefore(rise + 1);
        return clocks >= ByteBits
            && rise - bus.Rises[clocks - 1] <= MaxLoadGap
            && StaysHigh(bus.Gate.Inverse, bus.Rises[clocks - ByteBits], rise - 1);
    }

    private bool BeginsScan(Signal load, long rise)
    {
        int first = bus.ClocksBefore(rise + 1);
        if (first + ByteBits > bus.Rises.Length)
            return false;

        long lastClock = bus.Rises[first + ByteBits - 1];
        return bus.Rises[first] - rise <= MaxLoadGap
            && StaysHigh(load, rise, lastClock)
            && StaysHigh(bus.Gate.Inverse, rise, lastClock);
    }

    private static bool StaysHigh(Signal line, long from, long to) =>
        line.IsHighAt(from) && line.Trace.CountUpTo(from) == line.Trace.CountUpTo(to);

    /// <summary>
    /// A 74HC165's output moves when load falls, and with the clock while load is high. Gives the number of edges
    /// that do so, less the strays; or 0 if the line is no such output.
    /// </summary>
    private int FitAsKeyData(Trace line, Signal load)
    {
        int reloads = 0;
        int shifts = 0;
        int strays = 0;
        foreach (long edge in EdgesOf(line))
        {
            bool isShifting = load.IsHighAt(edge);
            if (!isShifting && load.Inverse.CountRises(edge - MaxLag, edge) > 0)
                reloads++;
            else if (isShifting && FollowsClock(edge))
                shifts++;
            else if (isShifting || FollowsClock(edge))
                strays++;

            // What is left is a key that moves while load is low, which any line could pass for.
        }

        int fitting = reloads + shifts;
        bool fits = shifts > 0 && fitting >= MinKeyEdges && fitting >= MinFittingEdgesPerStray * strays;
        return fits ? fitting - strays : 0;
    }

    private IEnumerable<long> EdgesOf(Trace line) => line.Edges.ToArray().Where(IsDuringTraffic);

    private bool FollowsClock(long edge) => bus.Clock.CountRises(edge - MaxLag, edge) > 0;

    /// <summary>An echo of the data shows which way up qh is. Without one, most keys are taken to be up.</summary>
    private Signal RightWayUp(Trace keyData, Signal load)
    {
        var asRecorded = new Signal(keyData, IsInverted: false);
        bool[] shiftedOut = [.. bus.Rises.Select(rise => asRecorded.IsHighAt(rise - 1))];
        bool[] shiftedIn = bus.Read(data);

        // Only where the data changes can an echo be told from a tied input.
        bool[] agreements =
        [
            .. from clock in Enumerable.Range(1, Math.Max(0, bus.ClocksBefore(bus.End) - ByteBits - 1))
            where shiftedIn[clock] != shiftedIn[clock - 1]
            where StaysHigh(load, bus.Rises[clock], bus.Rises[clock + ByteBits])
            select shiftedOut[clock + ByteBits] == shiftedIn[clock],
        ];
        if (agreements.Length >= 2 * ByteBits)
        {
            double agreement = agreements.Share(agrees => agrees);
            if (Math.Max(agreement, 1 - agreement) >= MinEchoShare)
                return agreement >= MinEchoShare ? asRecorded : asRecorded.Inverse;
        }

        IEnumerable<bool> keys = load.Rises()
            .Where(rise => BeginsScan(load, rise))
            .SelectMany(rise => shiftedOut.Skip(bus.ClocksBefore(rise + 1)).Take(ByteBits));
        return keys.Share(isDown => isDown) > 0.5 ? asRecorded.Inverse : asRecorded;
    }
}
