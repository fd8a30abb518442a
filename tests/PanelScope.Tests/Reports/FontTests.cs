using PanelScope.Decoders;

namespace PanelScope.Tests;

public class FontTests
{
    /// <summary>The bit of each segment in the words that the 53131A sends to its display.</summary>
    private static readonly Dictionary<Segments, int> BitsOf53131A = new()
    {
        [Segments.Top] = 0x0080,
        [Segments.UpperRight] = 0x0008,
        [Segments.LowerRight] = 0x0400,
        [Segments.Bottom] = 0x4000,
        [Segments.LowerLeft] = 0x8000,
        [Segments.UpperLeft] = 0x0004,
        [Segments.MiddleLeft] = 0x0002,
        [Segments.MiddleRight] = 0x0001,
        [Segments.CentreUpper] = 0x0040,
        [Segments.CentreLower] = 0x2000,
        [Segments.DiagonalUpperLeft] = 0x0020,
        [Segments.DiagonalUpperRight] = 0x0010,
        [Segments.DiagonalLowerLeft] = 0x1000,
        [Segments.DiagonalLowerRight] = 0x0800,
    };

    [Fact]
    public void Every_character_of_the_matrix_display_can_be_drawn()
    {
        IEnumerable<char> characters = Enumerable
            .Range(0, 256)
            .Select(code => M66004.Character((byte)code))
            .OfType<char>();

        Assert.All(characters, character => Assert.NotNull(MatrixFont.Find(character)));
    }

    [Fact]
    public void ASCII_and_what_the_HD44780_has_beyond_it_can_be_drawn()
    {
        IEnumerable<char> ascii = Enumerable.Range(' ', 95).Select(code => (char)code);
        IEnumerable<char> katakana = Enumerable.Range(0xFF61, 63).Select(code => (char)code);
        IEnumerable<char> characters = [.. ascii, .. katakana, .. "¥→←°µΩ█αβεθπρσΣäñöü¢£÷√∞千万円"];

        Assert.All(characters, character => Assert.NotNull(MatrixFont.Find(character)));
    }

    [Fact]
    public void Every_character_of_the_segment_displays_can_be_drawn()
    {
        IEnumerable<char> lcd = Enumerable.Range(0, 128).Select(HpLcdProtocol.Character).OfType<char>();
        IEnumerable<char> ascii = Enumerable.Range(' ', 95).Select(code => (char)code);
        IEnumerable<char> characters = lcd.Concat(ascii).Except(Cell.MarkCharacters);

        Assert.All(characters, character => Assert.NotNull(SegmentFont.Find(character)));
    }

    // The real instrument's patterns. Its %, ? and brackets are left out, since ours are drawn differently.
    [Theory]
    [InlineData("0123456789", new[] { 0xC48C, 0x2040, 0xC08B, 0x4489, 0x040F, 0x4487, 0xC487, 0x0488, 0xC48F, 0x448F })]
    [InlineData("ABCDGHI", new[] { 0x848F, 0x64C9, 0xC084, 0x64C8, 0xC485, 0x840F, 0x60C0 })]
    [InlineData("KLMNOPQR", new[] { 0x8816, 0xC004, 0x843C, 0x8C2C, 0xC48C, 0x808F, 0xCC8C, 0x888F })]
    [InlineData("STUVWXYZ", new[] { 0x44A1, 0x20C0, 0xC40C, 0x9014, 0x9C0C, 0x1830, 0x2030, 0x5090 })]
    [InlineData("md+-/=* ", new[] { 0xA403, 0xC40B, 0x2043, 0x0003, 0x1010, 0x4003, 0x3873, 0x0000 })]
    public void Segment_glyphs_are_those_of_a_real_display(string characters, int[] patterns) =>
        Assert.Equal(patterns, characters.Select(PatternOn53131A));

    [Theory]
    [InlineData('E', 0xC087)]
    [InlineData('F', 0x8087)]
    public void E_and_F_have_a_shorter_middle_bar_than_the_real_display(char character, int realPattern)
    {
        int expected = realPattern & ~BitsOf53131A[Segments.MiddleRight];

        Assert.Equal(expected, PatternOn53131A(character));
    }

    // The usual codes of a 7-segment digit, with segments a to g in bits 0 to 6.
    [Theory]
    [InlineData('0', 0x3F)]
    [InlineData('1', 0x06)]
    [InlineData('2', 0x5B)]
    [InlineData('3', 0x4F)]
    [InlineData('4', 0x66)]
    [InlineData('5', 0x6D)]
    [InlineData('6', 0x7D)]
    [InlineData('7', 0x07)]
    [InlineData('8', 0x7F)]
    [InlineData('9', 0x6F)]
    [InlineData('-', 0x40)]
    [InlineData(' ', 0x00)]
    public void Channel_digits_are_the_usual_seven_segments(char character, int code)
    {
        var expected = (Segments)code;
        if (expected.HasFlag(Segments.MiddleLeft))
            expected |= Segments.MiddleRight;

        Assert.Equal(expected, SegmentFont.FindDigit(character));
    }

    [Fact]
    public void A_channel_digit_cannot_show_a_diagonal() => Assert.Null(SegmentFont.FindDigit('X'));

    // Column by column from the left, with the top dot in the lowest bit. No glyph here is the same when mirrored.
    [Theory]
    [InlineData('F', new[] { 0x7F, 0x09, 0x09, 0x09, 0x01 })]
    [InlineData('L', new[] { 0x7F, 0x40, 0x40, 0x40, 0x40 })]
    [InlineData('P', new[] { 0x7F, 0x09, 0x09, 0x09, 0x06 })]
    [InlineData('1', new[] { 0x00, 0x42, 0x7F, 0x40, 0x00 })]
    [InlineData('4', new[] { 0x18, 0x14, 0x12, 0x7F, 0x10 })]
    [InlineData('h', new[] { 0x7F, 0x04, 0x04, 0x04, 0x78 })]
    [InlineData('→', new[] { 0x08, 0x08, 0x2A, 0x1C, 0x08 })]
    [InlineData('←', new[] { 0x08, 0x1C, 0x2A, 0x08, 0x08 })]
    [InlineData('ｺ', new[] { 0x42, 0x42, 0x42, 0x42, 0x7E })]
    public void Matrix_glyphs_are_the_right_way_round(char character, int[] columns)
    {
        ulong dots = MatrixFont.Find(character)!.Value;

        IEnumerable<int> actual = Enumerable.Range(0, 5).Select(column => (int)((dots >> (7 * column)) & 0x7F));

        Assert.Equal(columns, actual);
    }

    [Fact]
    public void No_two_ASCII_characters_look_alike_on_the_matrix()
    {
        IEnumerable<ulong?> glyphs = Enumerable.Range(' ', 95).Select(code => MatrixFont.Find((char)code));

        Assert.Distinct(glyphs.OfType<ulong>());
    }

    private static int PatternOn53131A(char character)
    {
        Segments lit = SegmentFont.Find(character)!.Value;
        return BitsOf53131A.Where(segment => lit.HasFlag(segment.Key)).Sum(segment => segment.Value);
    }
}
