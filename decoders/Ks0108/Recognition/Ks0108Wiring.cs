namespace PanelScope.Decoders;

/// <summary>A reading with its halves the right way round and its quiet lines added, ready to be a stack.</summary>
internal sealed class Ks0108Wiring
{
    private readonly Ks0108Reading _reading;
    private readonly Ks0108Selects _selects;
    private readonly StrobedLine? _readWrite;
    private readonly StrobedLine? _reset;
    private readonly bool _areSidesSure;
    private readonly bool _hasUnusedLines;

    public Ks0108Wiring(Ks0108Reading reading, long sampleRate)
    {
        StrobedBus bus = reading.Bus;
        _reading = reading;
        _readWrite = reading.Controls.ReadWrite ?? Ks0108QuietLines.FindReadWrite(reading);

        ulong used = reading.Mask | (_readWrite?.Mask ?? 0);
        int[] unused = [.. Enumerable.Range(0, bus.Lines.Count).Where(line => ((used >> line) & 1) == 0)];
        _hasUnusedLines = unused.Length > 0;
        _reset = Ks0108QuietLines.FindReset(bus, unused);

        (Ks0108Selects selects, bool areSidesSure) = Ks0108Sides.Settle(reading, sampleRate);
        _selects = WithStuckSelect(selects, Ks0108QuietLines.FindStuckSelect(bus, unused));
        _areSidesSure = areSidesSure;
    }

    /// <summary>Whether no later traffic could add a line.</summary>
    public bool HasEveryLine =>
        _reading.Selects.Right is not null
        && !_reading.HasStillDataLine
        && (_readWrite is not null || !_hasUnusedLines);

    /// <summary>What the traffic could not tell, for the user.</summary>
    public string[] Doubts => [.. new[] { _reading.Order.Caveat(Ks0108.Data), DoubtOfSelects }.OfType<string>()];

    private string? DoubtOfSelects =>
        _selects switch
        {
            { Left: null } => "No select line was seen to move, so everything is drawn on the left half.",
            { Right: null } => "Only one select line was seen to move. The other is taken to be its opposite.",
            _ when _areSidesSure => null,
            _ => "The traffic does not say which half is the left. If they are swapped, swap cs1 and cs2.",
        };

    public DecoderStack ToStack(Survey survey)
    {
        bool isActiveLow = _selects is { Left.IsInverted: true, Right: null or { IsInverted: true } };
        (DecoderChannel Role, StrobedLine? Line)[] lines =
        [
            (Ks0108.RegisterSelect, _reading.Controls.RegisterSelect),
            .. Ks0108.Data.Zip(_reading.DataLines, (role, line) => (role, (StrobedLine?)line)),
            (Ks0108.ReadWrite, _readWrite),
            (Ks0108.LeftSelect, isActiveLow ? _selects.Left?.Inverse : _selects.Left),
            (Ks0108.RightSelect, isActiveLow ? _selects.Right?.Inverse : _selects.Right),
            (Ks0108.Reset, _reset),
        ];
        IEnumerable<(DecoderChannel, Signal)> wiring = lines
            .Where(wire => wire.Line is not null)
            .Select(wire => (wire.Role, wire.Line!.Value.SignalOn(_reading.Bus)))
            .Prepend((Ks0108.Enable, _reading.Bus.Enable));
        (string, string)[] options = isActiveLow ? [(Ks0108.SelectLevel.Id, Ks0108.ActiveLow)] : [];
        return survey.Stack(Ks0108.Descriptor, wiring, options);
    }

    /// <summary>Both work at one level, so the lone one is CS1 if it has that level for the left half.</summary>
    private static Ks0108Selects WithStuckSelect(Ks0108Selects selects, StrobedLine? stuck)
    {
        if (selects is not { Left: { } lone, Right: null } || stuck is null)
            return selects;
        bool isLeft = lone.IsInverted == stuck.Value.IsInverted;
        return isLeft ? new Ks0108Selects(lone, stuck) : new Ks0108Selects(stuck, lone.Inverse);
    }
}
