using System.Numerics;

namespace PanelScope.Decoders;

/// <summary>A command's highest set bit says which it is. The bits below are its settings.</summary>
internal enum Hd44780Command
{
    None,
    Clear,
    Home,
    EntryMode,
    DisplayControl,
    Shift,
    FunctionSet,
    UserAddress,
    TextAddress,
}

/// <summary>The constants of the HD44780U datasheet.</summary>
internal static class Hd44780Protocol
{
    public const byte Clear = 0x01;

    public const byte EntryMode = 0x04;
    public const byte CountsUp = 0x02;
    public const byte ShiftsWithWrites = 0x01;

    public const byte DisplayControl = 0x08;
    public const byte DisplayOn = 0x04;
    public const byte CursorOn = 0x02;
    public const byte BlinkOn = 0x01;

    public const byte ShiftsDisplay = 0x08;
    public const byte ShiftsRight = 0x04;

    public const byte FunctionSet = 0x20;
    public const byte EightBits = 0x10;
    public const byte TwoLines = 0x08;
    public const byte TallFont = 0x04;

    public const byte UserAddress = 0x40;
    public const byte TextAddress = 0x80;
    public const byte SecondLine = 0x40;
    public const byte BusyFlag = 0x80;

    /// <summary>Sent three times, it makes the bus 8 bits wide from any state.</summary>
    public const byte WakeUp = FunctionSet | EightBits;

    public const int NibbleBits = 4;
    public const byte HighNibble = 0xF0;
    public const byte LowNibble = 0x0F;

    public const int TextCells = 80;
    public const int LineCells = 40;
    public const int UserCharacters = 8;
    public const int UserRows = 8;

    public const double ClearSeconds = 1.52e-3;
    public const double CommandSeconds = 37e-6;

    public static Hd44780Command CommandOf(byte value) =>
        value == 0 ? Hd44780Command.None : (Hd44780Command)(BitOperations.Log2(value) + 1);

    public static string Name(Hd44780Command command) =>
        command switch
        {
            Hd44780Command.Clear => "clear",
            Hd44780Command.Home => "home",
            Hd44780Command.EntryMode => "entry mode",
            Hd44780Command.DisplayControl => "display",
            Hd44780Command.Shift => "shift",
            Hd44780Command.FunctionSet => "function",
            Hd44780Command.UserAddress => "user character",
            Hd44780Command.TextAddress => "address",
            _ => "no command",
        };

    /// <summary>What a command sets, in words. It is empty for one that has no settings.</summary>
    public static string Settings(byte value)
    {
        return CommandOf(value) switch
        {
            Hd44780Command.EntryMode => Say(CountsUp, "left to right", "right to left")
                + Say(ShiftsWithWrites, ", shifting"),
            Hd44780Command.DisplayControl => Say(DisplayOn, "on", "off")
                + Say(CursorOn, ", cursor")
                + Say(BlinkOn, ", blinking"),
            Hd44780Command.Shift => Say(ShiftsDisplay, "display", "cursor") + Say(ShiftsRight, " right", " left"),
            Hd44780Command.FunctionSet => Say(EightBits, "8 bits", "4 bits")
                + Say(TwoLines, ", 2 lines", ", 1 line")
                + Say(TallFont, ", 5x10"),
            Hd44780Command.UserAddress => $"{(value - UserAddress) / UserRows}, row {value % UserRows}",
            Hd44780Command.TextAddress => $"{value - TextAddress:X2}",
            _ => "",
        };

        string Say(byte bit, string ifSet, string ifNot = "") => (value & bit) != 0 ? ifSet : ifNot;
    }
}
