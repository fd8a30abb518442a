namespace PanelScope.Decoders;

/// <summary>Which bit of a driver word lights which segment, and the characters that the counter draws.</summary>
internal static class Hp53131aFont
{
    /// <summary>The bits of a word that light segments.</summary>
    public const uint SegmentMask = 0xFCFF;

    private static readonly (uint Bit, Segments Segment)[] SegmentBits =
    [
        (0x0080, Segments.Top),
        (0x0008, Segments.UpperRight),
        (0x0400, Segments.LowerRight),
        (0x4000, Segments.Bottom),
        (0x8000, Segments.LowerLeft),
        (0x0004, Segments.UpperLeft),
        (0x0002, Segments.MiddleLeft),
        (0x0001, Segments.MiddleRight),
        (0x0040, Segments.CentreUpper),
        (0x2000, Segments.CentreLower),
        (0x0020, Segments.DiagonalUpperLeft),
        (0x0010, Segments.DiagonalUpperRight),
        (0x1000, Segments.DiagonalLowerLeft),
        (0x0800, Segments.DiagonalLowerRight),
    ];

    // The letter O has the pattern of 0. The digit comes first, so that is what a look-up by pattern finds.
    private static readonly (char Character, uint Pattern)[] Glyphs =
    [
        (' ', 0x0000),
        ('0', 0xC48C),
        ('1', 0x2040),
        ('2', 0xC08B),
        ('3', 0x4489),
        ('4', 0x040F),
        ('5', 0x4487),
        ('6', 0xC487),
        ('7', 0x0488),
        ('8', 0xC48F),
        ('9', 0x448F),
        ('A', 0x848F),
        ('B', 0x64C9),
        ('C', 0xC084),
        ('D', 0x64C8),
        ('E', 0xC087),
        ('F', 0x8087),
        ('G', 0xC485),
        ('H', 0x840F),
        ('I', 0x60C0),
        ('K', 0x8816),
        ('L', 0xC004),
        ('M', 0x843C),
        ('N', 0x8C2C),
        ('O', 0xC48C),
        ('P', 0x808F),
        ('Q', 0xCC8C),
        ('R', 0x888F),
        ('S', 0x44A1),
        ('T', 0x20C0),
        ('U', 0xC40C),
        ('V', 0x9014),
        ('W', 0x9C0C),
        ('X', 0x1830),
        ('Y', 0x2030),
        ('Z', 0x5090),
        ('m', 0xA403),
        ('d', 0xC40B),
        ('+', 0x2043),
        ('-', 0x0003),
        ('/', 0x1010),
        ('=', 0x4003),
        ('?', 0x208D),
        ('%', 0x1414),
        ('(', 0x0810),
        (')', 0x1020),
        ('*', 0x3873),
    ];

    public static bool IsBlank(uint word) => (word & SegmentMask) == 0;

    public static Segments SegmentsOf(uint word)
    {
        Segments lit = Segments.None;
        foreach ((uint bit, Segments segment) in SegmentBits)
        {
            if ((word & bit) != 0)
                lit |= segment;
        }

        return lit;
    }

    /// <summary>The character that a word draws, or null if its pattern is not known.</summary>
    public static char? CharacterOf(uint word)
    {
        foreach ((char character, uint pattern) in Glyphs)
        {
            if (pattern == (word & SegmentMask))
                return character;
        }

        return null;
    }

    /// <summary>The segment bits of a character, or null if the counter has no such character.</summary>
    public static uint? PatternOf(char wanted)
    {
        foreach ((char character, uint pattern) in Glyphs)
        {
            if (character == wanted)
                return pattern;
        }

        return null;
    }

    /// <summary>A word's character in quotes, or else its pattern, as in &lt;4080&gt;.</summary>
    public static string Describe(uint word) =>
        CharacterOf(word) is { } character ? $"'{character}'" : $"<{word & SegmentMask:X4}>";
}
