namespace PanelScope;

/// <summary>A decoder stacked on <c>i2c</c>. A transfer runs from a start to the next start or stop.</summary>
public interface II2cSink
{
    /// <summary>Begins a transfer. A repeated start also ends the one before.</summary>
    void OnStart(long sample) { }

    /// <summary>Takes the first byte of a transfer. The rest of a 10-bit address follows as data.</summary>
    void OnAddress(I2cAddress address, I2cByte sent);

    /// <summary>Takes each later byte, in the direction that the address gave.</summary>
    void OnByte(I2cByte data);

    /// <summary>Frees the bus. It also comes when no transfer was open.</summary>
    void OnStop(long sample) { }

    /// <summary>Tells that the bus is still free at a sample. When it is called depends on where blocks end.</summary>
    void OnIdle(long sample) { }

    /// <summary>
    /// Tells of clocks that made no byte, just before the start, stop or end of the capture that follows them.
    /// They are a byte cut short, or lie outside any transfer.
    /// </summary>
    void OnLeftover(long start, long end, long clocks) { }
}

/// <summary>Eight bits and their ack.</summary>
/// <param name="Start">The sample at which the clock rose for the first bit.</param>
/// <param name="End">The sample at which it fell after the ack.</param>
/// <param name="Value">The bits, the first in the highest place.</param>
/// <param name="IsAcked">Whether the receiver held the data line low for the ninth clock.</param>
public readonly record struct I2cByte(long Start, long End, byte Value, bool IsAcked)
{
    /// <summary>
    /// Whether the ninth clock never fell, because a start or stop came first. Some controllers end a read so.
    /// </summary>
    public bool IsAckCutShort { get; init; }
}

/// <summary>The first byte of a transfer: seven bits that call a device, and the direction.</summary>
public readonly record struct I2cAddress(byte Value)
{
    /// <summary>How many values <see cref="Device"/> can have.</summary>
    public const int Devices = 128;

    // The I2C specification reserves the rest, for the general call and the like. 78 to 7B begin a 10-bit address.
    private const int FirstDevice = 0x08;
    private const int LastDevice = 0x7B;

    /// <summary>The seven bits that call a device.</summary>
    public int Device => Value >> 1;

    /// <summary>Whether the device is to send.</summary>
    public bool IsRead => (Value & 1) != 0;

    /// <summary>Whether it calls every device at once. SMBus devices also answer it as their own.</summary>
    public bool IsGeneralCall => Device == 0;

    /// <summary>Whether the I2C specification keeps it from ordinary devices.</summary>
    public bool IsReserved => Device is < FirstDevice or > LastDevice;

    /// <summary>Such as "3C write".</summary>
    public override string ToString() => $"{Device:X2} {(IsRead ? "read" : "write")}";
}
