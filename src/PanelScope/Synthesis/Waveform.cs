namespace PanelScope;

/// <summary>The levels of a bus's lines over time, in seconds, as an encoder draws them. No sample rate is involved until the end.</summary>
internal sealed class Waveform
{
    public const int MaxChanges = 20_000_000;

    private readonly List<(double Time, ulong Levels)> _changes = [];
    private readonly List<string> _lines = [];
    private ulong _idle;
    private ulong _levels;

    /// <summary>The ids of the decoder channels that read the lines.</summary>
    public IReadOnlyList<string> Lines => _lines;

    /// <summary>Where the pen is. A capture begins a little before its traffic.</summary>
    public double Now { get; private set; } = 0.002;

    /// <summary>The bus's speed as a share of the nominal. It scales <see cref="Hold"/>.</summary>
    public double Speed { get; set; } = 1;

    public Line Add(DecoderChannel channel, bool idlesHigh)
    {
        var line = new Line(1UL << _lines.Count);
        _lines.Add(channel.Id);
        _levels = _idle |= idlesHigh ? line.Mask : 0;
        return line;
    }

    public void Set(Line line, bool isHigh)
    {
        if (line.IsHigh(_levels) == isHigh)
            return;
        if (_changes.Count == MaxChanges)
            throw new PanelScopeException($"the script makes more than {MaxChanges} edges. Repeat less.");
        _changes.Add((Now, _levels ^= line.Mask));
    }

    /// <summary>Lets a part of the bus's own timing pass.</summary>
    public void Hold(double seconds) => Now += seconds / Speed;

    public void Wait(double seconds) => Now += seconds;

    /// <summary>What an analyzer records between two times. Each probe is a line, perhaps inverted, under a channel's name.</summary>
    public MemoryCapture Record(string name, long rate, IReadOnlyList<Probe> probes, double from, double to)
    {
        var picker = new ChannelPicker([.. probes.Select(probe => _lines.IndexOf(probe.Line))]);
        ulong inverted = probes
            .Select((probe, bit) => probe.IsInverted ? 1UL << bit : 0)
            .Aggregate(0UL, (all, bit) => all | bit);
        long samples = (long)Math.Round((to - from) * rate);
        List<Edge> edges = [new Edge(0, picker.Pick(_idle) ^ inverted)];
        foreach ((double time, ulong levels) in _changes)
        {
            var edge = new Edge(Math.Max(0, (long)Math.Round((time - from) * rate)), picker.Pick(levels) ^ inverted);
            if (edge.Sample >= samples)
                break;
            if (edges[^1].Sample == edge.Sample)
                edges.RemoveAt(edges.Count - 1);
            if (edges.Count == 0 || edges[^1].Levels != edge.Levels)
                edges.Add(edge);
        }

        return new MemoryCapture(name, [.. probes.Select(probe => probe.Name)], rate, edges.ToArray(), samples);
    }
}

internal sealed record Probe(string Line, string Name, bool IsInverted = false);
