using static PanelScope.Decoders.Hd44780Protocol;

namespace PanelScope.Decoders;

/// <summary>Which bit of a PCF8574's port drives which of the display's lines. Each line is given as a mask.</summary>
internal sealed record BackpackPins(string Name, byte RegisterSelect, byte ReadWrite, byte Enable, byte Backlight)
{
    /// <summary>Nearly all boards, such as YwRobot's and SainSmart's.</summary>
    public static BackpackPins Usual { get; } =
        new("usual", RegisterSelect: 0x01, ReadWrite: 0x02, Enable: 0x04, Backlight: 0x08) { BitOfD4 = 4 };

    /// <summary>The boards marked mjkdz or GY-LCD.</summary>
    public static BackpackPins Mjkdz { get; } =
        new("mjkdz", RegisterSelect: 0x40, ReadWrite: 0x20, Enable: 0x10, Backlight: 0x80) { IsLitWhenLow = true };

    public static IReadOnlyList<BackpackPins> Known { get; } = [Usual, Mjkdz];

    private int BitOfD4 { get; init; }

    private bool IsLitWhenLow { get; init; }

    /// <summary>A PCF8574 answers at 20 to 27, and a PCF8574A at 38 to 3F.</summary>
    public static bool IsBackpackAddress(int device) => device is (>= 0x20 and <= 0x27) or (>= 0x38 and <= 0x3F);

    public bool IsEnabled(byte port) => (port & Enable) != 0;

    public bool IsLit(byte port) => ((port & Backlight) != 0) != IsLitWhenLow;

    /// <summary>Whether E falls and nothing else changes, which is how every driver ends a strobe.</summary>
    public bool IsCleanFall(byte before, byte after) => IsEnabled(before) && (before ^ after) == Enable;

    /// <summary>D4 to D7, in the high half of a byte.</summary>
    public byte DataOf(byte port) => (byte)(((port >> BitOfD4) & LowNibble) << NibbleBits);

    /// <summary>The port with E low, for the high half of a byte.</summary>
    public byte PortFor(byte value, bool isData, bool isRead, bool isLit)
    {
        int data = value >> NibbleBits << BitOfD4;
        int control = (isData ? RegisterSelect : 0) | (isRead ? ReadWrite : 0);
        int light = isLit != IsLitWhenLow ? Backlight : 0;
        return (byte)(data | control | light);
    }
}
