namespace PanelScope.Decoders;

/// <summary>
/// Reads the bus as a device does: data that falls while the clock is high is a start, and data that rises is a stop,
/// wherever they come. So a clock pulse is known to be a bit only when it has ended.
/// </summary>
internal sealed class I2cReceiver(II2cSink sink)
{
    // Data may change as soon as the clock falls, and an analyzer's threshold is not the devices'. So a change can seem
    // to come just before that. The specification keeps a real start or stop about a whole pulse from either edge,
    // which leaves a wide margin to a quarter.
    private const int SkewsInPulse = 4;

    // Data must be steady well before the clock rises, so only sampling can make it seem late, by this many samples.
    private const int LatestChange = 1;

    private State _state = State.Unknown;
    private bool _isClockHigh;
    private bool _isDataHigh;
    private bool _isRead;

    // The clock's present high pulse.
    private long _rise;
    private bool _isPulseABit;
    private long? _doubtfulChange;

    // The clocks since the last byte, start or stop.
    private long _clocks;
    private long _firstRise;
    private long _lastFall;
    private int _bits;

    // The clock's two halves, as they last were within a byte.
    private long _highLength;
    private long _lowLength;

    /// <summary>The sample of a start that came with a fall of the clock, until the clock rises again.</summary>
    private long? _hastyStart;

    private enum State
    {
        /// <summary>No start or stop has come yet, so the capture may have begun within a transfer.</summary>
        Unknown,
        Free,
        Address,
        Data,
    }

    private bool IsInTransfer => _state is State.Address or State.Data;

    public void Begin(long sample, bool isClockHigh, bool isDataHigh)
    {
        _rise = sample;
        _isClockHigh = isClockHigh;
        _isDataHigh = isDataHigh;
    }

    /// <summary>Takes the levels at a sample where either line may have changed.</summary>
    public void Step(long sample, bool isClockHigh, bool isDataHigh)
    {
        bool hasDataChanged = isDataHigh != _isDataHigh;
        if (isClockHigh == _isClockHigh)
        {
            if (isClockHigh && hasDataChanged)
                OnChangeInPulse(sample, isDataHigh);
        }
        else if (isClockHigh)
        {
            OnClockRise(sample);
        }
        else
        {
            OnClockFall(sample, hasDataFallen: hasDataChanged && !isDataHigh);
        }

        _isClockHigh = isClockHigh;
        _isDataHigh = isDataHigh;
    }

    /// <summary>Says that nothing changes before a sample.</summary>
    public void Reach(long sample)
    {
        if (_state == State.Free)
            sink.OnIdle(sample);
    }

    public void Finish()
    {
        TakeDoubtfulChangeAsCondition();
        PutLeftover();
    }

    private void OnClockRise(long sample)
    {
        // A start's fall can drag the clock down with it for a moment. The pulse after that dip is still the start's.
        bool endsDip = _hastyStart is { } start && sample - start < _lowLength / 2.0;
        _hastyStart = null;
        _isPulseABit = !endsDip;
        _rise = sample;
        if (_clocks > 0)
            _lowLength = sample - _lastFall;
    }

    private void OnChangeInPulse(long sample, bool isDataHigh)
    {
        // Starts and stops belong between bytes. Within one, only the end of the pulse tells them from skew.
        bool isWithinByte = IsInTransfer && _clocks > 0;
        if (isWithinByte && _doubtfulChange is null)
        {
            _doubtfulChange = sample;
            return;
        }

        TakeDoubtfulChangeAsCondition();
        PutCondition(sample, isStop: isDataHigh);
    }

    private void OnClockFall(long sample, bool hasDataFallen)
    {
        bool bit = _isDataHigh;
        if (_doubtfulChange is { } change)
        {
            long skew = Math.Max(1, _highLength / SkewsInPulse);
            if (sample - change <= skew)
                bit = !_isDataHigh; // The next bit came early.
            else if (change - _rise > LatestChange)
                TakeDoubtfulChangeAsCondition();
            _doubtfulChange = null;
        }

        // Coarse sampling can put a start in the same sample as the fall after it.
        bool isHastyStart = hasDataFallen && _state == State.Free && !_isPulseABit;
        if (isHastyStart)
        {
            _hastyStart = sample;
            PutCondition(sample, isStop: false);
        }
        else if (_isPulseABit)
        {
            AddBit(sample, bit);
        }
    }

    private void AddBit(long fall, bool bit)
    {
        if (_clocks == 0)
            _firstRise = _rise;
        _clocks++;
        _bits = (_bits << 1) | (bit ? 1 : 0);
        _lastFall = fall;
        _highLength = fall - _rise;
        if (_clocks == I2c.ClocksInByte && IsInTransfer)
            PutByte(new I2cByte(_firstRise, fall, Value: (byte)(_bits >> 1), IsAcked: (_bits & 1) == 0));
    }

    private void PutByte(I2cByte received)
    {
        if (_state == State.Address)
        {
            var address = new I2cAddress(received.Value);
            _isRead = address.IsRead;
            sink.OnAddress(address, received);
        }
        else
        {
            sink.OnByte(received);
        }

        _clocks = 0;
        _state = State.Data;
    }

    private void TakeDoubtfulChangeAsCondition()
    {
        if (_doubtfulChange is not { } change)
            return;
        _doubtfulChange = null;
        PutCondition(change, isStop: _isDataHigh);
    }

    private void PutCondition(long sample, bool isStop)
    {
        // In a read the ack is the controller's own, so it can end the transfer within that pulse and lose nothing.
        bool isInAckOfRead = _state == State.Data && _isRead && _clocks == I2c.BitsInByte;
        if (isInAckOfRead)
            PutByte(new I2cByte(_firstRise, sample, (byte)_bits, IsAcked: isStop) { IsAckCutShort = true });

        PutLeftover();
        _isPulseABit = false;
        _state = isStop ? State.Free : State.Address;
        if (isStop)
            sink.OnStop(sample);
        else
            sink.OnStart(sample);
    }

    private void PutLeftover()
    {
        if (_clocks > 0)
            sink.OnLeftover(_firstRise, _lastFall, _clocks);
        _clocks = 0;
    }
}
