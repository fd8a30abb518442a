namespace PanelScope;

/// <summary>Our own glyphs for 14-segment cells and 7-segment digits.</summary>
internal static class SegmentFont
{
    //   ----A----
    //  | \  |  / |
    //  F  K I L  B
    //  |   \|/   |
    //   -G-- --H-
    //  |   /|\   |
    //  E  M J N  C
    //  | /  |  \ |
    //   ----D----
    private const Segments A = Segments.Top;
    private const Segments B = Segments.UpperRight;
    private const Segments C = Segments.LowerRight;
    private const Segments D = Segments.Bottom;
    private const Segments E = Segments.LowerLeft;
    private const Segments F = Segments.UpperLeft;
    private const Segments G = Segments.MiddleLeft;
    private const Segments H = Segments.MiddleRight;
    private const Segments I = Segments.CentreUpper;
    private const Segments J = Segments.CentreLower;
    private const Segments K = Segments.DiagonalUpperLeft;
    private const Segments L = Segments.DiagonalUpperRight;
    private const Segments M = Segments.DiagonalLowerLeft;
    private const Segments N = Segments.DiagonalLowerRight;

    /// <summary>The two halves that are one bar in a 7-segment digit.</summary>
    public const Segments MiddleBar = G | H;

    public const Segments AllSeven = A | B | C | D | E | F | MiddleBar;

    private static readonly Dictionary<char, Segments> FourteenSegments = new()
    {
        [' '] = Segments.None,
        ['0'] = A | B | C | D | E | F,
        ['1'] = I | J,
        ['2'] = A | B | D | E | G | H,
        ['3'] = A | B | C | D | H,
        ['4'] = B | C | F | G | H,
        ['5'] = A | C | D | F | G | H,
        ['6'] = A | C | D | E | F | G | H,
        ['7'] = A | B | C,
        ['8'] = A | B | C | D | E | F | G | H,
        ['9'] = A | B | C | D | F | G | H,
        ['A'] = A | B | C | E | F | G | H,
        ['B'] = A | B | C | D | H | I | J,
        ['C'] = A | D | E | F,
        ['D'] = A | B | C | D | I | J,
        ['E'] = A | D | E | F | G,
        ['F'] = A | E | F | G,
        ['G'] = A | C | D | E | F | H,
        ['H'] = B | C | E | F | G | H,
        ['I'] = A | D | I | J,
        ['J'] = B | C | D | E,
        ['K'] = E | F | G | L | N,
        ['L'] = D | E | F,
        ['M'] = B | C | E | F | K | L,
        ['N'] = B | C | E | F | K | N,
        ['O'] = A | B | C | D | E | F,
        ['P'] = A | B | E | F | G | H,
        ['Q'] = A | B | C | D | E | F | N,
        ['R'] = A | B | E | F | G | H | N,
        ['S'] = A | C | D | H | K,
        ['T'] = A | I | J,
        ['U'] = B | C | D | E | F,
        ['V'] = E | F | L | M,
        ['W'] = B | C | E | F | M | N,
        ['X'] = K | L | M | N,
        ['Y'] = J | K | L,
        ['Z'] = A | D | L | M,
        ['a'] = D | E | G | J,
        ['b'] = C | D | E | F | G | H,
        ['c'] = D | E | G | H,
        ['d'] = B | C | D | E | G | H,
        ['e'] = D | E | G | M,
        ['f'] = G | H | J | L,
        ['g'] = A | B | C | D | F | G | H,
        ['h'] = C | E | F | G | H,
        ['i'] = J,
        ['j'] = B | C | D,
        ['k'] = I | J | L | N,
        ['l'] = I | J,
        ['m'] = C | E | G | H | J,
        ['n'] = C | E | G | H,
        ['o'] = C | D | E | G | H,
        ['p'] = A | B | E | F | G | H,
        ['q'] = A | B | C | F | G | H,
        ['r'] = E | G | H,
        ['s'] = D | H | N,
        ['t'] = D | E | F | G,
        ['u'] = C | D | E,
        ['v'] = E | M,
        ['w'] = C | E | M | N,
        ['x'] = K | L | M | N,
        ['y'] = B | C | D | H | I,
        ['z'] = D | G | M,
        ['+'] = G | H | I | J,
        ['-'] = G | H,
        ['*'] = G | H | I | J | K | L | M | N,
        ['/'] = L | M,
        ['\\'] = K | N,
        ['='] = D | G | H,
        ['_'] = D,
        ['('] = L | N,
        [')'] = K | M,
        ['<'] = L | N,
        ['>'] = K | M,
        ['['] = A | D | E | F,
        [']'] = A | B | C | D,
        ['{'] = A | D | G | K | M,
        ['}'] = A | D | H | L | N,
        ['|'] = I | J,
        ['^'] = M | N,
        ['~'] = A,
        ['\''] = L,
        ['`'] = K,
        ['"'] = F | I,
        ['?'] = A | B | H | J,
        ['!'] = B | C,
        ['#'] = B | C | D | G | H | I | J,
        ['$'] = A | C | D | F | G | H | I | J,
        ['%'] = C | F | G | H | K | L | M | N,
        ['&'] = A | D | E | G | K | L | N,
        ['@'] = A | B | D | E | F | H | I,
        ['→'] = G | H | K | M,
        ['µ'] = E | F | G | I,
        ['≠'] = D | G | H | L | M,
        ['Σ'] = A | D | K | M,
        ['∠'] = D | L | M,
        ['█'] = A | B | C | D | E | F | G | H | I | J | K | L | M | N,
    };

