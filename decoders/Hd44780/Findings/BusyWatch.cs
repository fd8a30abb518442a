using static PanelScope.Decoders.Hd44780Protocol;

namespace PanelScope.Decoders;

/// <summary>Finds a busy flag that never clears, and writes that come before the chip can be ready.</summary>
internal sealed class BusyWatch(long rate)
{
    public const string WrittenWhileBusy = "written-while-busy";

    // The chip is busy for 10 ms after power-up, and for less after any command. This leaves room for a slow one.
    private const double LongestBusySeconds = 0.05;
    private const int FewestPolls = 8;

    // The chip's clock may be 30% fast, and clones are faster still. None that is documented takes half the time.
    private const double ShareOfTheTime = 0.5;

    private readonly Tally _hastyWrites = new();
    private Tally _busyPolls = new();
    private long _readyAt = long.MinValue;
    private bool _wasEverReady;
    private bool _hasWrittenData;

    public void Add(Hd44780Transfer transfer)
    {
        if (transfer is { IsRead: true, IsData: false })
            AddStatus(transfer);
        else if (!transfer.IsRead)
            AddWrite(transfer);
    }

    public ChipFinding? Find()
    {
        bool staysBusy = _busyPolls.Count >= FewestPolls && Seconds(_busyPolls) >= LongestBusySeconds;
        if (staysBusy)
            return new ChipFinding(AlwaysBusy());
        return _hastyWrites.IsEmpty ? null : new ChipFinding(Hasty());
    }

    private double Seconds(Tally tally) => (double)(tally.Last - tally.First) / rate;

    private void AddStatus(Hd44780Transfer status)
    {
        if ((status.Value & BusyFlag) != 0)
        {
            _busyPolls.Add(status.End);
            return;
        }

        _wasEverReady = true;
        _readyAt = long.MinValue;
        if (!_busyPolls.IsEmpty)
            _busyPolls = new Tally();
    }

    private void AddWrite(Hd44780Transfer write)
    {
        if (write.FirstFall < _readyAt)
            _hastyWrites.Add(write.Start);
        _hasWrittenData |= write.IsData;

        // Some drivers go to 4 bits by sending 02, which is then no command to go home.
        Hd44780Command command = write.IsData ? Hd44780Command.None : CommandOf(write.Value);
        bool isSlow = command == Hd44780Command.Clear || (command == Hd44780Command.Home && _hasWrittenData);
        double seconds = isSlow ? ClearSeconds : CommandSeconds;
        _readyAt = write.End + (long)(ShareOfTheTime * seconds * rate);
    }

    private Finding AlwaysBusy() =>
        new Finding(
            FindingCode.AlwaysBusy,
            Severity.Fault,
            _wasEverReady ? "The display stops working: its busy flag stays set." : "The display is always busy.",
            $"The flag reads busy {_busyPolls.When(rate)}, and never ready after that. "
                + $"The longest command takes {Units.Time(ClearSeconds)}.",
            "Check the module's supply, and that E, RW and D7 reach it. A D7 that nothing drives reads as busy."
        ).Covering(_busyPolls);

    private Finding Hasty() =>
        new Finding(
            WrittenWhileBusy,
            Severity.Warning,
            "The CPU writes while the display is likely still busy, so it may miss those bytes.",
            $"A byte comes in under half the time that the one before needs {_hastyWrites.When(rate)}.",
            $"The driver must wait {Units.Time(ClearSeconds)} after a clear or home and {Units.Time(CommandSeconds)} "
                + "after the rest. Check the CPU's clock, and whether the module was replaced by a slower one."
        )
        {
            RulesOutGood = true,
        }.Covering(_hastyWrites);
}
