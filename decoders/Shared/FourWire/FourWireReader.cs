using static PanelScope.Decoders.FourWire;

namespace PanelScope.Decoders;

/// <summary>
/// Reads bytes from the four wires. It holds them until a boundary proves that they are whole: the select's rise, a
/// change of dc, or a pause. So a slip gives no false command, and a capture may begin inside a byte.
/// </summary>
internal sealed class FourWireReader : LogicDecoder
{
    // A clock that stands still for as long as four bytes take has paused. Gaps between bytes are mostly shorter.
    private const int BytesPerPause = 4;

    // Interrupts can stop a program inside a byte. They hit the same bit four times running once in 512 tries.
    private const int AgreeingBoundariesToRealign = 4;

    // The shortest real pulses of a select that have been recorded last a fifth of a period.
    private const int PeriodsPerSpike = 8;

    private const long Never = long.MaxValue;

    private readonly IFourWireSink _sink;
    private readonly Line _clock;
    private readonly Line _dc;
    private readonly Line _select;
    private readonly HeldClocks _held;
    private ulong _levels;
    private long _captureStart;
    private long _period;
    private long _pauseAt = Never;

    // A rise of the select that may yet prove to be a spike.
    private Edge? _selectRise;

    // Until a boundary has been seen, clocks that make no whole bytes are the capture's doing and no fault.
    private bool _isInStep;
    private bool _hasSelectRisen;
    private bool _hasTransferGivenBytes;
    private bool _pausesFallInsideBytes;

    // The latest boundaries that were out of step by the same number of clocks, and the clock after the first.
    private int _agreeingBoundaries;
    private int _clockAfterFirstAgreeing;
    private int _clockAfterLastAgreeing;

    public FourWireReader(DecoderContext context, IFourWireSink sink)
    {
        _sink = sink;
        _clock = context.Line(Clock);
        _dc = context.Line(Dc);
        _select = context.Line(Select);
        _held = new HeldClocks(context.Line(Mosi), _dc);
    }

    private long PauseSamples => BytesPerPause * BitsPerByte * _period;

    private long LongestSpike => _period / PeriodsPerSpike;

    // Clocks are held until a boundary, or until there is no room for more.
    public override Lull Lull
    {
        get
        {
            bool awaitsBoundary = _held.Count > 0 && _selectRise is null && _pauseAt != Never;
            return awaitsBoundary ? new Lull(_dc.Mask | _select.Mask, _pauseAt - 1, _held.Room) : Lull.None;
        }
    }

    public override void Begin(Edge first)
    {
        _levels = first.Levels;
        _captureStart = first.Sample;
    }

    public override void Decode(ReadOnlySpan<Edge> edges, long end)
    {
        foreach (Edge edge in edges)
        {
            if (_selectRise is { } rise)
                JudgeSelectRise(rise, edge);
            if (edge.Sample > _pauseAt)
                OnPause();

            if (_select.IsHigh(edge.Levels & ~_levels) && _period >= PeriodsPerSpike)
                _selectRise = edge;
            else
                OnEdge(edge);
        }

        if (_selectRise is { } last && end > last.Sample + LongestSpike)
            TakeSelectRise(last);
        if (_selectRise is null && end > _pauseAt)
            OnPause();
        _sink.OnQuietUntil(_held.Count > 0 ? _held.SampleOf(0) : _selectRise?.Sample ?? end);
    }

    public override void Finish(long end)
    {
        if (_selectRise is { } rise)
            TakeSelectRise(rise);
        if (_held.Count > 0)
            ReleaseAtEnd(end);
        _sink.OnEnd(end);
    }

    private void OnEdge(Edge edge)
    {
        ulong changed = _levels ^ edge.Levels;
        if (_dc.IsHigh(changed) || _select.IsHigh(changed))
            OnControlChange(edge, changed);
        else if (_clock.IsHigh(changed & edge.Levels) && !_select.IsHigh(edge.Levels))
            OnClock(edge);
        _levels = edge.Levels;
    }

    private void JudgeSelectRise(Edge rise, Edge next)
    {
        bool isSpike = !_select.IsHigh(next.Levels) && next.Sample - rise.Sample <= LongestSpike;
        TakeSelectRise(isSpike ? rise with { Levels = rise.Levels & ~_select.Mask } : rise);
    }

    private void TakeSelectRise(Edge rise)
    {
        _selectRise = null;
        OnEdge(rise);
    }

    private void ReleaseAtEnd(long end)
    {
        long lastClock = _held.SampleOf(^1);
        bool isInsideByte = _held.Spare != 0;
        ReleaseWithoutBoundary();
        if (isInsideByte)
            _sink.OnCutByEnd(lastClock, end);
    }

