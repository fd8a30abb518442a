namespace PanelScope.Decoders;

/// <summary>A byte as the levels of the lines at its strobes, and how often it was written.</summary>
internal readonly record struct RawByte(ulong First, ulong Second, bool IsData, int Count);

/// <summary>
/// The bytes of a bus for one choice of RS and width. A run of strobes between two changes of RS holds whole bytes,
/// so they can be told apart before the order of the data lines is known.
/// </summary>
internal sealed class Hd44780Traffic
{
    // A driver waits 4.1 ms after the first of its three calls to wake the chip.
    private const double WakeUpWaitSeconds = 0.004;
    private const double LongestWakeUpWaitSeconds = 0.25;

    // No driver waits this long between two nibbles.
    private const double PauseSeconds = 0.05;

    private readonly StrobedBus _bus;
    private readonly int[] _writes;
    private readonly StrobedLine _registerSelect;
    private readonly List<Range> _runs = [];

    /// <param name="bus">The strobes.</param>
    /// <param name="writes">Those of them that are no reads.</param>
    /// <param name="registerSelect">RS.</param>
    /// <param name="rate">Samples a second.</param>
    public Hd44780Traffic(StrobedBus bus, int[] writes, StrobedLine registerSelect, long rate)
    {
        _bus = bus;
        _writes = writes;
        _registerSelect = registerSelect;
        int start = 0;
        for (int write = 1; write <= writes.Length; write++)
        {
            bool isLast = write == writes.Length;
            if (!isLast && IsData(write) == IsData(write - 1) && StepTo(write) <= PauseSeconds * rate)
                continue;
            _runs.Add(start..write);
            start = write;
        }

        // The ends of the capture may cut the first run and the last.
        int[] wholeLengths = [.. _runs.Skip(1).SkipLast(1).Select(LengthOf)];
        OddRuns = wholeLengths.Count(int.IsOddInteger);
        EvenRuns = wholeLengths.Length - OddRuns;
    }

    public int EvenRuns { get; }

    public int OddRuns { get; }

    /// <summary>Whether three like commands come with the wait that the datasheet asks of a set-up.</summary>
    public bool HasWakeUp(int[] dataLines, long rate)
    {
        for (int third = 2; third < _writes.Length; third++)
        {
            double wait = (double)StepTo(third - 1) / rate;
            if (wait is < WakeUpWaitSeconds or > LongestWakeUpWaitSeconds || IsData(third))
                continue;
            bool isFirstOfItsKind = third == 2 || !AreAlike(third - 3, third, dataLines);
            if (isFirstOfItsKind && AreAlike(third - 2, third, dataLines) && AreAlike(third - 1, third, dataLines))
                return true;
        }

        return false;
    }

    /// <summary>Each different byte, the commonest first.</summary>
    public RawByte[] Bytes(bool isNarrow, int[] dataLines)
    {
        ulong mask = StrobedBus.MaskOf(dataLines);
        int strobesInByte = isNarrow ? 2 : 1;
        var counts = new Dictionary<(ulong First, ulong Second, bool IsData), int>();
        foreach (Range run in _runs)
        {
            int last = run.End.Value - strobesInByte;
            for (int write = FirstWholeByte(run, strobesInByte); write <= last; write += strobesInByte)
            {
                var key = (LevelsAt(write) & mask, LevelsAt(write + strobesInByte - 1) & mask, IsData(write));
                counts[key] = counts.GetValueOrDefault(key) + 1;
            }
        }

        return
        [
            .. counts
                .Select(pair => new RawByte(pair.Key.First, pair.Key.Second, pair.Key.IsData, pair.Value))
                .OrderByDescending(raw => raw.Count),
        ];
    }

    private static int LengthOf(Range run) => run.End.Value - run.Start.Value;

    private int FirstWholeByte(Range run, int strobesInByte)
    {
        bool mayBeCutAtItsEnd = run.End.Value == _writes.Length;
        if (LengthOf(run) % strobesInByte == 0 || mayBeCutAtItsEnd)
            return run.Start.Value;

        // A stray strobe comes before a set-up. Where in a run of data a nibble was lost cannot be told.
        bool isOddAtItsStart = run.Start.Value == 0 || !IsData(run.Start.Value);
        return isOddAtItsStart ? run.Start.Value + 1 : run.End.Value;
    }

    private bool AreAlike(int write, int other, int[] dataLines) =>
        IsData(write) == IsData(other)
        && StrobedBus.Gather(LevelsAt(write), dataLines) == StrobedBus.Gather(LevelsAt(other), dataLines);

    private ulong LevelsAt(int write) => _bus.Levels[_writes[write]];

    private bool IsData(int write) => _registerSelect.IsActive(LevelsAt(write));

    private long StepTo(int write) => _bus.Pulses[_writes[write]].End - _bus.Pulses[_writes[write - 1]].End;
}
