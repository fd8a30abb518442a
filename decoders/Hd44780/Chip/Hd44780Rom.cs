namespace PanelScope.Decoders;

/// <summary>The usual character ROM, A00.</summary>
internal static class Hd44780Rom
{
    /// <summary>The codes below this show the eight user characters, twice over.</summary>
    public const int UserCodes = 0x10;

    private const int FirstKatakana = 0xA1;
    private const int Degree = 0xDF;
    private const int FirstSymbol = 0xE0;

    // E0 to FF. The gaps have no character that is one column wide: a raised -1, x with a bar, and three kanji.
    private const string Symbols = "αäβεµσρg√\uFFFDjˣ¢£ñöpqθ∞ΩüΣπ\uFFFDy\uFFFD\uFFFD\uFFFD÷ █";

    /// <summary><see cref="Cell.Unknown"/> for a user character, and for a code that this ROM leaves empty.</summary>
    public static char Character(byte code) =>
        code switch
        {
            0x5C => '¥',
            0x7E => '→',
            0x7F => '←',
            >= 0x20 and < 0x7E => (char)code,
            0xA0 => ' ',
            Degree => '°',
            >= FirstKatakana and < Degree => (char)('｡' + code - FirstKatakana),
            >= FirstSymbol => Symbols[code - FirstSymbol],
            _ => Cell.Unknown,
        };

    public static Cell CellOf(byte code)
    {
        char character = Character(code);
        if (character != Cell.Unknown)
            return new Cell(character);
        return new Cell(character) { Code = code, IsUserCharacter = code < UserCodes };
    }

    /// <summary>The code of a script's character.</summary>
    public static byte CodeOf(char character)
    {
        for (int code = 0; code <= byte.MaxValue && character != Cell.Unknown; code++)
        {
            if (Character((byte)code) == character)
                return (byte)code;
        }

        throw Bytes.NoSuchCharacter(character);
    }
}
