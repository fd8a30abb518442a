namespace PanelScope.Tests;

public class ScreenTests
{
    [Fact]
    public void Rows_lose_their_trailing_blanks_and_make_the_text()
    {
        var screen = new Screen { Cells = [.. "Hi  a b ".Select(character => new Cell(character))], Columns = 4 };

        Assert.Equal(["Hi", "a b"], screen.Rows);
        Assert.Equal("Hi\na b", screen.Text);
        Assert.Equal("\"Hi\" / \"a b\"", screen.Describe());
    }

    [Fact]
    public void A_pictures_rows_are_padded_to_bytes_with_the_leftmost_pixel_highest()
    {
        var picture = Picture.Of(9, 2, (x, y) => y == 1 && x == 8 ? null : x == y);

        Assert.Equal([0x80, 0x00, 0x40, 0x00], picture.LitBits.ToArray());
        Assert.Equal([0x00, 0x00, 0x00, 0x80], picture.UnknownBits.ToArray());
        Assert.True(picture.IsLit(1, 1));
        Assert.False(picture.IsKnown(8, 1));
        Assert.StartsWith("9x2 pixels, 2 lit, 1 unknown, #", picture.ToString());
    }

    [Fact]
    public void A_pixel_that_was_never_written_differs_from_a_dark_one()
    {
        var dark = new Screen { Pixels = Picture.Of(8, 1, (_, _) => false) };
        var unwritten = new Screen { Pixels = Picture.Of(8, 1, (_, _) => null) };

        Assert.Equal(dark, new Screen { Pixels = Picture.Of(8, 1, (_, _) => false) });
        Assert.NotEqual(dark, unwritten);
        Assert.NotEqual(dark.Describe(), unwritten.Describe());
    }
}
