namespace PanelScope.Tests;

/// <summary>The 34401A's decoder on scripted traffic: the display, Shift, pauses and damage.</summary>
public class Hp34401aTests
{
    private static List<TimelineEntry> Play(string script) => Bus.Timeline("hp34401a", script);

    private static Screen LastScreen(string script) => Play(script).Screens()[^1];

    [Fact]
    public void Marks_take_no_cell()
    {
        Screen screen = LastScreen("send 00 FF 41 8D 31 84 81 32 86 6D 8C 90 00 00");

        Assert.Equal("A:1.2,m:<90>", screen.Text);
        Assert.Equal([0], screen.CellsWith(CellStyle.Blinking));
    }

    [Fact]
    public void Annunciators_follow_the_table() =>
        Assert.Equal(["*", "4W", "MATH", "RATIO"], LastScreen("send 7F 00 81 41 00").Indicators);

    [Fact]
    public void Blinks_add_up_until_the_next_text()
    {
        Screen[] screens = Play("text ABC; send 00 49 00; send 2B 49 00; text ABC").Screens();

        IEnumerable<string> blinking = screens.Select(screen => string.Join(' ', screen.CellsWith(CellStyle.Blinking)));
        Assert.Equal(["", "0", "0 11", ""], blinking);
    }

    [Fact]
    public void Shift_is_tracked_from_the_keys()
    {
        Screen[] screens = Play("text A; key Shift; key Shift; key Shift; key shifted Up").Screens();

        IEnumerable<bool> isShiftLit = screens.Select(screen => screen.Indicators.Contains("SHIFT"));
        Assert.Equal([false, true, false, true, false], isShiftLit);
    }

    [Fact]
    public void Key_data_that_is_BB_ends_no_frame() =>
        Assert.Equal(["Shift+Up pressed", "Cont pressed"], Play("key shifted Up; key Cont").Keys());

    [Theory]
    [InlineData("first", "34401-66502")]
    [InlineData("later", "header FF")]
    public void The_panel_version_is_reported(string panel, string words) =>
        Assert.Contains(words, Play($"panel {panel}; text A")[0].Summary);

    [Theory]
    [InlineData("13 25", "unknown-command")]
    [InlineData("12 34", "bad-frame")]
    public void Without_SO_only_Hamming_words_make_a_command(string bytes, string fault) =>
        Assert.Equal([fault], Play($"probe clk mosi; text A; send {bytes} 00").Faults());

    [Fact]
    public void A_pause_inside_a_byte_is_no_fault()
    {
        List<TimelineEntry> entries = Play("damage pause 3; damage pause 4; damage pause 7; text ABC");

        Assert.Equal(["ABC"], entries.Texts());
        Assert.Empty(entries.Faults());
    }

    [Fact]
    public void An_extra_clock_in_the_very_last_byte_loses_its_frame() =>
        Assert.Equal(["A", "C"], Play("text A; damage extra-clock 5; text B; text C").Texts());

    [Fact]
    public void A_silent_SO_is_no_answer() => Assert.Equal(["no-ack"], Play("dead panel; text ABC").Faults());
}
