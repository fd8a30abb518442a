namespace PanelScope.Decoders;

/// <summary>
/// Shows each transfer as its bytes. A missing ack is never a fault, since it is also how a read ends, how a busy
/// device is polled and how a bus is scanned. The one fault is a byte that a start or stop breaks off.
/// </summary>
internal sealed class I2cTimeline : ProtocolDecoder, II2cSink
{
    /// <summary>A device acknowledged its address, and no data followed.</summary>
    public const string ProbeEvent = "probe";

    /// <summary>A device did not acknowledge a byte that was written to it.</summary>
    public const string RefusedEvent = "data-nack";

    /// <summary>Clocks that are part of no transfer, such as those that a controller sends to free the bus.</summary>
    public const string StrayClocksEvent = "stray-clocks";

    /// <summary>A byte was broken off where the analyzer was too slow to be sure of every clock.</summary>
    public const string UnreadableEvent = "unreadable";

    // The clock's shorter half can be a third of its period, so with fewer samples than this it can fall between two.
    private const int FewestSamplesInClock = 3;

    private readonly BusOutput _output;
    private readonly I2cUnansweredCalls _unanswered;
    private readonly string?[] _lineByAddress = new string[byte.MaxValue + 1];
    private readonly bool[] _hasEndedWithWholeAck = new bool[I2cAddress.Devices];

    private State _state = State.Unknown;
    private Leftover? _leftover;

    // The open transfer.
    private long _start;
    private I2cAddress _address;
    private I2cByte _addressByte;
    private I2cByte _lastByte;
    private I2cByte? _firstRefused;

    public I2cTimeline(DecoderContext context)
    {
        _output = new BusOutput(context);
        _unanswered = new I2cUnansweredCalls(_output);
    }

    private enum State
    {
        /// <summary>No start or stop has come yet.</summary>
        Unknown,
        Free,
        Started,
        Addressed,
        Data,
    }

    private string Line => _lineByAddress[_address.Value] ??= _address.ToString();

    public void OnStart(long sample)
    {
        EndTransfer(sample);
        _start = sample;
        _state = State.Started;
    }

    public void OnAddress(I2cAddress address, I2cByte sent)
    {
        _address = address;
        _addressByte = sent;
        _lastByte = sent;
        _firstRefused = null;
        _state = State.Addressed;
        _unanswered.Add(address, sent);
    }

    public void OnByte(I2cByte data)
    {
        _unanswered.Flush();
        byte value = data.Value;
        _output.Word(Line, data.Start, data.End, new ReadOnlySpan<byte>(in value));
        _lastByte = data;
        _state = State.Data;

        bool isRefused = !data.IsAcked && !_address.IsRead && _addressByte.IsAcked;
        if (isRefused && _firstRefused is null)
        {
            _firstRefused = data;
            PutEvent(data.Start, data.End, RefusedEvent, $"{Line}: the device does not acknowledge {value:X2}");
        }
    }

    public void OnStop(long sample)
    {
        EndTransfer(sample);
        _state = State.Free;
    }

    public void OnLeftover(long start, long end, long clocks) => _leftover = new Leftover(start, end, clocks);

    public override void Finish(long end)
    {
        if (_state is State.Addressed or State.Data)
            PutEvent(_lastByte.End, end, EventName.CutFrame, $"{Line}: the capture ends before the transfer does");
        else if (_state == State.Started && _leftover is not null)
            PutEvent(_start, end, EventName.CutFrame, "The capture ends within an address");
        else if (_leftover is { } leftover)
            PutStrayClocks(leftover);

        _unanswered.Finish(end);
        _output.Flush();
    }

    private void EndTransfer(long end)
    {
        if (_leftover is { } leftover)
            PutLeftover(leftover, end);
        else if (_state == State.Addressed && _addressByte.IsAcked)
            PutEvent(_addressByte.Start, end, ProbeEvent, $"{Line}: acknowledged, with no data");
        else if (_state == State.Data && _address.IsRead)
            CheckEndOfRead(end);
        _leftover = null;

        // The next transfer's bytes must not join these.
        _output.Flush();
    }

    /// <summary>A read that lost a clock ends as some controllers end every read. Only the habit tells which.</summary>
    private void CheckEndOfRead(long end)
    {
        if (!_lastByte.IsAckCutShort)
            _hasEndedWithWholeAck[_address.Device] = true;
        else if (_hasEndedWithWholeAck[_address.Device])
            PutLeftover(new Leftover(_lastByte.Start, _lastByte.End, I2c.BitsInByte), end);
    }

    private void PutLeftover(Leftover leftover, long end)
    {
        switch (_state)
        {
            case State.Unknown:
                string clocks = Units.Count(leftover.Clocks, "clock");
                PutEvent(leftover.Start, end, EventName.CutFrame, $"The capture begins with {clocks} and no start");
                break;
            case State.Free:
                PutStrayClocks(leftover);
                break;
            case State.Started:
                PutBrokenByte(leftover, end, "An address");
                break;
            default:
                PutBrokenByte(leftover, end, $"{Line}: a byte");
                break;
        }
    }

    private void PutStrayClocks(Leftover leftover)
    {
        string message = $"{Units.Count(leftover.Clocks, "clock")} outside any transfer";
        PutEvent(leftover.Start, leftover.End, StrayClocksEvent, message);
    }

    private void PutBrokenByte(Leftover leftover, long end, string subject)
    {
        string message = $"{subject} stops after {leftover.Clocks} of its {I2c.ClocksInByte} clocks";
        if (IsUndersampled(leftover))
        {
            PutEvent(leftover.Start, end, UnreadableEvent, $"{message}, but the sample rate is too low to be sure");
            return;
        }

        _unanswered.Flush();
        _output.Fault(leftover.Start, end, FaultCode.Truncated, message);
    }

    /// <summary>Goes by the last whole byte, if there has been one.</summary>
    private bool IsUndersampled(Leftover leftover)
    {
        bool hasSeenByte = _lastByte.End > 0;
        long samples = hasSeenByte ? _lastByte.End - _lastByte.Start : leftover.End - leftover.Start;
        long clocks = hasSeenByte ? I2c.ClocksInByte : leftover.Clocks;
        return samples < FewestSamplesInClock * clocks;
    }

    private void PutEvent(long start, long end, string name, string message)
    {
        _unanswered.Flush();
        _output.Event(start, end, name, message);
    }

    private readonly record struct Leftover(long Start, long End, long Clocks);
}
