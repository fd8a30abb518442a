namespace PanelScope.Decoders;

/// <summary>The commands and status of one controller. A command's argument is in its low bits.</summary>
internal static class Ks0108Protocol
{
    public const int Columns = 64;
    public const int Controllers = 2;

    public const byte DisplayOff = 0x3E;
    public const byte DisplayOn = 0x3F;
    public const byte SetColumn = 0x40;
    public const byte SetPage = 0xB8;
    public const byte SetTopRow = 0xC0;

    public const int PageMask = 0x07;
    public const int ColumnMask = 0x3F;
    public const int TopRowMask = 0x3F;

    public const byte StatusReady = 0x00;
    public const byte StatusBusy = 0x80;
    public const byte StatusOff = 0x20;
    public const byte StatusReset = 0x10;

    public static Ks0108Command KindOf(int command) =>
        command switch
        {
            DisplayOff or DisplayOn => Ks0108Command.Switch,
            >= SetColumn and <= SetColumn + ColumnMask => Ks0108Command.Column,
            >= SetPage and <= SetPage + PageMask => Ks0108Command.Page,
            >= SetTopRow => Ks0108Command.TopRow,
            _ => Ks0108Command.None,
        };

    public static bool IsCommand(int value) => KindOf(value) != Ks0108Command.None;

    public static bool IsAddress(int command) => KindOf(command) is Ks0108Command.Page or Ks0108Command.Column;

    /// <summary>A controller drives the other five bits of its status low.</summary>
    public static bool IsStatus(int value) => (value & ~(StatusBusy | StatusOff | StatusReset)) == 0;

    public static string DescribeCommand(byte command) =>
        KindOf(command) switch
        {
            Ks0108Command.Switch => command == DisplayOn ? "display on" : "display off",
            Ks0108Command.Column => $"column {command & ColumnMask}",
            Ks0108Command.Page => $"page {command & PageMask}",
            Ks0108Command.TopRow => $"top row {command & TopRowMask}",
            _ => $"unknown {command:X2}",
        };

    public static string DescribeStatus(byte status)
    {
        if (!IsStatus(status))
            return $"no status ({status:X2})";
        string busy = (status & StatusBusy) != 0 ? "busy" : "ready";
        string off = (status & StatusOff) != 0 ? ", off" : "";
        string reset = (status & StatusReset) != 0 ? ", in reset" : "";
        return busy + off + reset;
    }

    /// <summary>The half that a controller drives; the left one is 0.</summary>
    public static Ks0108Halves HalfOf(int controller) => (Ks0108Halves)(1 << controller);

    public static bool Includes(this Ks0108Halves halves, int controller) => (halves & HalfOf(controller)) != 0;

    public static string Name(this Ks0108Halves halves) =>
        halves switch
        {
            Ks0108Halves.Left => "left",
            Ks0108Halves.Right => "right",
            Ks0108Halves.Both => "both",
            _ => "none",
        };
}

internal enum Ks0108Command
{
    /// <summary>A byte that is no command of this controller.</summary>
    None,
    Switch,
    Column,
    Page,
    TopRow,
}

[Flags]
internal enum Ks0108Halves
{
    None = 0,
    Left = 1,
    Right = 2,
    Both = Left | Right,
}
