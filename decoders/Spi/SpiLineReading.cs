namespace PanelScope.Decoders;

/// <summary>
/// What a line does within the words of a framing, if one edge of the clock reads it. A data line changes between the
/// other edge and that one, and then holds still. Between words it may do as it likes.
/// </summary>
internal sealed class SpiLineReading
{
    // An unrelated line has about as many violations as changes. A data line has a few, from spikes and ringing.
    private const double MostViolationShare = 0.15;

    // Between words a data line may go to its idle level and back, and it may chatter while nothing drives it.
    private const int MovesBetweenWords = 2;
    private const int ChatterPerChange = 4;

    // Between transfers a data line is released, driven again and set to its first bit.
    private const int MovesBetweenTransfers = 3;

    // Being in step proves a line only over many changes, and only if the samples are fine enough to show a violation.
    private const int ChangesThatProve = 32;
    private const int FinePeriod = 12;

    private readonly SpiFraming _framing;
    private int _edgesWithinTransfers;
    private int _words;
    private int _edgesOnReadingEdge;
    private int _edgesWhileHeld;
    private int _edgesJustEarly;
    private int _secondEdges;
    private int _furtherEdges;

    private SpiLineReading(SpiFraming framing, Trace trace, bool readsOnRise)
    {
        _framing = framing;
        Trace = trace;
        ReadsOnRise = readsOnRise;
        foreach (SpiBurst burst in framing.Bursts)
            Read(burst);
    }

    public Trace Trace { get; }

    public bool ReadsOnRise { get; }

    /// <summary>How often a bit differs from the one before it in its word.</summary>
    public int Changes { get; private set; }

    /// <summary>Those of <see cref="Changes"/> that are in the first byte of a transfer.</summary>
    public int ChangesInFirstByte { get; private set; }

    /// <summary>The most times that the bit changes in one transfer. An interrupt line does so only once.</summary>
    public int MostChangesInTransfer { get; private set; }

    /// <summary>All of its edges within words, whether or not the clock reads them.</summary>
    public int EdgesWithinWords { get; private set; }

    /// <summary>Whether it changes only in the very sample of the edge that does not read it.</summary>
    public bool ChangesOnlyOnOtherEdge { get; private set; } = true;

    public bool IsData => Changes > 0 && Violations <= MostViolationShare * Changes && !IsBusyElsewhere;

    /// <summary>Whether more than chance ties it to the clock: it rests with it, or is long in step.</summary>
    public bool IsTiedToClock
    {
        get
        {
            int edgesBetweenTransfers = Trace.CountUpTo(_framing.Clock.Trace.End) - _edgesWithinTransfers;
            int allowed = (MovesBetweenTransfers * (_framing.Bursts.Count + 1)) + ClocksForOtherChips;
            return edgesBetweenTransfers <= allowed || (Changes >= ChangesThatProve && _framing.Period >= FinePeriod);
        }
    }

    private int ClocksForOtherChips => (_framing.Clock.Trace.Count - _framing.ClockEdges) / 2;

    // Software may clear the line before it sets each bit. Only a select makes that safe to allow.
    private int Violations => _edgesWhileHeld + _furtherEdges + (_framing.Select is null ? _secondEdges : 0);

    // A change in the sample of the reading edge is read rightly, but it more likely belongs to the other edge.
    private double Misfit => _edgesWhileHeld + _edgesJustEarly + _secondEdges + (_edgesOnReadingEdge / 2.0);

    private bool IsBusyElsewhere
    {
        get
        {
            Trace clock = _framing.Clock.Trace;
            int allowed = (MovesBetweenWords * _words) + (ChatterPerChange * Changes) + ClocksForOtherChips;
            return Trace.CountUpTo(clock.End) - EdgesWithinWords > allowed;
        }
    }

    /// <summary>Reads a line at the edge that suits it better.</summary>
    public static SpiLineReading Of(SpiFraming framing, Trace trace)
    {
        var leading = new SpiLineReading(framing, trace, readsOnRise: !framing.IdlesHigh);
        var trailing = new SpiLineReading(framing, trace, readsOnRise: framing.IdlesHigh);
        return trailing.Misfit < leading.Misfit ? trailing : leading;
    }

    private void Read(SpiBurst burst)
    {
        SpiClock clock = _framing.Clock;
        int firstEdge = clock.FirstEdge(burst, ReadsOnRise);
        if (firstEdge >= burst.End)
            return;

        ReadOnlySpan<long> edges = Trace.Edges;
        int bit = _framing.FirstBit(burst, ReadsOnRise);
        int next = Trace.CountUpTo(clock[firstEdge]);
        int changes = 0;
        _words++;
        for (int edge = firstEdge + 2; edge < burst.End && clock[edge] < Trace.End; edge += 2)
        {
            int first = next;
            while (next < edges.Length && edges[next] <= clock[edge])
                next++;

            bit++;
            _edgesWithinTransfers += next - first;
            changes += (next - first) % 2;
            if (bit % _framing.Words.Size == 0)
                _words++;
            else if (next > first)
                ReadBit(edges[first..next], edge, bit);
        }

        MostChangesInTransfer = Math.Max(MostChangesInTransfer, changes);
    }

    /// <summary>Takes the line's edges since the bit before.</summary>
    private void ReadBit(ReadOnlySpan<long> edges, int readingEdge, int bit)
    {
        EdgesWithinWords += edges.Length;
        _secondEdges += Math.Min(edges.Length - 1, 1);
        _furtherEdges += Math.Max(edges.Length - 2, 0);
        if (edges.Length % 2 == 1)
        {
            Changes++;
            if (bit < SpiWordFit.BitsInByte)
                ChangesInFirstByte++;
        }

        long lastRead = _framing.Clock[readingEdge - 2];
        long otherEdge = _framing.Clock[readingEdge - 1];
        foreach (long sample in edges)
        {
            ChangesOnlyOnOtherEdge &= sample == otherEdge;

            // Skew between probes can put a change one sample ahead of the edge that caused it.
            if (sample == otherEdge - 1 && sample > lastRead + 1)
                _edgesJustEarly++;
            else if (sample < otherEdge)
                _edgesWhileHeld++;
            else if (sample == _framing.Clock[readingEdge])
                _edgesOnReadingEdge++;
        }
    }
}
