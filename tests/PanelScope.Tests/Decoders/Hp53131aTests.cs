using System.Text.RegularExpressions;

namespace PanelScope.Tests;

public partial class Hp53131aTests
{
    private const string Frequency =
        "1000CC8C 00100000 2000C087 00202040 4008888F 00400000 80008087 00802030 80000000 0108C084 80000000 02008C2C 80000000 0400C087 80000000 0800C40C";
    private const string LimitTest =
        "10000000 00108087 2000843C 00208087 400860C0 0040C48C 8000C004 00800000 80000000 010B20C0 00108087 020044A1 00208087 0400C087 0040C48C 080020C0";

    [Fact]
    public void A_real_units_frames_read_as_stated()
    {
        Screen[] screens = Send($"{Frequency} {Frequency} {LimitTest}").Screens();
        Assert.Equal(["FREQUENCY 1", "LIM TEST: OFF"], screens.Select(screen => screen.Text));
        Assert.All(screens, screen => Assert.Equal(["Ch1", "Freq"], screen.Indicators));
        Assert.Equal([9, 10, 11], screens[1].CellsWith(CellStyle.Bright));
    }

    [Fact]
    public void An_unknown_pattern_keeps_its_segments()
    {
        Cell cell = Send(Frequency.Replace("00100000", "00104080")).Screens()[0].Cells[11];
        Assert.Equal((Cell.Unknown, (ulong)(Segments.Top | Segments.Bottom)), (cell.Character, cell.Pattern));
    }

    [Fact]
    public void Blinking_does_not_flood_the_timeline() =>
        Assert.Equal(
            3,
            Bus.Timeline("hp53131a", "text ABC; bright 2; repeat 5; blink; refresh 2; end").Screens().Length
        );

    [Theory]
    [InlineData("AUTO: ON")]
    [InlineData("10.000,0")]
    [InlineData("GATE 0.100")]
    [InlineData("TOO LOW 0")]
    public void Zero_and_O_go_by_their_neighbours(string text) =>
        Assert.Equal([text], Bus.Timeline("hp53131a", $"text \"{text}\"").Texts());

    private static List<TimelineEntry> Send(string words) =>
        Bus.Timeline("hp53131a", $"send {Pairs().Replace(words, "$0 ")}");

    [GeneratedRegex(@"\w\w")]
    private static partial Regex Pairs();
}