    private void OnControlChange(Edge edge, ulong changed)
    {
        // In a slow capture, a control line can change in the same sample as a byte's first or last clock.
        bool clockRose = _clock.IsHigh(changed & edge.Levels);
        bool wasSelected = !_select.IsHigh(_levels);
        bool isLastClock = clockRose && wasSelected && _held.Spare == BitsPerByte - 1;
        if (isLastClock)
            OnClock(edge with { Levels = _levels });

        if (_select.IsHigh(changed & edge.Levels))
            OnSelectRise();
        else if (_select.IsHigh(changed))
            OnSelectFall();
        else if (wasSelected)
            OnDcChange();

        if (clockRose && !isLastClock && !_select.IsHigh(edge.Levels))
            OnClock(edge);
    }

    private void OnClock(Edge edge)
    {
        if (_held.IsFull)
            ReleaseWithoutBoundary();

        _held.Add(edge);
        if (_held.Spare == 0)
            _period = LatestPeriod();
        if (_period > 0)
            _pauseAt = edge.Sample + PauseSamples;
    }

    /// <summary>The shorter of two intervals, since one of them may be a pause.</summary>
    private long LatestPeriod() =>
        Math.Min(_held.SampleOf(^1) - _held.SampleOf(^2), _held.SampleOf(^2) - _held.SampleOf(^3));

    private void OnSelectFall()
    {
        _isInStep = true;
        _hasTransferGivenBytes = false;
    }

    private void OnSelectRise()
    {
        // A program that sets up its pins can raise the clock once. The chip forgets that as the select rises.
        bool isLoneClock = _isInStep && _held.Count == 1 && !_hasTransferGivenBytes;
        if (_held.Spare == 0 || isLoneClock)
            Release(firstClock: 0);
        else
            Realign("before the select rose");
        _hasSelectRisen = true;
    }

    private void OnDcChange()
    {
        if (_held.Count == 0)
            return;

        // The chip counts clocks from the select, and lets dc change inside a byte.
        if (_held.Spare == 0)
            ReleaseInStep();
        else if (!_hasSelectRisen || CountBoundaryOutOfStep() >= AgreeingBoundariesToRealign)
            Realign("before dc changed");
        _isInStep = true;
    }

    private void OnPause()
    {
        _pauseAt = Never;
        if (_held.Count == 0)
            return;

        if (_held.Spare == 0)
            ReleaseInStep();
        else if (!_isInStep)
            Realign("before a pause");
        else if (!_hasSelectRisen)
            OnPauseOutOfStep();
    }

    private void OnPauseOutOfStep()
    {
        if (_agreeingBoundaries > 0 && !AgreesWithEarlierBoundaries())
            _pausesFallInsideBytes = true;

        int agreeing = CountBoundaryOutOfStep();
        if (agreeing >= AgreeingBoundariesToRealign && !_pausesFallInsideBytes)
            Realign("before a pause");
    }

    private bool AgreesWithEarlierBoundaries() =>
        _agreeingBoundaries > 0 && _clockAfterFirstAgreeing % BitsPerByte == _held.Spare;

    /// <summary>Notes a boundary inside a byte, and gives how many in a row have fallen on that bit.</summary>
    private int CountBoundaryOutOfStep()
    {
        if (!AgreesWithEarlierBoundaries())
        {
            _agreeingBoundaries = 0;
            _clockAfterFirstAgreeing = _held.Count;
        }

        // A pause and the change of dc that follows it are one boundary.
        if (_agreeingBoundaries == 0 || _held.Count > _clockAfterLastAgreeing)
            _agreeingBoundaries++;
        _clockAfterLastAgreeing = _held.Count;
        return _agreeingBoundaries;
    }

    /// <summary>Takes the present moment as the end of a byte, and drops the clocks that cannot be trusted.</summary>
    private void Realign(string boundary)
    {
        long start = _held.SampleOf(0);
        if (!_isInStep)
        {
            _sink.OnCutByStart(start, _held.SampleOf(_held.Spare - 1));
            Release(firstClock: _held.Spare);
            return;
        }

        int dropped = AgreesWithEarlierBoundaries() ? _clockAfterFirstAgreeing : _held.Count;
        string clocks = dropped == 1 ? "1 clock" : $"{dropped} clocks";
        _sink.OnSlip(start, _held.SampleOf(dropped - 1), $"{clocks} {boundary}, where a byte has {BitsPerByte}");
        Release(firstClock: dropped);
    }

    private void ReleaseInStep()
    {
        if (_agreeingBoundaries > 0)
            _pausesFallInsideBytes = true;
        _isInStep = true;
        Release(firstClock: 0);
    }

    /// <summary>Before any boundary, only a clock that began at rest shows where bytes start.</summary>
    private void ReleaseWithoutBoundary()
    {
        bool beganAtRest = _period > 0 && _held.SampleOf(0) - _captureStart > PauseSamples;
        if (_isInStep || beganAtRest)
        {
            Release(firstClock: 0);
            return;
        }

        _captureStart = _held.SampleOf(^1);
        _sink.OnCutByStart(_held.SampleOf(0), _captureStart);
        Release(firstClock: _held.Count);
    }

    private void Release(int firstClock)
    {
        _hasTransferGivenBytes |= _held.Count > 0;
        _agreeingBoundaries = 0;
        _held.Release(firstClock, _sink);
    }
}
