namespace PanelScope.Decoders;

/// <summary>How well a line serves as the chip select, from best to worst.</summary>
internal enum SpiSelectKind
{
    /// <summary>The clock runs only while it selects.</summary>
    Exclusive,

    /// <summary>The clock also runs for other chips, and this one is selected now and then.</summary>
    Shared,

    /// <summary>It fits, but so would a reset, or a display's line that tells data from commands.</summary>
    Doubtful,
}

/// <summary>
/// A line that frames a clock. A select moves while the clock rests, and leaves no odd clocks outside. That tells it
/// from the word clock of audio, from JTAG's TMS and from an address line. A latch pulse passes as a brief release.
/// </summary>
internal sealed class SpiSelect
{
    // Fewer edges than four clocks make no transfer.
    private const int LeastTransferEdges = 7;

    // Room for spikes, and for software that now and then sets the select as quickly as it clocks.
    private const double MostStubShare = 0.2;
    private const double LeastRestShare = 0.7;

    // Room for a stretch of traffic to another chip, such as the clocks that wake a memory card.
    private const double LeastQuietGapShare = 0.7;

    // A chip that shares its bus has to show itself in several transfers, and in a fair part of the traffic.
    private const int LeastSharedTransfers = 4;
    private const double LeastClockShare = 0.25;

    // A select that is seen to move once must do so near the clocks. A reset or a supply does so long before.
    private const int LongestLeadInPeriods = 64;

    // Most lines fail at once. Giving up after this many stubs keeps the cost low on a capture of many busy lines.
    private const int StubsBeforeGivingUp = 12;

    private readonly SpiClock _clock;
    private readonly Signal _line;
    private readonly List<SpiBurst> _transfers = [];
    private int _emptyTransfers;

    // A gap is the time between two transfers. A stub is a gap or a transfer with too few clocks to mean anything.
    private int _gaps;
    private int _quietGaps;
    private int _stubGaps;
    private int _stubTransfers;
    private int _edgesInGaps;
    private long _selectedSamples;
    private long _releasedSamples;

    private SpiSelect(SpiClock clock, Signal line)
    {
        _clock = clock;
        _line = line;
    }

    private double ClockShare
    {
        get
        {
            double inside = _transfers.Sum(transfer => transfer.EdgeCount);
            return inside / (inside + _edgesInGaps);
        }
    }

    private bool IsExclusive => _quietGaps >= LeastQuietGapShare * _gaps;

    /// <summary>Every framing that a line of the survey gives the clock, best first.</summary>
    public static IEnumerable<(SpiSelectKind Kind, SpiFraming Framing)> Framings(Survey survey, SpiClock clock)
    {
        var found = new List<(SpiSelect Select, SpiFraming Framing)>();
        foreach (Signal line in survey.Signals(clock.Signal))
        {
            var select = new SpiSelect(clock, line);
            if (select.Frame() is { } framing)
                found.Add((select, framing));
        }

        return found
            .OrderBy(each => each.Select.Kind())
            .ThenByDescending(each => each.Select.Merit(each.Framing))
            .Select(each => (each.Select.Kind(), each.Framing));
    }

    private SpiSelectKind Kind()
    {
        if (_gaps + _transfers.Count + _emptyTransfers <= 2)
            return SpiSelectKind.Doubtful;
        if (IsExclusive)
            return SpiSelectKind.Exclusive;
        return _selectedSamples < _releasedSamples ? SpiSelectKind.Shared : SpiSelectKind.Doubtful;
    }

    /// <summary>Of two lines that fit, the select holds more of the clocks, and divides them more finely.</summary>
    private double Merit(SpiFraming framing)
    {
        double whole = framing.Words.WholeTransfers;
        double usedShare = (double)_transfers.Count / (_transfers.Count + _emptyTransfers);
        return ClockShare + (whole / (whole + 1)) + (usedShare / 4);
    }

