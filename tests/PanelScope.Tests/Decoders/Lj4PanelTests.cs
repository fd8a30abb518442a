namespace PanelScope.Tests;

public class Lj4PanelTests
{
    private static List<TimelineEntry> Play(string script) => Bus.Timeline("lj4panel", script);

    [Fact]
    public void The_datasheets_example_wraps_and_overwrites() =>
        Assert.Equal("AA     C     AAA", Play("send F5 ED 41 41 41 41 41 F4 E7 41 42 43").Texts()[^1]);

    [Fact]
    public void The_datasheets_user_character_is_an_F()
    {
        Cell cell = Play("send FC 00 FE 90 90 90 80; send E0 90").Screens()[^1].Cells[0];
        string[] rows =
        [
            .. Enumerable
                .Range(0, 7)
                .Select(row =>
                    string.Concat(
                        Enumerable
                            .Range(0, 5)
                            .Select(column => (cell.Pattern >> ((7 * column) + row) & 1) == 1 ? '#' : '.')
                    )
                ),
        ];
        Assert.Equal(["#####", "#....", "#....", "####.", "#....", "#....", "#...."], rows);
    }

    [Fact]
    public void Some_codes_are_not_ASCII() => Assert.Equal(["¥‾█ ｱ"], Play("send E0 5C 7E 7F A0 B1").Texts());

    [Fact]
    public void Modes_keep_the_text() =>
        Assert.Equal(
            [("A", 1, false), ("A", 0, false), ("A", 1, true), ("A", 0.5 / 7, false)],
            Play("text A; send F0; send F3; send F1 08")
                .Screens()
                .Select(screen => (screen.Text, screen.Brightness, screen.IsAllLit))
        );

    [Fact]
    public void A_position_before_each_character_makes_one_screen() =>
        Assert.Equal(["ABC"], Play("send F4 E0 41 E1 42 E2 43").Texts());

    [Fact]
    public void The_tail_of_a_user_character_at_the_start_sets_nothing() =>
        Assert.Equal(["16 TONER LOW"], Play("send 00 7E 48 48 48 40; text \"16 TONER LOW\"").Texts());

    [Fact]
    public void Cursors_are_independent() =>
        Assert.Equal([0, 15], Play("text A; send 10 13 1F 83").Screens()[^1].CellsWith(CellStyle.Cursor));

    [Theory]
    [InlineData("load pulsed; clock low")]
    [InlineData("load held; clock low")]
    [InlineData("load held; clock high")]
    public void Each_way_of_driving_gives_the_keys_and_LEDs(string style)
    {
        List<TimelineEntry> entries = Play($"{style}; text A; indicators LED5 LED7; key KEY7; text B; key KEY0");
        Assert.Equal(["KEY7 pressed", "KEY7 released", "KEY0 pressed", "KEY0 released"], entries.Keys());
        Assert.Equal(["LED5", "LED7"], entries.Screens()[^1].Indicators);
    }
}
