namespace PanelScope;

/// <summary>
/// The levels of a bus's lines over time, as an encoder draws them.
/// Times are in seconds: no sample rate is involved until the waveform is recorded.
/// </summary>
internal sealed class Waveform
{
    /// <summary>A change takes 16 bytes, so this keeps the list to 320 MB.</summary>
    public const int MaxChanges = 20_000_000;

    // A capture begins a little before its traffic, so that the idle levels show.
    private const double LeadInSeconds = 0.002;

    private readonly List<(double Time, ulong Levels)> _changes = [];
    private readonly List<string> _lines = [];
    private readonly List<string> _sideLines = [];
    private ulong _idleLevels;
    private ulong _levels;

    /// <summary>The ids of the decoder channels that read the lines.</summary>
    public IReadOnlyList<string> Lines => _lines;

    /// <summary>The lines that are recorded when a script names no probes.</summary>
    public IEnumerable<string> DefaultLines => _lines.Except(_sideLines);

    /// <summary>The time at which the next change is drawn.</summary>
    public double Now { get; private set; } = LeadInSeconds;

    /// <summary>The bus's speed as a share of the nominal. It scales <see cref="Hold"/>.</summary>
    public double Speed { get; set; } = 1;

    /// <summary>Adds a line. All must be added before any is set.</summary>
    public Line Add(DecoderChannel channel, bool idlesHigh)
    {
        var line = new Line(1UL << _lines.Count);
        _lines.Add(channel.Id);
        if (idlesHigh)
            _idleLevels |= line.Mask;
        _levels = _idleLevels;
        return line;
    }

    /// <summary>Adds a line that is recorded only when a script's probes name it.</summary>
    public Line AddSideLine(DecoderChannel channel, bool idlesHigh)
    {
        _sideLines.Add(channel.Id);
        return Add(channel, idlesHigh);
    }

    public void Set(Line line, bool isHigh)
    {
        if (line.IsHigh(_levels) == isHigh)
            return;
        if (_changes.Count == MaxChanges)
            throw new PanelScopeException($"the script makes more than {MaxChanges} edges. Repeat less.");

        _levels ^= line.Mask;
        _changes.Add((Now, _levels));
    }

    /// <summary>Lets a part of the bus's own timing pass, which is shorter on a fast bus.</summary>
    public void Hold(double seconds) => Now += seconds / Speed;

    /// <summary>Lets time pass, whatever the bus's speed.</summary>
    public void Wait(double seconds) => Now += seconds;

    /// <summary>What an analyzer records between two times.</summary>
    public MemoryCapture Record(string name, long rate, IReadOnlyList<Probe> probes, double from, double to)
    {
        var picker = new ChannelPicker([.. probes.Select(probe => _lines.IndexOf(probe.Line))]);
        ulong inversion = InversionMask(probes);
        long samples = SampleAt(to);

        List<Edge> edges = [new Edge(0, ProbedLevels(_idleLevels))];
        foreach ((double time, ulong levels) in _changes)
        {
            // Changes before the recording all fall on sample 0, and so give its starting levels.
            long sample = Math.Max(0, SampleAt(time));
            if (sample >= samples)
                break;
            Append(edges, new Edge(sample, ProbedLevels(levels)));
        }

        string[] channelNames = [.. probes.Select(probe => probe.Name)];
        return new MemoryCapture(name, channelNames, rate, edges.ToArray(), samples);

        long SampleAt(double time) => (long)Math.Round((time - from) * rate);

        ulong ProbedLevels(ulong levels) => picker.Pick(levels) ^ inversion;
    }

    private static ulong InversionMask(IReadOnlyList<Probe> probes)
    {
        ulong mask = 0;
        for (int channel = 0; channel < probes.Count; channel++)
        {
            if (probes[channel].IsInverted)
                mask |= 1UL << channel;
        }

        return mask;
    }

    /// <summary>Keeps only the last change within a sample, and only if a probe can see it.</summary>
    private static void Append(List<Edge> edges, Edge edge)
    {
        if (edges[^1].Sample == edge.Sample)
            edges.RemoveAt(edges.Count - 1);
        if (edges.Count == 0 || edges[^1].Levels != edge.Levels)
            edges.Add(edge);
    }
}
