namespace PanelScope;

/// <summary>One line of the stack, as its decoder reads it: cleaned, and the right way up.</summary>
internal sealed class WiredLine(DecoderChannel role, Wire wire, BusLine? busLine)
{
    private long _unclockedEdges;

    public DecoderChannel Role => role;

    public Wire Wire => wire;

    /// <summary>Its place on the instrument's connector; null on a plain bus.</summary>
    public BusLine? BusLine { get; set; } = busLine;

    /// <summary>Such as "D2 (SO)".</summary>
    public string Name => $"{wire.Channel.Name} ({BusLine?.Signal ?? role.Id})";

    public LineWatch Watch { get; private set; } = new(wire.Channel, start: 0, startsHigh: true);

    public bool IsStill => Watch.Edges == 0;

    /// <summary>Its last level in the capture, which is what a voltmeter would show.</summary>
    public bool IsRecordedHigh { get; set; }

    public string RecordedLevel => Activity.Level(IsRecordedHigh);

    public Tally IgnoredSpikes { get; } = new();

    public long WidestIgnoredSpike { get; private set; }

    /// <summary>The spikes that reached the decoder.</summary>
    public Tally DoubtfulSpikes { get; } = new();

    /// <summary>The most edges that it made between two edges of the clock.</summary>
    public long MostEdgesBetweenClocks { get; private set; }

    public void Open(long start, bool isHigh) => Watch = new LineWatch(wire.Channel, start, isHigh);

    public void AddEdge(long sample, long lastClock)
    {
        if (Watch.LastEdge <= lastClock)
        {
            MostEdgesBetweenClocks = Math.Max(MostEdgesBetweenClocks, _unclockedEdges);
            _unclockedEdges = 0;
        }

        _unclockedEdges++;
        Watch.Add(sample);
    }

    /// <summary>How many edges it made after the clock's last.</summary>
    public long EdgesAfter(WiredLine clock) => Watch.LastEdge > clock.Watch.LastEdge ? _unclockedEdges : 0;

    public void AddSpike(Spike spike)
    {
        if (!spike.IsIgnored)
        {
            DoubtfulSpikes.Add(spike.Start);
            return;
        }

        IgnoredSpikes.Add(spike.Start);
        WidestIgnoredSpike = Math.Max(WidestIgnoredSpike, spike.Width);
    }
}
