using PanelScope.Decoders;
using PanelScope.Reports;
using static PanelScope.Tests.MadeScreens;

namespace PanelScope.Tests;

/// <summary>Diffs of rows and of pictures.</summary>
public sealed class ScreenDiffTests
{
    private const int Columns = 80;

    [Theory]
    [InlineData("Temp 10.5C", "Error 1", false, false)]
    [InlineData("Temp 10.5C", "Error 1", true, true)]
    [InlineData("Temp  9.5F", "Error 1", false, true)]
    [InlineData("Set   9.5C", "Error 1", false, true)]
    [InlineData("Temp  9.5C", "Error 2", false, true)]
    public void In_rows_only_the_digits_of_measurements_are_no_difference(
        string upper,
        string lower,
        bool comparesDigits,
        bool differs
    )
    {
        CaptureDiff diff = Diff(OfRows("Temp  9.5C", "Error 1"), OfRows(upper, lower), comparesDigits);

        Assert.Equal(differs, diff.Differs);
    }

    [Theory]
    [InlineData("U 1.50V", "U 1.50mV", true)]
    [InlineData("U 1.50V", "U 15.0V", true)]
    [InlineData("U 1.50VDC", "U 1.50VAC", true)]
    [InlineData("U 1,50V", "U -12,75V", false)]
    [InlineData("P 999.5W", "P 1,000.5W", false)]
    public void In_rows_the_prefix_unit_and_range_are_compared(string good, string bad, bool differs) =>
        Assert.Equal(differs, Diff(OfRows(good), OfRows(bad)).Differs);

    [Fact]
    public void An_indicator_that_comes_with_a_reading_is_compared()
    {
        Screen reading = OfRows("1.50V");

        Assert.True(Diff(reading, reading with { Indicators = ["AUTO"] }).Differs);
    }

    [Fact]
    public void Another_shape_of_a_user_character_is_a_difference()
    {
        static Screen With(ulong shape) =>
            OfRows("  5V").WithCell(0, new Cell(Cell.Unknown) { Code = 1, Pattern = shape });

        string[] lines = [.. Diff(With(MatrixFont.Dot(0, 0)), With(MatrixFont.Dot(4, 7))).Lines(Columns)];

        Assert.Contains(lines, line => line.StartsWith('-') && line.EndsWith("<01> is 1000000000000000"));
        Assert.Contains(lines, line => line.StartsWith('+') && line.EndsWith("<01> is 0000000000000001"));
    }

    [Fact]
    public void Pictures_that_differ_are_placed_counted_and_drawn_around_the_place()
    {
        Screen good = OfPixels(128, 64, (x, y) => x is 40 or 41 && y == 20);
        Screen bad = OfPixels(128, 64, (x, y) => x == 43 && y == 21);

        string[] lines = [.. Diff(good, bad).Lines(Columns)];

        Assert.Contains(
            "  The pictures differ in 3 pixels within x 40 to 43, y 20 to 21: 2 lit only in -, 1 only in +.",
            lines
        );
        Assert.Contains("- │        ▀▀          │", lines);
        Assert.Contains("+ │           ▄        │", lines);
    }

    [Theory]
    [InlineData("#?", "Only one of the captures wrote 1 pixel of the picture.")]
    [InlineData("##.", "The sizes differ: - 2x1, + 3x1.")]
    public void What_cannot_be_compared_is_not_called_dark(string other, string words)
    {
        string[] lines = [.. Diff(OfPixels("##"), OfPixels(other)).Lines(Columns)];

        Assert.Contains($"  {words}", lines);
        Assert.DoesNotContain(lines, line => line.Contains("lit only"));
    }

    private static CaptureDiff Diff(Screen good, Screen bad, bool comparesDigits = false) =>
        CaptureDiff.Of(_ => SideOf(good, comparesDigits), _ => SideOf(bad, comparesDigits));

    private static DiffSide SideOf(Screen screen, bool comparesDigits)
    {
        var log = new ExchangeLog(DecoderStack.Of(Hp34401a.Descriptor), comparesDigits);
        log.OnExchange(new Exchange(0, 1, Side.Cpu, "text", screen.Content()) { Written = screen });
        return new DiffSide("capture", Rate: 1000, log);
    }
}
