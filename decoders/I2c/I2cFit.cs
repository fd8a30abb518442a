namespace PanelScope.Decoders;

/// <summary>How well a pair of lines keeps I2C's rules, from their first start on.</summary>
/// <remarks>
/// A transfer is sound if it calls a device, is a whole number of bytes, and has its acks in order: once one is
/// missing, none follows.
/// </remarks>
internal sealed class I2cFit(Signal clock) : II2cSink
{
    // Without its stop, only the acks vouch for a transfer. Eight in a row come by chance once in 256 times.
    private const int FewestAcksOfOpenTransfer = 8;

    private int _transfers;
    private long _evenBytes;
    private Dictionary<int, int>? _dataTransfersByDevice;
    private UInt128 _devicesWithData;
    private Transfer _open;

    public int SoundTransfers { get; private set; }

    /// <summary>The bytes of all sound transfers, addresses included.</summary>
    public long SoundBytes { get; private set; }

    public long Clocks { get; private set; }

    /// <summary>Whether the clock rested for any sound transfer, as a free-running one never does.</summary>
    public bool HasRested { get; private set; }

    /// <summary>The most sound transfers with data that any one device acknowledged.</summary>
    public int MostTransfersOfOneDevice => _dataTransfersByDevice?.Values.Max() ?? 0;

    /// <summary>How many different devices the sound transfers with data called, answered or not.</summary>
    public int DevicesWithData => (int)UInt128.PopCount(_devicesWithData);

    public double ShareOfClocks => (double)SoundBytes * I2c.ClocksInByte / Math.Max(1, Clocks);

    /// <summary>A run of clocks between two transfers counts as an unsound one.</summary>
    public double ShareOfTransfers => (double)SoundTransfers / Math.Max(1, _transfers);

    /// <summary>The share of the sound bytes whose bits came at an even pace.</summary>
    public double EvenShare => (double)_evenBytes / Math.Max(1, SoundBytes);

    /// <summary>The sound bytes, and those of the open transfer if it may yet be sound.</summary>
    public long PromisingBytes => SoundBytes + (_open.KeepsRules ? _open.Bytes : 0);

    public void OnStart(long sample)
    {
        EndTransfer();
        _open.Start = sample;
    }

    public void OnStop(long sample) => EndTransfer();

    public void OnAddress(I2cAddress address, I2cByte sent)
    {
        _open.Address = address;
        _open.IsAnswered = sent.IsAcked;
        _open.KeepsRules = !address.IsReserved;
        _open.HasRested = I2cClock.RestsForStart(clock, _open.Start, sent);

        // A controller that reads on from an absent device gives the later acks itself.
        _open.HasMissedAck = !sent.IsAcked && !address.IsRead;
        Count(sent);
    }

    public void OnByte(I2cByte data)
    {
        // The specification forbids 00 after a general call, and that is how a chip select beside a clock reads.
        if (_open.Bytes == 1 && _open.Address.IsGeneralCall)
            _open.KeepsRules = _open.IsAnswered && data.Value != 0;
        if (data.IsAcked && _open.HasMissedAck)
            _open.KeepsRules = false;
        _open.HasMissedAck |= !data.IsAcked;
        _open.HasHighDataBit |= data.Value != 0;
        Count(data);
    }

    public void OnLeftover(long start, long end, long clocks)
    {
        Clocks += clocks;
        _open.LeftoverClocks = clocks;
    }

    /// <summary>The lines end here. A transfer that this cuts is sound if it is long enough to tell.</summary>
    public void Finish()
    {
        if (!_open.KeepsRules)
            return;

        // A line that only rests low would give acks too.
        if (_open.Acks >= FewestAcksOfOpenTransfer && _open.HasHighDataBit)
        {
            _open.LeftoverClocks = 0;
            EndTransfer();
        }
        else if (SoundTransfers > 1)
        {
            // The bus has shown itself, so what was cut does not count against it.
            Clocks -= (_open.Bytes * I2c.ClocksInByte) + _open.LeftoverClocks;
        }
    }

    private void Count(I2cByte received)
    {
        Clocks += I2c.ClocksInByte;
        _open.Bytes++;
        if (received.IsAcked)
            _open.Acks++;
        if (I2cClock.IsEven(clock, received))
            _open.EvenBytes++;
    }

    private void EndTransfer()
    {
        if (_open.Bytes > 0 || _open.LeftoverClocks > 0)
            _transfers++;
        if (_open.KeepsRules && _open.LeftoverClocks == 0)
            AddSound(_open);
        _open = default;
    }

    private void AddSound(Transfer transfer)
    {
        SoundTransfers++;
        SoundBytes += transfer.Bytes;
        _evenBytes += transfer.EvenBytes;
        HasRested |= transfer.HasRested;
        if (transfer.Bytes == 1)
            return;

        int device = transfer.Address.Device;
        _devicesWithData |= UInt128.One << device;
        if (!transfer.IsAnswered)
            return;

        _dataTransfersByDevice ??= [];
        _dataTransfersByDevice[device] = _dataTransfersByDevice.GetValueOrDefault(device) + 1;
    }

    private struct Transfer
    {
        public long Start;
        public I2cAddress Address;
        public long Bytes;
        public long EvenBytes;
        public long Acks;
        public long LeftoverClocks;
        public bool KeepsRules;
        public bool IsAnswered;
        public bool HasRested;
        public bool HasMissedAck;
        public bool HasHighDataBit;
    }
}
