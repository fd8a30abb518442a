namespace PanelScope.Decoders;

/// <summary>One byte to or from the chip.</summary>
/// <param name="Start">Where E rose for its first strobe.</param>
/// <param name="FirstFall">Where E fell for that strobe. The chip must be ready by then.</param>
/// <param name="End">Where E fell for its last strobe.</param>
/// <param name="Value">The byte.</param>
/// <param name="IsData">Whether RS was high.</param>
/// <param name="IsRead">Whether RW was high.</param>
/// <param name="Form">How it crossed the bus.</param>
internal readonly record struct Hd44780Transfer(
    long Start,
    long FirstFall,
    long End,
    byte Value,
    bool IsData,
    bool IsRead,
    TransferForm Form
)
{
    public bool IsCommand => !IsData && !IsRead;

    public bool IsFunctionSet => IsCommand && Hd44780Protocol.CommandOf(Value) == Hd44780Command.FunctionSet;

    /// <summary>Whether it tells the chip that the bus is 8 bits wide.</summary>
    public bool IsWakeUp => IsFunctionSet && (Value & Hd44780Protocol.EightBits) != 0;
}

internal enum TransferForm
{
    TwoNibbles,
    OneStrobe,

    /// <summary>One strobe, of which only D4 to D7 were seen. That is how a 4-bit bus is set up.</summary>
    HighHalf,
}

/// <summary>Why a nibble has no partner.</summary>
internal enum OrphanCause
{
    /// <summary>A set-up follows, so the CPU was reset. It does no harm.</summary>
    Restart,

    /// <summary>Nothing had shown yet which nibble is first.</summary>
    WrongStart,
    Lost,
}

internal interface IHd44780Sink
{
    void OnTransfer(Hd44780Transfer transfer);

    void OnOrphan(Strobe nibble, OrphanCause cause);
}
