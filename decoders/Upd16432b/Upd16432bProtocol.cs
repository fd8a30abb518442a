namespace PanelScope.Decoders;

/// <summary>The first byte under a select is a command, and the rest are data.</summary>
internal static class Upd16432bProtocol
{
    public const int BitsInByte = 8;
    public const int UserCharacters = 16;

    // In a Choose command. The low three bits are an index into Targets.
    public const int TargetMask = 0x07;
    public const int HoldsAddress = 0x08;

    // In an Address command.
    public const int AddressMask = 0x1F;

    // In a Status command.
    public const int Test = 0x20;
    public const int Standby = 0x10;
    public const int ScansKeys = 0x08;
    public const int LedsOn = 0x04;
    public const int LcdOn = 0x02;

    public static readonly MemoryArea Text = new("text", AreaKind.Codes, 25);
    public static readonly MemoryArea Pictographs = new("pictographs", AreaKind.Bytes, 8);
    public static readonly MemoryArea Shapes = new("shapes", AreaKind.Shapes, UserCharacters * MatrixFont.Rows);
    public static readonly MemoryArea Leds = new("leds", AreaKind.Bytes, 1);
    public static readonly MemoryArea Keys = new("keys", AreaKind.Bytes, 4);

    public static readonly MemoryArea[] Memories = [Text, Pictographs, Shapes, Leds];
    public static readonly MemoryArea[] Targets = [.. Memories, Keys];

    /// <summary>A command's two high bits.</summary>
    public enum CommandKind
    {
        Duty = 0x00,
        Choose = 0x40,
        Address = 0x80,
        Status = 0xC0,
    }

    public static CommandKind KindOf(byte command) => (CommandKind)(command & (int)CommandKind.Status);

    /// <summary>What a command chooses. Null for other commands, and for a choice that means nothing.</summary>
    public static MemoryArea? TargetOf(byte command) =>
        KindOf(command) == CommandKind.Choose ? Targets.ElementAtOrDefault(command & TargetMask) : null;

    public static byte Choose(MemoryArea target) => (byte)((int)CommandKind.Choose | Array.IndexOf(Targets, target));

    public static string Describe(byte command) =>
        KindOf(command) switch
        {
            CommandKind.Duty => "duty and supply",
            CommandKind.Choose => TargetOf(command) is { } target ? $"choose {target.Name}" : "unknown",
            CommandKind.Address => $"address {command & AddressMask:X2}",
            _ when (command & Standby) != 0 => "standby",
            _ => (command & LcdOn) != 0 ? "LCD on" : "LCD off",
        };
}
