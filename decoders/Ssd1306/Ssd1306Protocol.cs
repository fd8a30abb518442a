namespace PanelScope.Decoders;

/// <summary>The commands that the SSD1306 and SH1106 have beyond <see cref="PagedCommands"/>, and their I2C.</summary>
internal static class Ssd1306Protocol
{
    public const int Columns = 128;
    public const int Sh1106Columns = 132;

    /// <summary>Modules with the SH1106 show the middle of its memory.</summary>
    public const int Sh1106FirstColumn = 2;

    public const byte AddressingMode = 0x20;
    public const byte ColumnRange = 0x21;
    public const byte PageRange = 0x22;
    public const byte ScrollRight = 0x26;
    public const byte StopScrolling = 0x2E;
    public const byte StartScrolling = 0x2F;
    public const byte ChargePump = 0x8D;
    public const byte Multiplex = 0xA8;
    public const byte RowOffset = 0xD3;
    public const byte ClockRate = 0xD5;
    public const byte Precharge = 0xD9;
    public const byte RowPins = 0xDA;
    public const byte DeselectLevel = 0xDB;
    public const byte BeginModify = 0xE0;
    public const byte EndModify = 0xEE;

    /// <summary>The SH1106's charge pump. Later SSD1306s use the same code to choose a reference current.</summary>
    public const byte Converter = 0xAD;

    public const byte PumpOff = 0x10;
    public const byte PumpOn = 0x14;
    public const byte PumpBit = 0x04;
    public const byte ConverterOff = 0x8A;
    public const byte ConverterOn = 0x8B;

    public const int MostArguments = 6;

    public const int FirstDevice = 0x3C;
    public const int SecondDevice = 0x3D;

    /// <summary>In a control byte: what follows is data, and not commands.</summary>
    public const byte DataBit = 0x40;

    /// <summary>In a control byte: it holds for one byte, and then another control byte comes.</summary>
    public const byte SingleBit = 0x80;

    public static readonly PixelChip Chip = new(Sh1106Columns, new PixelArea(0, 0, Columns, PagedMemory.Rows))
    {
        WidestGlass = Columns,
    };

    public static bool IsDisplay(I2cAddress address) => address.Device is FirstDevice or SecondDevice;

    /// <summary>A command's name and the number of its arguments, or null if neither chip has it.</summary>
    public static (string Name, int Arguments)? Find(byte command) =>
        command switch
        {
            AddressingMode => ("addressing mode", 1),
            ColumnRange => ("columns", 2),
            PageRange => ("pages", 2),
            0x23 => ("fade or blink", 1),
            ScrollRight => ("scroll right", 6),
            0x27 => ("scroll left", 6),
            0x29 => ("scroll up and right", 5),
            0x2A => ("scroll up and left", 5),
            StopScrolling => ("stop scrolling", 0),
            StartScrolling => ("start scrolling", 0),
            >= 0x30 and <= 0x33 => ("pump voltage", 0),
            PagedCommands.Contrast => ("contrast", 1),
            ChargePump => ("charge pump", 1),
            0xA3 => ("scroll area", 2),
            Multiplex => ("last row", 1),
            Converter => ("converter or reference", 1),
            RowOffset => ("row offset", 1),
            ClockRate => ("clock", 1),
            0xD6 => ("zoom", 1),
            Precharge => ("precharge", 1),
            RowPins => ("row pins", 1),
            DeselectLevel => ("deselect level", 1),
            BeginModify => ("begin read-modify-write", 0),
            0xE3 => ("no operation", 0),
            EndModify => ("end read-modify-write", 0),
            0xFD => ("command lock", 1),
            >= PagedCommands.SetPage + PagedMemory.Pages and <= 0xBF => null,
            _ => SharedNames[command] is { } name ? (name, 0) : null,
        };

    // Spelled once, since a driver with no frame buffer sends three commands for each data byte.
    private static string?[] SharedNames { get; } =
    [.. Enumerable.Range(0, byte.MaxValue + 1).Select(command => PagedCommands.Describe((byte)command))];
}
