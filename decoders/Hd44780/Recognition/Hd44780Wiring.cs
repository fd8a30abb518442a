using static PanelScope.Decoders.Hd44780Protocol;

namespace PanelScope.Decoders;

/// <summary>A role for each line of a bus, and how far its traffic bears that out.</summary>
internal sealed record Hd44780Wiring(
    StrobedBus Bus,
    StrobedLine RegisterSelect,
    StrobedLine? ReadWrite,
    Hd44780Traffic Traffic,
    Hd44780DataLines Data
)
{
    // In bits of sense. Each run of nibbles is even by chance once in two, but a bus that sends words in two halves
    // has only such runs, so they count only up to a limit.
    private const int MostBitsOfRuns = 8;
    private const int CostOfOddRun = 2;
    private const double WorthOfWakeUp = 12;
    private const double CostOfInversion = 2;

    // The search has about 2^12 ways to read four lines, and 2^20 for eight. Chance gains that much from the choice.
    private const double BitsOfNarrowSearch = 12;
    private const double BitsOfWideSearch = 20;

    /// <summary>What the line taken for RW adds to the score.</summary>
    public double WorthOfReads { get; init; }

    public bool IsNarrow => Data.Order.Lines.Length == NibbleBits;

    /// <summary>It ranks the wirings of one bus.</summary>
    public double Score => Data.Order.Score + WorthOfReads + BitsOfRuns - (CostOfInversion * InvertedControls);

    private int InvertedControls => new[] { Bus.Enable.IsInverted, RegisterSelect.IsInverted }.Count(isSo => isSo);

    private int BitsOfRuns =>
        IsNarrow ? Math.Min(MostBitsOfRuns, Traffic.EvenRuns - (CostOfOddRun * Traffic.OddRuns)) : 0;

    private DecoderChannel[] DataRoles => Hd44780.Data[^Data.Order.Lines.Length..];

    /// <summary>The bits by which this is likelier to be the chip's bus than chance would make some other.</summary>
    public double Evidence(long rate)
    {
        double ofCommands = Data.Evidence(ofData: false);
        double ofData = Data.Evidence(ofData: true);
        if (ofCommands <= 0)
            return ofCommands;

        // After a set-up any codes may follow, as when a program shows the whole font.
        bool hasWakeUp = HasWakeUp(rate);
        double ofSetUp = hasWakeUp ? WorthOfWakeUp : 0;
        if (hasWakeUp)
            ofData = Math.Max(0, ofData);

        double ofSearch = (IsNarrow ? BitsOfNarrowSearch : BitsOfWideSearch) - Data.WorthOfOrder(Data.Order.Lines);
        double ofInversions = CostOfInversion * (InvertedControls + int.PopCount(Data.InvertedBits));
        return ofCommands + ofData + ofSetUp + BitsOfRuns - ofSearch - ofInversions;
    }

    public bool HasWakeUp(long rate) => Traffic.HasWakeUp(Data.Order.Lines, rate);

    /// <summary>Whether every data line moves, so that later traffic cannot show a better one.</summary>
    public bool HasEveryLine => Array.TrueForAll(Data.Order.Lines, line => Bus.Changes(line) > 0);

    public (DecoderChannel Role, Signal Signal)[] Signals()
    {
        List<(DecoderChannel, Signal)> signals =
        [
            (Hd44780.Enable, Bus.Enable),
            (Hd44780.RegisterSelect, RegisterSelect.SignalOn(Bus)),
        ];
        if (ReadWrite is { } readWrite)
            signals.Add((Hd44780.ReadWrite, readWrite.SignalOn(Bus)));

        foreach ((int place, int line) in WithLikeliestStillLines().Index())
        {
            bool isInverted = (Data.InvertedBits & (1 << place)) != 0;
            signals.Add((DataRoles[place], new StrobedLine(line, isInverted).SignalOn(Bus)));
        }

        return [.. signals];
    }

    /// <summary>What the signals leave open, or null.</summary>
    public string? Caveat()
    {
        int[] order = Data.Order.Lines;
        string[] still = [.. DataRoles.Where((_, place) => Bus.Changes(order[place]) == 0).Select(role => role.Id)];
        string? ofOrder = Data.Order.Caveat(DataRoles);
        if (still.Length == 0 || Bus.Still.Length == still.Length)
            return ofOrder;

        string ofStill = $"The channel for {string.Join(" and ", still)} is a guess among those that never move.";
        return ofOrder is null ? ofStill : $"{ofStill} {ofOrder}";
    }

    /// <summary>Probes mostly go on in order. Failing that, a still line is taken at its more harmless level.</summary>
    private int[] WithLikeliestStillLines()
    {
        int[] order = [.. Data.Order.Lines];
        List<int> free = [.. Bus.Still];
        foreach (int place in Enumerable.Range(0, order.Length).Where(place => Bus.Changes(order[place]) == 0))
        {
            int? inSequence = ChannelInSequence(place);
            bool isBetterHigh = Data.IsBetterHigh(place);
            order[place] = free.MaxBy(line => (ChannelOf(line) == inSequence, Bus.IsHigh(0, line) == isBetterHigh));
            free.Remove(order[place]);
        }

        return order;
    }

    private int ChannelOf(int line) => Bus.Lines[line].Channel.Index;

    /// <summary>The channel for a place, if the lines that move lie on channels that count up or down.</summary>
    private int? ChannelInSequence(int place)
    {
        (int Index, int Item)[] moving = [.. Data.Order.Lines.Index().Where(line => Bus.Changes(line.Item) > 0)];
        foreach (int step in (int[])[1, -1])
        {
            int[] firsts = [.. moving.Select(line => ChannelOf(line.Item) - (step * line.Index)).Distinct()];
            if (firsts is [int first])
                return first + (step * place);
        }

        return null;
    }
}
