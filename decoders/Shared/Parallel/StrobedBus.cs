namespace PanelScope.Decoders;

/// <summary>
/// A line of a survey that may be E, and what the lines that may belong to it held at each of its strobes.
/// A line is known by its place in <see cref="Lines"/>, which is also its bit in <see cref="Levels"/>.
/// </summary>
internal sealed class StrobedBus
{
    // A supply that comes up makes a few strobes, and the CPU then takes far longer to start than to send a byte.
    private const int MostStrayStrobes = 8;
    private const int PeriodsOfAStart = 100;

    // Enough of a loop for every count that a recogniser asks for.
    private const int RoundsOfALoop = 2;
    private const int FewestStrobesOfALoop = 128;

    private readonly int[] _changes;
    private readonly int[] _highs;
    private readonly int _skipped;

    /// <param name="enable">The strobe, high while it is active.</param>
    /// <param name="lines">The other lines, in the order of their channels.</param>
    /// <param name="skipped">How many of the first strobes to leave out.</param>
    /// <param name="most">How many strobes to keep at most.</param>
    public StrobedBus(Signal enable, Trace[] lines, int skipped = 0, int most = int.MaxValue)
    {
        long end = lines.Append(enable.Trace).Min(line => line.End);
        Enable = enable;
        Lines = lines;
        _skipped = skipped;
        Pulses = [.. enable.Pulses(high: true).Skip(skipped).Take(most).TakeWhile(pulse => pulse.End < end)];
        Levels = new ulong[Pulses.Length];
        _changes = new int[lines.Length];
        _highs = new int[lines.Length];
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

    public static ulong MaskOf(IEnumerable<int> lines) => lines.Aggregate(0UL, (mask, line) => mask | (1UL << line));

    /// <summary>Puts the levels of some lines together. The first line gives bit 0.</summary>
    public static int Gather(ulong levels, ReadOnlySpan<int> lines)
    {
        int value = 0;
        for (int bit = 0; bit < lines.Length; bit++)
            value |= (int)((levels >> lines[bit]) & 1) << bit;
        return value;
    }

    /// <summary>The bus without any few strobes that stand alone at its start, where every line may move.</summary>
    public StrobedBus WithoutStrayStart()
    {
        long longestGap = PeriodsOfAStart * UsualPeriod();
        for (int first = Math.Min(MostStrayStrobes, Count / 2); first > 0; first--)
        {
            if (Pulses[first].End - Pulses[first - 1].End > longestGap)
                return new StrobedBus(Enable, [.. Lines], _skipped + first);
        }

        return this;
    }

    /// <summary>The first rounds of a bus that only says the same many times over. Null for any other bus.</summary>
    public StrobedBus? StartOfLoop()
    {
        // The first strobes hold levels from before the loop.
        ReadOnlySpan<ulong> settled = Levels.AsSpan(Math.Min(MostStrayStrobes, Count));
        int longestRound = settled.Length / (2 * RoundsOfALoop);
        for (int round = 1; round <= longestRound; round++)
        {
            if (!settled[round..].SequenceEqual(settled[..^round]))
                continue;
            int kept = Math.Max(FewestStrobesOfALoop, MostStrayStrobes + (RoundsOfALoop * round));
            return kept < Count ? new StrobedBus(Enable, [.. Lines], _skipped, kept) : null;
        }

        return null;
    }

    /// <summary>The median of the samples from one strobe to the next. It needs two.</summary>
    public long UsualPeriod() => Pulses.Zip(Pulses.Skip(1), (first, next) => next.End - first.End).Quantile(0.5);

    /// <summary>At how many strobes a line differs from what it was at the one before.</summary>
    public int Changes(int line) => _changes[line];

    /// <summary>At how many strobes a line is high.</summary>
    public int CountHigh(int line) => _highs[line];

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
            {
                Levels[strobe] |= 1UL << line;
                _highs[line]++;
            }

            if (strobe > 0 && IsHigh(strobe, line) != IsHigh(strobe - 1, line))
                _changes[line]++;
        }
    }
}
