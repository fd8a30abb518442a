using static PanelScope.Decoders.Hd44780Protocol;

namespace PanelScope.Decoders;

/// <summary>Gives the wirings that the shape of a strobed bus allows: RW first, then RS, then the data lines.</summary>
internal sealed class Hd44780WiringSearch
{
    private const int WideLines = 8;

    // The chip takes 37 µs for a byte. This leaves room for a driver that is too hasty, and none for a CPU's own bus.
    private const double ShortestByteSeconds = 10e-6;
    private const int FewestWrites = 8;

    // A line of the bus changes once between two strobes, or a few times around a read. Others have their own pace.
    private const double LeastShareInStep = 0.2;

    // RS changes less often than all data lines but those that say which kind of character it is.
    private const int MostSelectsTried = 4;

    // Half of the runs on any other line are odd. On RS, only those of a set-up or with a lost nibble are.
    private const int EvenRunsForAnOddOne = 2;
    private const int OddRunsOfSetUp = 1;

    // A driver that polls reads after nearly every byte.
    private const double LeastShareOfPolledBytes = 0.75;
    private const int FewestPolls = 6;

    // In bits of sense. Leaving strobes out as reads must gain something, unless they have the shape of polling.
    private const double WorthOfPolling = 10;
    private const double WorthOfOtherReads = -4;

    // One stuck line, and on 8 bits also D7, which plain text leaves low.
    private const int MostStillOfFour = 1;
    private const int MostStillOfEight = 2;

    // A search of eight lines is dear, so only the most promising choices of the other lines get one.
    private const int MostWideSearches = 3;

    private readonly StrobedBus _bus;
    private readonly long _rate;
    private readonly bool _isNarrow;

    // The lines that move, and those of them that keep step with E. The busiest come first.
    private readonly int[] _moving;
    private readonly int[] _inStep;

    public Hd44780WiringSearch(StrobedBus bus, long rate, bool isNarrow)
    {
        _bus = bus;
        _rate = rate;
        _isNarrow = isNarrow;
        _moving = [.. bus.Moving.OrderByDescending(bus.Changes)];
        _inStep = [.. _moving.Where(line => ShareInStep(line) >= LeastShareInStep)];
    }

    private int Width => _isNarrow ? NibbleBits : WideLines;

    private int StrobesInByte => _isNarrow ? 2 : 1;

    private int MostStill => _isNarrow ? MostStillOfFour : MostStillOfEight;

    public IEnumerable<Hd44780Wiring> Wirings()
    {
        if (_moving.Length + Math.Min(MostStill, _bus.Still.Length) <= Width)
            return [];
        if (!_isNarrow && _bus.Enable.IsInverted)
            return [];

        IEnumerable<Hd44780Wiring> all = ReadWriteChoices()
            .SelectMany(choice => WiringsWith(choice.Line, choice.Worth));
        if (_isNarrow)
            return all;
        return all.OrderByDescending(wiring => wiring.Data.RoughScore() + wiring.WorthOfReads).Take(MostWideSearches);
    }

    // Eight lines have so many orders that with inversions too, chance would make sense of any bus.
    private StrobedLine[] WaysUp(int line) => _isNarrow ? StrobedLine.BothWays(line) : [new(line)];

    private double ShareInStep(int line)
    {
        Trace trace = _bus.Lines[line];
        int edges = trace.CountUpTo(_bus.Pulses[^1].End) - trace.CountUpTo(_bus.Pulses[0].End - 1);
        return (double)_bus.Changes(line) / Math.Max(1, edges);
    }

    private IEnumerable<(StrobedLine? Line, double Worth)> ReadWriteChoices()
    {
        yield return (null, 0);
        foreach (StrobedLine line in _moving.SelectMany(WaysUp).Where(IsPolling))
            yield return (line, WorthOfPolling);

        bool hasLineToSpare = _inStep.Length > Width + 1;
        if (!hasLineToSpare)
            yield break;
        var quietest = new StrobedLine(_inStep.MinBy(_bus.CountHigh));
        yield return (quietest, WorthOfOtherReads);
    }

