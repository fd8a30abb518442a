namespace PanelScope.Tests;

public class SafeTextTests
{
    [Theory]
    [InlineData(0x00, @"\x00")]
    [InlineData(0x0A, @"\x0A")]
    [InlineData(0x1B, @"\x1B")]
    [InlineData(0x7F, @"\x7F")]
    [InlineData(0x9B, @"\x9B")]
    [InlineData(0x2028, @"\u2028")]
    [InlineData(0x2029, @"\u2029")]
    [InlineData(0x202A, @"\u202A")]
    [InlineData(0x202E, @"\u202E")]
    [InlineData(0x2066, @"\u2066")]
    [InlineData(0x2069, @"\u2069")]
    [InlineData(0xFFFE, @"\uFFFE")]
    [InlineData(0xFFFF, @"\uFFFF")]
    public void Control_and_direction_characters_are_spelled_out(int code, string spelled) =>
        Assert.Equal($"µ{spelled}s", SafeText.Printable($"µ{(char)code}s"));

    [Theory]
    [InlineData("")]
    [InlineData(@"C:\new ~")]
    [InlineData("4.7 kΩ ｱ \uFFFD")]
    public void Other_text_is_left_alone(string text) => Assert.Equal(text, SafeText.Printable(text));

    [Theory]
    [InlineData("=A1", "'=A1")]
    [InlineData("+1.5 VDC", "'+1.5 VDC")]
    [InlineData("-OVLD", "'-OVLD")]
    [InlineData("@SUM", "'@SUM")]
    [InlineData("  =A1", "'  =A1")]
    [InlineData("\t=A1", @"\x09=A1")]
    [InlineData("A=1", "A=1")]
    [InlineData(" ", " ")]
    public void No_CSV_cell_is_a_formula(string text, string cell) => Assert.Equal(cell, SafeText.CsvCell(text));

    [Theory]
    [InlineData("a-b_c./D0:rx=1,+@", "a-b_c./D0:rx=1,+@")]
    [InlineData("", "''")]
    [InlineData("my capture.sr", "'my capture.sr'")]
    [InlineData("$HOME", "'$HOME'")]
    [InlineData("rx=!D0", "'rx=!D0'")]
    [InlineData("it's", @"'it'\''s'")]
    [InlineData("a\nb", @"$'a\012b'")]
    [InlineData("it's\\\u202E", @"$'it\'s\\\342\200\256'")]
    public void A_shell_argument_is_quoted_where_it_must_be(string text, string argument) =>
        Assert.Equal(argument, SafeText.ShellArgument(text));
}
