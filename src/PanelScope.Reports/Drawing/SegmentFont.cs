namespace PanelScope.Reports;

/// <summary>
/// Our own glyphs for 14 segments. The letters follow the bits of <see cref="Segments"/>: a to f clockwise from the top,
/// g and h the middle bars, i and j the centre, and k, l, m, n the diagonals from the upper left to the lower right.
/// </summary>
internal static class SegmentFont
{
    private static readonly Dictionary<char, Segments> Fourteen = Parse(
        """
        0abcdef 1ij 2abdegh 3abcdh 4bcfgh 5acdfgh 6acdefgh 7abc 8abcdefgh 9abcdfgh
        Aabcefgh Babcdhij Cadef Dabcdij Eadefg Faefg Gacdefh Hbcefgh Iadij Jbcde Kefgln Ldef Mbcefkl
        Nbcefkn Oabcdef Pabefgh Qabcdefn Rabefghn Sacdhk Taij Ubcdef Veflm Wbcefmn Xklmn Yklj Zadlm
        adegj bcdefgh cdegh dbcdegh edegm fghjl gabcdfgh hcefgh ij jbcd kijln lij mceghj ncegh
        ocdegh pabefgh qabcfgh regh sdhn tdefg ucde vem wcemn xklmn ybcdhi zdgm
        +ghij -gh *ghijklmn /lm \kn =dgh _d (ln )km <ln >km [adef ]abcd {adgkm }adhln |ij ^mn ~a
        'l `k "fi ?abhj !bc #bcdghij $acdfghij %cfghklmn &adegkln @abdefhi
        →ghkm µefgi ≠dghlm Σadkm ∠dlm █abcdefghijklmn
        """
    );

    private static readonly Dictionary<char, Segments> Seven = Parse(
        "0abcdef 1bc 2abdegh 3abcdgh 4bcfgh 5acdfgh 6acdefgh 7abc 8abcdefgh 9abcdfgh"
    );

    public const Segments AllSeven = (Segments)0xFF;

    public static Segments? Find(char character) =>
        character == ' ' ? Segments.None
        : Fourteen.TryGetValue(character, out Segments lit) ? lit
        : null;

    public static Segments? FindDigit(char character) =>
        Seven.TryGetValue(character, out Segments lit) ? lit
        : Find(character) is { } wide && (wide & ~AllSeven) == 0 ? wide
        : null;

    private static Dictionary<char, Segments> Parse(string glyphs) =>
        glyphs
            .Split((char[])[' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
            .ToDictionary(glyph => glyph[0], glyph => (Segments)glyph[1..].Sum(letter => 1 << (letter - 'a')));
}
