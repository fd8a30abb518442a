using static PanelScope.Decoders.Ks0108Protocol;

namespace PanelScope.Decoders;

/// <summary>
/// What a guess makes of the traffic, in the measures that tell the right RS and RW from wrong ones. They hardly
/// depend on the order of the lines within an address. A driver spreads its bytes over the memory, sets a page and a
/// column together, and gets the same status again and again.
/// </summary>
internal sealed class Ks0108Replay
{
    // A byte that is no command weighs as much as a character's worth of memory that is written.
    private const int CostOfNoCommand = 6;

    // A column that leads to memory not yet written. Any run of bytes spreads over a page without one.
    private const int WorthOfAUsefulColumn = 4;

    private readonly Ks0108Address[] _addresses = [new(), new()];
    private readonly HashSet<(int Controller, int Page, int Column)> _places = [];
    private readonly List<Ks0108Write> _writes = [];
    private int _noCommands;
    private int _usefulColumns;
    private int _addressedReads;
    private int _wholeAddresses;
    private int _needlessCommands;
    private int _statusChanges;
    private int? _lastStatus;

    // A bit for each kind of command since the last data, or since the selects changed.
    private int _kindsInRun;
    private Ks0108Halves _halvesOfRun;

    public Ks0108Replay(StrobedBus bus, Ks0108Controls controls, Ks0108Selects selects, int[] order)
    {
        for (int index = 0; index < bus.Count; index++)
        {
            ulong levels = bus.Levels[index];
            Ks0108Halves halves = selects.HalvesAt(levels);
            if (controls.IsData(levels))
                TakeData(bus.Pulses[index].End, halves, controls.IsRead(levels));
            else if (controls.IsRead(levels))
                TakeStatus(StrobedBus.Gather(levels, order));
            else
                TakeCommand(Ks0108DataLines.CommandOf(bus, levels ^ controls.Inverted, order), halves);
        }
    }

    /// <summary>The bytes whose place is known.</summary>
    public IReadOnlyList<Ks0108Write> Writes => _writes;

    /// <summary>How many different bytes of memory are written.</summary>
    public int Places => _places.Count;

    public int Flaws => _needlessCommands + _statusChanges + (CostOfNoCommand * _noCommands);

    public int Merit => Places + _wholeAddresses + _addressedReads + (WorthOfAUsefulColumn * _usefulColumns) - Flaws;

    private static int BitOf(Ks0108Command kind) => 1 << (int)kind;

    private void TakeStatus(int status)
    {
        if (_lastStatus is not null && status != _lastStatus && !IsStatus(status))
            _statusChanges++;
        _lastStatus = status;
    }

    private void TakeCommand(int command, Ks0108Halves halves)
    {
        Ks0108Command kind = KindOf(command);
        if (kind == Ks0108Command.None)
            _noCommands++;
        if (halves != _halvesOfRun)
            _kindsInRun = 0;
        if ((_kindsInRun & BitOf(kind)) != 0)
            _needlessCommands++;
        _kindsInRun |= BitOf(kind);
        _halvesOfRun = halves;

        for (int controller = 0; controller < Controllers; controller++)
        {
            if (halves.Includes(controller))
                _addresses[controller].Apply(command);
        }
    }

    private void TakeData(long sample, Ks0108Halves halves, bool isRead)
    {
        int wholeAddress = BitOf(Ks0108Command.Page) | BitOf(Ks0108Command.Column);
        if ((_kindsInRun & wholeAddress) == wholeAddress)
            _wholeAddresses++;
        bool followsColumn = (_kindsInRun & BitOf(Ks0108Command.Column)) != 0;
        if (followsColumn && isRead)
            _addressedReads++;
        _kindsInRun = 0;

        for (int controller = 0; controller < Controllers; controller++)
        {
            if (!halves.Includes(controller))
                continue;
            Ks0108Address address = _addresses[controller];
            if (!isRead && address is { Page: { } page, Column: { } column })
            {
                bool isNewPlace = _places.Add((controller, page, column));
                if (isNewPlace && followsColumn)
                    _usefulColumns++;
                _writes.Add(new Ks0108Write(sample, halves, page, column));
            }

            address.Step();
        }
    }
}

internal readonly record struct Ks0108Write(long Sample, Ks0108Halves Halves, int Page, int Column);
