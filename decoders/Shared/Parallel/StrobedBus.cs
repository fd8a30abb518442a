namespace PanelScope.Decoders;

/// <summary>
/// A line of a survey that may be E, and what the lines that may belong to it held at each of its strobes.
/// A line is known by its place in <see cref="Lines"/>, which is also its bit in <see cref="Levels"/>.
/// </summary>
internal sealed class StrobedBus
{
    private readonly int[] _changes;

    /// <param name="enable">The strobe, high while it is active.</param>
    /// <param name="lines">The other lines, in the order of their channels.</param>
    public StrobedBus(Signal enable, Trace[] lines)
    {
        long end = lines.Append(enable.Trace).Min(line => line.End);
        Enable = enable;
        Lines = lines;
        Pulses = [.. enable.Pulses(high: true).TakeWhile(pulse => pulse.End < end)];
        Levels = new ulong[Pulses.Length];
        _changes = new int[lines.Length];
        for (int line = 0; line < lines.Length; line++)
            ReadLine(line);
    }

    public Signal Enable { get; }

    /// <summary>Lines that never move are among them, since they may be tied or stuck.</summary>
    public IReadOnlyList<Trace> Lines { get; }

    /// <summary>Where E rose and fell, for each strobe that all the lines' traces cover.</summary>
    public (long Start, long End)[] Pulses { get; }

    /// <summary>For each strobe, the levels just before E fell.</summary>
    public ulong[] Levels { get; }

    public int Count => Levels.Length;

    /// <summary>The lines that differ between some two strobes.</summary>
    public int[] Moving => [.. Enumerable.Range(0, Lines.Count).Where(line => _changes[line] > 0)];

    /// <summary>The lines that are the same at every strobe.</summary>
    public int[] Still => [.. Enumerable.Range(0, Lines.Count).Where(line => _changes[line] == 0)];

    /// <summary>Puts the levels of some lines together. The first line gives bit 0.</summary>
    public static int Gather(ulong levels, ReadOnlySpan<int> lines)
    {
        int value = 0;
        for (int bit = 0; bit < lines.Length; bit++)
            value |= (int)((levels >> lines[bit]) & 1) << bit;
        return value;
    }

    /// <summary>At how many strobes a line differs from what it was at the one before.</summary>
    public int Changes(int line) => _changes[line];

    public bool IsHigh(int strobe, int line) => ((Levels[strobe] >> line) & 1) != 0;

    public Signal SignalOf(int line) => new(Lines[line], IsInverted: false);

    public string NameOf(int line) => Lines[line].Channel.Name;

    private void ReadLine(int line)
    {
        Trace trace = Lines[line];
        ReadOnlySpan<long> edges = trace.Edges;
        int passed = 0;
        for (int strobe = 0; strobe < Pulses.Length; strobe++)
        {
            while (passed < edges.Length && edges[passed] < Pulses[strobe].End)
                passed++;
            if (trace.IsHighAfter(passed))
                Levels[strobe] |= 1UL << line;
            if (strobe > 0 && IsHigh(strobe, line) != IsHigh(strobe - 1, line))
                _changes[line]++;
        }
    }
}