    private static readonly Dictionary<char, Segments> SevenSegments = new()
    {
        ['0'] = A | B | C | D | E | F,
        ['1'] = B | C,
        ['2'] = A | B | D | E | G | H,
        ['3'] = A | B | C | D | G | H,
        ['4'] = B | C | F | G | H,
        ['5'] = A | C | D | F | G | H,
        ['6'] = A | C | D | E | F | G | H,
        ['7'] = A | B | C,
        ['8'] = A | B | C | D | E | F | G | H,
        ['9'] = A | B | C | D | F | G | H,
    };

    // Other shapes that are common, and those of letters that must look like digits on seven segments.
    private static readonly (char Character, Segments Lit)[] OtherShapes =
    [
        ('7', A | B | C | F),
        ('9', A | B | C | F | G | H),
        ('J', B | C | D),
        ('S', A | C | D | F | G | H),
        ('y', B | C | D | F | G | H),
        ('°', A | B | F | G | H),
    ];

    /// <summary>
    /// Every shape of every character. Where two have one shape, the likelier comes first: digits, then capitals.
    /// </summary>
    public static IReadOnlyList<(char Character, Segments Lit)> Glyphs { get; } =
    [
        .. SevenSegments
            .Concat(FourteenSegments)
            .Select(pair => (Character: pair.Key, Lit: pair.Value))
            .Concat(OtherShapes)
            .OrderBy(glyph => RankOf(glyph.Character)),
    ];

    /// <summary>What a 14-segment cell lights, or null if the font lacks the character.</summary>
    public static Segments? Find(char character) =>
        FourteenSegments.TryGetValue(character, out Segments lit) ? lit : null;

    /// <summary>What a 7-segment digit lights, or null if it cannot show the character.</summary>
    public static Segments? FindDigit(char character)
    {
        if (SevenSegments.TryGetValue(character, out Segments lit))
            return lit;

        // Some other characters, such as the minus sign, need no more than a digit has.
        bool fitsDigit = FourteenSegments.TryGetValue(character, out lit) && (lit & ~AllSeven) == Segments.None;
        return fitsDigit ? lit : null;
    }

    private static int RankOf(char character) =>
        character switch
        {
            >= '0' and <= '9' => 0,
            >= 'A' and <= 'Z' => 1,
            ' ' or '-' or '+' => 2,
            _ => 3,
        };
}