    private SpiFraming? Frame()
    {
        if (!TryDivide() || _transfers.Count == 0 || _gaps == 0)
            return null;
        if (_stubGaps > MostStubShare * _gaps || ClockShare < LeastClockShare || !MovesInRests())
            return null;

        SpiWordFit? words = SpiWordFit.Of(_clock, _transfers);
        if (!IsExclusive && words is not { IsBytes: true, WholeTransfers: >= LeastSharedTransfers })
            return null;
        if (words is null && _stubTransfers > MostStubShare * _transfers.Count)
            return null;

        var framing = new SpiFraming(_clock, _line, _transfers, words ?? SpiWordFit.None);
        bool movesOnce = _line.Trace.CountUpTo(_clock.Trace.End) == 1;
        return movesOnce && !MovesBesideClocks(framing) ? null : framing;
    }

    /// <summary>Shares the clock's edges out among transfers and gaps, unless that is soon seen to be futile.</summary>
    private bool TryDivide()
    {
        Trace trace = _line.Trace;
        long horizon = Math.Min(trace.End, _clock.Trace.End);
        int moves = trace.CountUpTo(horizon - 1);
        int first = 0;
        long start = trace.Start;
        for (int stretch = 0; stretch <= moves; stretch++)
        {
            bool isSelected = _line.IsHighAfter(stretch);
            bool isLast = stretch == moves;
            long end = isLast ? horizon : trace.Edges[stretch];

            // A clock edge in the very sample in which the select moves belongs to the transfer.
            int next = _clock.Trace.CountUpTo(isSelected ? end : end - 1);
            var burst = new SpiBurst(first, next, IsCutAtStart: stretch == 0, IsCutAtEnd: isLast);
            if (isSelected)
                AddTransfer(burst, end - start);
            else
                AddGap(burst, end - start);

            int stubs = _stubGaps + _stubTransfers;
            if (stubs > StubsBeforeGivingUp + (MostStubShare * (_transfers.Count + _gaps - _quietGaps)))
                return false;

            first = next;
            start = end;
        }

        return true;
    }

    private void AddTransfer(SpiBurst burst, long samples)
    {
        _selectedSamples += samples;

        // A single edge is the clock going to its idle level.
        if (burst.EdgeCount <= 1)
        {
            _emptyTransfers++;
            return;
        }

        _transfers.Add(burst);
        if (burst.EdgeCount < LeastTransferEdges && !burst.IsCut)
            _stubTransfers++;
    }

    private void AddGap(SpiBurst burst, long samples)
    {
        _releasedSamples += samples;
        _edgesInGaps += burst.EdgeCount;
        _gaps++;

        // Before the first transfer, the controller's pins may twitch as they are set up.
        bool isUnderAByte = burst.EdgeCount < SpiClock.EdgesInByte - 1;
        if (burst.EdgeCount <= 1 || (isUnderAByte && burst.IsCutAtStart))
            _quietGaps++;
        else if (isUnderAByte)
            _stubGaps++;
    }

    private bool MovesInRests()
    {
        var rests = new List<bool>();
        foreach (SpiBurst transfer in _transfers.Where(transfer => transfer.EdgeCount >= LeastTransferEdges))
        {
            if (transfer.First > 0)
                rests.Add(IsRestBefore(transfer.First, periodEdge: transfer.First + 3));
            if (transfer.End < _clock.Trace.Count && !transfer.IsCutAtEnd)
                rests.Add(IsRestBefore(transfer.End, periodEdge: transfer.End - 2));
        }

        return rests.Count == 0 || rests.Share(isRest => isRest) >= LeastRestShare;
    }

    /// <summary>The period is taken nearby, because each chip on a bus may have its own rate.</summary>
    private bool IsRestBefore(int edge, int periodEdge)
    {
        long periodAcross = _clock[edge] - _clock[Math.Max(0, edge - 2)];
        return SpiClock.IsRest(periodAcross, _clock.PeriodBefore(periodEdge));
    }

    private bool MovesBesideClocks(SpiFraming framing)
    {
        SpiBurst transfer = _transfers[0];
        long move = _line.Trace.Edges[0];
        long nearestClock = _clock[transfer.IsCutAtStart ? transfer.End - 1 : transfer.First];
        long rest = transfer.IsCutAtStart ? _clock.Trace.End - nearestClock : nearestClock - _clock.Trace.Start;
        return SpiClock.IsRest(rest, framing.Period)
            && Math.Abs(move - nearestClock) <= LongestLeadInPeriods * framing.Period;
    }
}
