namespace PanelScope;

/// <summary>
/// Stands before a stack's decoders, and turns lines that rise, fall or chatter with the supply into events.
/// The supply is off while every line lies low, on a bus whose clock or serial lines otherwise rest high.
/// </summary>
internal sealed class PowerShield : IStackStage
{
    // Longer than the pauses within a frame that have been logged, and shorter than any CPU takes to start.
    private const double QuietSeconds = 0.005;

    // A burst that goes on for longer is judged by its beginning.
    private const double LongestBurstSeconds = 0.1;
    private const int MostBurstEdges = Trace.Capacity;

    // How long every line must lie low. A panel may pause with its clock low, and an I2C device may hold the clock
    // low for a whole measurement. A serial line is low for one frame at most, or two in a break.
    private const double DarkAtEitherEndSeconds = 0.001;
    private const double DarkSerialSeconds = 0.005;
    private const double DarkPanelSeconds = 0.02;
    private const double DarkPlainBusSeconds = 0.25;
    private const int DarkBits = 40;

    // A line that rests high is high for more than this share of the time, and one that rests low for half at most.
    private const double RestsHighShare = 0.6;

    private readonly StackPlan _plan;
    private readonly DecodeSink _sink;
    private readonly SupplyLevels _supply;
    private readonly long _darkAtEitherEnd;
    private readonly long _darkInBetween;
    private readonly EdgeQueue _burst = new();
    private PoweredStretch _stretch;
    private PowerUpJudge _judge;
    private State _state;
    private Edge _last;

    // While waking: the levels with which the decoders will begin, until they have.
    private Edge? _opening;
    private bool _hasToldPowerUp;
    private bool _wasPowered;
    private long _poweredSince;
    private long _samplesHigh;

    public PowerShield(StackPlan plan, DecodeSink sink)
    {
        _plan = plan;
        _sink = sink;
        _supply = new SupplyLevels(plan);
        _judge = new PowerUpJudge(plan, _supply);
        _stretch = new PoweredStretch(plan, _supply, sink);
        Lag = plan.Samples(PowerDown.LongestSeconds);

        long longestFrames = (long)(DarkBits * (plan.BitSamples ?? 0));
        _darkAtEitherEnd = Math.Max(plan.Samples(DarkAtEitherEndSeconds), longestFrames);
        _darkInBetween = Math.Max(plan.Samples(DarkSecondsOf(plan)), longestFrames);
    }

    private enum State
    {
        /// <summary>No edge has come.</summary>
        New,

        /// <summary>The capture starts with every line low, but not yet for long enough to mean anything.</summary>
        StartsDark,

        /// <summary>The supply was off, and no traffic has come since. Each burst is judged.</summary>
        Waking,
        Powered,
    }

    /// <summary>
    /// How far the decoders are kept behind the edges, so that a power-down is known before they meet it.
    /// </summary>
    public long Lag { get; }

    public bool NeedsWholeCapture => _stretch.NeedsWholeCapture;

    public void Push(ReadOnlySpan<Edge> edges, long end)
    {
        while (!edges.IsEmpty)
        {
            Reach(edges[0].Sample);
            int taken = _state == State.Powered ? TakeWhilePowered(edges) : TakeOne(edges[0]);
            edges = edges[taken..];
        }

        Reach(end);
        if (_state != State.New && _opening is null)
            _stretch.Release(UndecidedFrom(end) - Lag);
    }

    public void Finish(long end)
    {
        if (_burst.Count > 0)
            JudgeBurst(end, isCut: false);
        if (_state == State.Powered && IsOffAt(end, _darkAtEitherEnd))
            PowerOff(end);
        if (!_wasPowered || _hasToldPowerUp)
            Open();
        _stretch.Finish(end);
    }

    public void Dispose() => _stretch.Dispose();

    private static double DarkSecondsOf(StackPlan plan)
    {
        if (plan.BitSamples is not null)
            return DarkSerialSeconds;
        return plan.Stack.Top.Instrument is null ? DarkPlainBusSeconds : DarkPanelSeconds;
    }

    /// <summary>Acts on the time that has passed without an edge.</summary>
    private void Reach(long now)
    {
        if (_state == State.StartsDark && now - _last.Sample >= _darkAtEitherEnd)
            _state = State.Waking;
        if (_state == State.Waking && _burst.Count > 0)
            EndBurstIfDue(now);
        if (_state == State.Powered && IsOffAt(now, _darkInBetween))
            PowerOff(_last.Sample + _darkInBetween);
    }

