namespace PanelScope.Formats;

/// <summary>One voltage that a line takes, and how the line passes from it to the voltages above.</summary>
/// <param name="Volts">The voltage.</param>
/// <param name="Count">The samples that have it.</param>
/// <param name="Crossings">How often the line passes a cut just above it, up or down.</param>
/// <param name="Spikes">How many of those crossings the very next sample undoes.</param>
internal readonly record struct VoltsBin(double Volts, long Count, long Crossings, long Spikes);

/// <summary>Counts, in one pass and bounded memory, where a line stays and which voltages it crosses.</summary>
internal sealed class VoltsHistogram
{
    // A bin is the top 16 bits of a float, which resolves better than 1% at any scale. Bins are in numeric order.
    private const int BinCount = 1 << 16;
    private const int ZeroBin = BinCount / 2;
    private const int DroppedBits = 16;

    // A line uses few of the bins, so they are made a page at a time.
    private const int BinsPerPage = 256;

    private readonly Tally[]?[] _pages = new Tally[BinCount / BinsPerPage][];
    private int? _lastBin;
    private int _binBeforeLast;

    public void Add(float volts)
    {
        int bin = BinOf(volts);
        TallyOf(bin).Count++;

        int lastBin = _lastBin ?? bin;
        if (bin != lastBin)
            AddStep(lastBin, bin);
        _binBeforeLast = lastBin;
        _lastBin = bin;
    }

    /// <summary>The bins that hold samples, from the lowest voltage up.</summary>
    public VoltsBin[] Bins()
    {
        var bins = new List<VoltsBin>();
        long crossings = 0;
        long spikes = 0;
        for (int page = 0; page < _pages.Length; page++)
        {
            Tally[] tallies = _pages[page] ?? [];
            for (int place = 0; place < tallies.Length; place++)
            {
                Tally tally = tallies[place];
                crossings += tally.CrossingsChange;
                spikes += tally.SpikesChange;
                if (tally.Count > 0)
                    bins.Add(new VoltsBin(VoltsOf((page * BinsPerPage) + place), tally.Count, crossings, spikes));
            }
        }

        return [.. bins];
    }

    // A float is a sign and a magnitude, so the bits of negative values run backwards.
    private static int BinOf(float volts)
    {
        int topBits = BitConverter.SingleToInt32Bits(volts) >> DroppedBits;
        return topBits < 0 ? ~topBits : topBits + ZeroBin;
    }

    private static double VoltsOf(int bin)
    {
        int topBits = bin < ZeroBin ? ~bin : bin - ZeroBin;
        return BitConverter.Int32BitsToSingle(topBits << DroppedBits);
    }

    private void AddStep(int from, int to)
    {
        TallyOf(Math.Min(from, to)).CrossingsChange++;
        TallyOf(Math.Max(from, to)).CrossingsChange--;

        // A sample that stands out from both its neighbours is a spike, as far back as the nearer of them.
        int nearerNeighbour = Math.Clamp(from, Math.Min(_binBeforeLast, to), Math.Max(_binBeforeLast, to));
        if (nearerNeighbour == from)
            return;
        TallyOf(Math.Min(from, nearerNeighbour)).SpikesChange++;
        TallyOf(Math.Max(from, nearerNeighbour)).SpikesChange--;
    }

    private ref Tally TallyOf(int bin)
    {
        int page = bin / BinsPerPage;
        _pages[page] ??= new Tally[BinsPerPage];
        return ref _pages[page]![bin % BinsPerPage];
    }

    /// <summary>A step crosses many bins. Keeping each count as its change from the bin below marks only two.</summary>
    private record struct Tally(long Count, long CrossingsChange, long SpikesChange);
}
