namespace PanelScope.Decoders;

/// <summary>
/// The opcodes and characters of the LCD bus. Everything is sent lowest bit first, and from the rightmost cell.
/// </summary>
internal static class HpLcdProtocol
{
    public const int Cells = 12;

    /// <summary>The zeros before an opcode.</summary>
    public const int LeadingZeros = 2;

    public const int OpcodeClocks = LeadingZeros + 8;

    /// <summary>The clocks between an opcode and its payload.</summary>
    public const int SkippedClocks = 2;

    /// <summary>A plane holds a nibble for each cell.</summary>
    public const int NibbleBits = 4;

    public const int PlaneBits = NibbleBits * Cells;
    public const int DeviceBits = 8;

    /// <summary>The payload of <see cref="Opcode.Select"/> that addresses the display.</summary>
    public const byte DisplayDevice = 0xFD;

    /// <summary>A character's code has seven bits.</summary>
    public const int CharacterCodes = 128;

    public enum Opcode : byte
    {
        PlaneA = 0x0A,
        PlaneB = 0x1A,
        PlaneC = 0x2A,

        /// <summary>Sent before the planes, but nobody knows what for.</summary>
        Unexplained = 0xB8,
        Annunciators = 0xBC,

        /// <summary>Called "display toggle", but it comes with every update and must not be acted on.</summary>
        Toggle = 0xC8,
        Select = 0xFC,
    }

    /// <summary>
    /// Whether an opcode ends in A, as all that write the planes do. Beyond the three in <see cref="Opcode"/>, these
    /// are shifting writes whose effect nobody has confirmed.
    /// </summary>
    public static bool WritesPlanes(Opcode opcode) => ((int)opcode & 0x0F) == 0x0A;

    public static int PayloadBits(Opcode opcode) =>
        opcode switch
        {
            Opcode.Select => DeviceBits,
            Opcode.Annunciators => Cells,
            _ when WritesPlanes(opcode) => PlaneBits,
            _ => 0,
        };

    public static string Name(Opcode opcode) =>
        opcode switch
        {
            Opcode.Select => "select",
            Opcode.PlaneA => "plane-a",
            Opcode.PlaneB => "plane-b",
            Opcode.PlaneC => "plane-c",
            Opcode.Annunciators => "indicators",
            Opcode.Unexplained => "unexplained",
            Opcode.Toggle => "toggle",
            _ when WritesPlanes(opcode) => "shifting-write",
            _ => "unknown",
        };

    /// <summary>The character of a code, or null if it is not known.</summary>
    public static char? Character(int code) =>
        code switch
        {
            0x1E => '→',
            0x3A => '█',
            < 0x20 => (char)('@' + code),
            < 0x40 => (char)code,
            >= 0x41 and <= 0x45 => (char)('a' + code - 0x41),
            0x4C => 'µ',
            0x4D => '≠',
            0x4E => 'Σ',
            0x4F => '∠',
            _ => null,
        };
}