    private long UndecidedFrom(long now)
    {
        if (_burst.Count > 0)
            return _burst.Held[1].Sample;
        return _state == State.Powered && IsOffAt(now, darkFor: 0) ? _last.Sample : now;
    }

    private bool IsOffAt(long now, long darkFor) =>
        now - _last.Sample >= darkFor
        && _supply.AreDark(_last.Levels)
        && _samplesHigh > RestsHighShare * (_last.Sample - _poweredSince);

    /// <summary>Takes edges up to the next silence that is long enough to be a power-down. Gives how many.</summary>
    private int TakeWhilePowered(ReadOnlySpan<Edge> edges)
    {
        Edge last = _last;
        int count = 0;
        foreach (Edge edge in edges)
        {
            long duration = edge.Sample - last.Sample;
            if (duration >= _darkInBetween && count > 0)
                break;
            _samplesHigh += _supply.HighTiming(last.Levels) != 0 ? duration : 0;
            last = edge;
            count++;
        }

        _last = last;
        _stretch.Add(edges[..count]);
        return count;
    }

    private int TakeOne(Edge edge)
    {
        switch (_state)
        {
            case State.New:
                Begin(edge);
                break;
            case State.StartsDark:
                BePowered();
                return 0;
            default:
                if (_burst.Count == 0)
                    _burst.Add(_last);
                _burst.Add(edge);
                break;
        }

        _last = edge;
        return 1;
    }

    private void Begin(Edge first)
    {
        _opening = first;
        _poweredSince = first.Sample;
        if (_supply.AreDark(first.Levels))
            _state = State.StartsDark;
        else
            BePowered();
    }

    private void EndBurstIfDue(long now)
    {
        long quietAt = _last.Sample + Math.Max(_plan.Samples(QuietSeconds), _darkAtEitherEnd);
        long tooLongAt = _burst.Held[1].Sample + Math.Max(_plan.Samples(LongestBurstSeconds), 2 * _darkAtEitherEnd);
        if (_burst.Count >= MostBurstEdges)
            tooLongAt = _last.Sample + 1;
        if (now >= Math.Min(quietAt, tooLongAt))
            JudgeBurst(Math.Min(quietAt, tooLongAt), isCut: tooLongAt < quietAt);
    }

    private void JudgeBurst(long end, bool isCut)
    {
        ReadOnlySpan<Edge> burst = _burst.Take(_burst.Count);
        if ((burst.Moved() & _supply.Timing) == 0)
        {
            // Without a clock or a start bit it can do no harm, and it may show that a line is alive.
            Open();
            _stretch.Add(burst[1..]);
            return;
        }

        PowerUpVerdict verdict = _judge.Judge(burst, end, isCut);
        if (verdict.IsPowerUp)
            TellPowerUp(burst[1].Sample);
        if (verdict.IsChatter)
        {
            BeginAnewAt(burst[^1]);
            return;
        }

        if (verdict is { IsPowerUp: true, FirstWhole: { } firstWhole })
            _stretch.BeSteadyFrom(firstWhole);
        BePowered();
        _last = burst[0];
        for (ReadOnlySpan<Edge> rest = burst[1..]; !rest.IsEmpty; )
            rest = rest[TakeWhilePowered(rest)..];
    }

    private void BePowered()
    {
        Open();
        _state = State.Powered;
        _wasPowered = true;
    }

    private void Open()
    {
        if (_opening is { } opening)
            _stretch.Add(opening);
        _opening = null;
    }

    private void BeginAnewAt(Edge opening)
    {
        if (_opening is null)
        {
            _stretch.Dispose();
            _stretch = new PoweredStretch(_plan, _supply, _sink);
        }

        _opening = opening;
    }

    private void TellPowerUp(long sample)
    {
        if (_hasToldPowerUp)
            return;
        _hasToldPowerUp = true;
        _poweredSince = sample;
        Tell(sample, EventName.SupplyOn, "The lines wake up, as when the supply comes on");
    }

    private void PowerOff(long end)
    {
        _stretch.FinishAtPowerDown(_last.Sample, end);
        Tell(_last.Sample, EventName.SupplyOff, "Every line falls and stays low, as when the supply goes off");
        BeginAnewAt(_last);
        _judge = new PowerUpJudge(_plan, _supply);
        _state = State.Waking;
        _hasToldPowerUp = false;
        _poweredSince = _last.Sample;
        _samplesHigh = 0;
    }

    private void Tell(long sample, string name, string message) =>
        _sink.OnEntry(
            new EventEntry(name, message)
            {
                Stack = _plan.Number,
                Start = sample,
                End = sample,
            }
        );
}