    private bool IsPolling(StrobedLine readWrite)
    {
        int writes = 0;
        int polledBytes = 0;
        int writesInRun = 0;
        for (int strobe = 0; strobe < _bus.Count; strobe++)
        {
            if (!readWrite.IsActive(_bus.Levels[strobe]))
            {
                writes++;
                writesInRun++;
                continue;
            }

            if (writesInRun == StrobesInByte)
                polledBytes++;
            writesInRun = 0;
        }

        bool pollsMostBytes = polledBytes * StrobesInByte >= LeastShareOfPolledBytes * writes;
        return polledBytes >= FewestPolls && pollsMostBytes && HasStatusSelect(readWrite);
    }

    /// <summary>Whether another line holds one level in most reads, as RS does when the status is asked.</summary>
    private bool HasStatusSelect(StrobedLine readWrite)
    {
        int[] reads = [.. Enumerable.Range(0, _bus.Count).Where(strobe => readWrite.IsActive(_bus.Levels[strobe]))];
        return _moving.Any(line =>
        {
            double highShare = reads.Share(strobe => _bus.IsHigh(strobe, line));
            return line != readWrite.Place && Math.Max(highShare, 1 - highShare) >= LeastShareOfPolledBytes;
        });
    }

    private IEnumerable<Hd44780Wiring> WiringsWith(StrobedLine? readWrite, double worthOfReads)
    {
        int[] writes =
        [
            .. Enumerable.Range(0, _bus.Count).Where(strobe => readWrite?.IsActive(_bus.Levels[strobe]) != true),
        ];
        if (writes.Length < FewestWrites || UsualByteSeconds(writes) < ShortestByteSeconds)
            return [];

        IEnumerable<int> selects = _moving
            .Where(line => line != readWrite?.Place)
            .OrderBy(line => ChangesIn(writes, line))
            .Take(MostSelectsTried);
        return from registerSelect in selects.SelectMany(WaysUp)
            let traffic = new Hd44780Traffic(_bus, writes, registerSelect, _rate)
            where !_isNarrow || traffic.EvenRuns >= EvenRunsForAnOddOne * (traffic.OddRuns - OddRunsOfSetUp)
            from lines in DataLineChoices(registerSelect.Place, readWrite?.Place)
            let data = new Hd44780DataLines(_bus, traffic, lines)
            select new Hd44780Wiring(_bus, registerSelect, readWrite, traffic, data) { WorthOfReads = worthOfReads };
    }

    private double UsualByteSeconds(int[] writes)
    {
        IEnumerable<long> steps = writes.Zip(writes.Skip(StrobesInByte), (write, next) =>
            _bus.Pulses[next].End - _bus.Pulses[write].End
        );
        return (double)steps.Quantile(0.5) / _rate;
    }

    private int ChangesIn(int[] writes, int line)
    {
        int changes = 0;
        for (int write = 1; write < writes.Length; write++)
        {
            if (_bus.IsHigh(writes[write], line) != _bus.IsHigh(writes[write - 1], line))
                changes++;
        }

        return changes;
    }

    private IEnumerable<int[]> DataLineChoices(int registerSelect, int? readWrite)
    {
        bool IsFree(int line) => line != registerSelect && line != readWrite;
        int[] inStep = [.. _inStep.Where(IsFree)];
        int[] busiest = [.. _moving.Where(IsFree).Take(Width + 1)];

        // One of the busiest lines may be a stranger. Data lines that also scan a keypad keep step badly.
        if (busiest.Length == Width)
            yield return busiest;
        foreach (int stranger in busiest.Length > Width ? busiest : [])
            yield return [.. busiest.Where(line => line != stranger)];

        int missing = Width - inStep.Length;
        if (missing <= 0 && inStep[..Width].Except(busiest).Any())
            yield return inStep[..Width];
        if (missing > 0 && missing <= Math.Min(MostStill, _bus.Still.Length))
            yield return [.. inStep, .. _bus.Still[..missing]];
    }
}
