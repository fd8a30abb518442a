using static PanelScope.Decoders.Hd44780Protocol;

namespace PanelScope.Decoders;

/// <summary>
/// A chip that has lost a nibble. The decoder finds its step again by RS and the pauses, but a chip only counts, so it
/// joins the end of each byte to the beginning of the next.
/// </summary>
/// <param name="chip">Its state when the nibble was left over.</param>
/// <param name="leftOver">That nibble, in the high half.</param>
internal sealed class Hd44780Shadow(Hd44780Chip chip, byte leftOver)
{
    private int _highNibble = leftOver & HighNibble;

    public Hd44780Chip Chip => chip;

    /// <summary>Whether it has read a command to go to 8 bits, after which its other lines decide.</summary>
    public bool IsBeyondFollowing { get; private set; }

    public void Take(Hd44780Transfer meant)
    {
        byte value = (byte)(_highNibble | (meant.Value >> NibbleBits));
        _highNibble = (meant.Value & LowNibble) << NibbleBits;
        if (meant.IsRead)
            return;

        IsBeyondFollowing |= !meant.IsData && (value & HighNibble) == WakeUp;
        if (meant.IsData)
            chip.Write(value);
        else
            chip.Run(value);
    }
}
