namespace PanelScope.Decoders;

/// <summary>Tells of unanswered addresses: each run of polling once, and at the end those never answered.</summary>
internal sealed class I2cUnansweredCalls(BusOutput output)
{
    /// <summary>Nothing acknowledged an address, once or several times in a row.</summary>
    public const string NackEvent = "address-nack";

    /// <summary>So many addresses went unanswered that the controller was looking for devices.</summary>
    public const string ScanEvent = "bus-scan";

    // A driver tries each address that its chip can be strapped to, and three pins give eight.
    private const int MostAddressesOfOneChip = 8;

    // Polling repeats at once. After a pause as long as this many bytes, a call gets an entry with its own time.
    private const int LongestPauseInBytes = 16;

    private readonly bool[] _hasAnswered = new bool[I2cAddress.Devices];
    private readonly long[] _unansweredCalls = new long[I2cAddress.Devices];

    // The run of calls that is yet to be told.
    private I2cAddress _address;
    private long _calls;
    private long _start;
    private long _end;

    /// <summary>Takes every address, answered or not.</summary>
    public void Add(I2cAddress address, I2cByte sent)
    {
        if (sent.IsAcked)
        {
            _hasAnswered[address.Device] = true;
            Flush();
            return;
        }

        // No device is meant to answer most reserved addresses.
        if (!address.IsReserved)
            _unansweredCalls[address.Device]++;

        long longestPause = LongestPauseInBytes * (sent.End - sent.Start);
        if (address != _address || sent.Start - _end > longestPause)
            Flush();
        if (_calls == 0)
            _start = sent.Start;
        _address = address;
        _end = sent.End;
        _calls++;
    }

    /// <summary>Tells of the open run. It must come before any later entry.</summary>
    public void Flush()
    {
        if (_calls == 0)
            return;
        string times = _calls > 1 ? $", {_calls} times" : "";
        output.Event(_start, _end, NackEvent, $"{_address}: not acknowledged{times}");
        _calls = 0;
    }

    public void Finish(long end)
    {
        Flush();
        long lastSample = end - 1;
        int[] silent = [.. Enumerable.Range(0, I2cAddress.Devices).Where(IsSilent)];
        if (silent.Length > MostAddressesOfOneChip)
        {
            string message = $"{silent.Length} addresses were called and never acknowledged, as in a scan of the bus";
            output.Event(lastSample, lastSample, ScanEvent, message);
            return;
        }

        foreach (int device in silent)
        {
            string calls = Units.Count(_unansweredCalls[device], "call");
            string message = $"Address {device:X2} was never acknowledged, in {calls}: not fitted, busy or dead";
            output.Event(lastSample, lastSample, EventName.NeverAcknowledged, message);
        }
    }

    private bool IsSilent(int device) => _unansweredCalls[device] > 0 && !_hasAnswered[device];
}
