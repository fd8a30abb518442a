namespace PanelScope.Decoders;

/// <summary>The opcodes and characters of the LCD bus. Everything is sent lowest bit first, and from the rightmost cell.</summary>
internal static class HpLcdProtocol
{
    public const int Cells = 12;

    /// <summary>Two zeros, then the opcode.</summary>
    public const int OpcodeClocks = 10;

    /// <summary>The clocks between an opcode and its payload.</summary>
    public const int SkippedClocks = 2;

    public const byte DisplayDevice = 0xFD;

    /// <summary>By the top two bits of plane B.</summary>
    public static readonly CellMarks[] Marks = [CellMarks.None, CellMarks.Period, CellMarks.Colon, CellMarks.Comma];

    public enum Opcode : byte
    {
        PlaneA = 0x0A,
        PlaneB = 0x1A,
        PlaneC = 0x2A,
        ToggleB8 = 0xB8,
        Annunciators = 0xBC,
        ToggleC8 = 0xC8,
        Select = 0xFC,
    }

    public static int PayloadBits(Opcode opcode) =>
        opcode switch
        {
            Opcode.Select => 8,
            Opcode.Annunciators => Cells,
            _ => ((int)opcode & 15) == 0xA ? 4 * Cells : 0,
        };

    public static string? Name(Opcode opcode) =>
        opcode switch
        {
            Opcode.Select => "select",
            Opcode.PlaneA => "plane-a",
            Opcode.PlaneB => "plane-b",
            Opcode.PlaneC => "plane-c",
            Opcode.Annunciators => "indicators",
            Opcode.ToggleB8 => "unexplained",
            Opcode.ToggleC8 => "toggle",
            _ => ((int)opcode & 15) == 0xA ? "shifting-write" : null,
        };

    public static char? Character(int code) =>
        code switch
        {
            0x1E => '→',
            0x3A => '█',
            < 0x20 => (char)(code + 0x40),
            < 0x40 => (char)code,
            >= 0x41 and <= 0x45 => (char)(code + 0x20),
            >= 0x4C and <= 0x4F => "µ≠Σ∠"[code - 0x4C],
            _ => null,
        };

    /// <summary>From the left. Nobody has published the 6060B's.</summary>
    public static FlagNames Annunciators(string model) =>
        model switch
        {
            "3457a" => new(
                "SMPL",
                "REM",
                "SRQ",
                "ADRS",
                "AC+DC",
                "4W",
                "AZOFF",
                "MRNG",
                "MATH",
                "REAR",
                "ERR",
                "SHIFT"
            ),
            "3478a" => new("SRQ", "LSTN", "TLK", "RMT", "MATH", "AZOFF", "2W", "4W", "MRNG", "STRG", "CAL", "SHIFT"),
            _ => new([.. Enumerable.Range(1, Cells).Select(number => FormattableString.Invariant($"{number}"))]),
        };
}
