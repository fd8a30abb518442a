using PanelScope.Decoders;

namespace PanelScope.Tests;

/// <summary>Pauses, abandoned frames, keys that cut in and power events on the 34970A's link.</summary>
public class Hp34970aPauseTests
{
    private const string Both = "hp34970a:rx=D0:tx=D1";
    private const string CpuOnly = "hp34970a:rx=D0";
    private const string PanelOnly = "hp34970a:tx=D1";

    private static readonly string First = Hp34970aTraffic.Text("ONE");
    private static readonly string Last = Hp34970aTraffic.Text("TWO");

    private static List<TimelineEntry> Play(string stack, string traffic) =>
        [.. Hp34970aTraffic.Capture(traffic).Timeline(Catalogue.BuiltIn.Parse(stack))];

    private static string Key(string keyByte) => $"p66 c99 p{keyByte} c00 p55";

    [Theory]
    [InlineData(Both)]
    [InlineData(CpuOnly)]
    [InlineData(PanelOnly)]
    public void A_pause_anywhere_changes_nothing(string stack)
    {
        // The texts, flags and key hold the start bytes, the end byte and their answers as data.
        string chain = $"{Hp34970aTraffic.Command("0A 04 66 00 99 33")} {Hp34970aTraffic.Text("f3Uf\t33ff")}";
        string[] bytes = $"p33 cCC p02 c00 p00 c00 p55 {chain} {Key("66")} {Last}".Split(' ');
        string[] expected = [.. Play(stack, $"~ {string.Join(' ', bytes)}").Select(entry => entry.Summary)];

        Assert.Empty(Play(stack, $"~ {string.Join(' ', bytes)}").Faults());
        Assert.Equal(expected, Play(stack, $"~ {string.Join(" ~ ", bytes)}").Select(entry => entry.Summary));
        Assert.All(Enumerable.Range(1, bytes.Length - 1), place =>
        {
            string paused = $"~ {string.Join(' ', bytes[..place])} ~ {string.Join(' ', bytes[place..])}";
            Assert.Equal(expected, Play(stack, paused).Select(entry => entry.Summary));
        });
    }

    [Theory]
    [InlineData(Both, "")]
    [InlineData(CpuOnly, "")]
    [InlineData(Both, "p66 c99 p01 c00 p55 ~")]
    [InlineData(CpuOnly, "p66 c99 p01 c00 p55 ~")]
    public void An_abandoned_frame_is_one_fault_even_if_the_next_would_fill_it(string stack, string between)
    {
        string[] bytes = Hp34970aTraffic.Text("ABCDEFGHIJ").Split(' ');

        Assert.All(Enumerable.Range(2, 11), sentBytes =>
        {
            string abandoned = string.Join(' ', bytes[..(2 * sentBytes)]);
            List<TimelineEntry> entries = Play(stack, $"~ {First} ~ {abandoned} ~ {between} {Last}");

            Assert.Equal(["ONE", "TWO"], entries.Texts());
            Assert.Single(entries.Faults(), "truncated");
        });
    }

    [Theory]
    [InlineData(Both)]
    [InlineData(CpuOnly)]
    public void Calls_to_a_panel_that_died_in_a_text_are_not_its_letters(string stack)
    {
        List<TimelineEntry> entries = Play(stack, $"~ {First} ~ c66 p99 c00 p00 c03 p00 c41 ~ c66 ~ c66 ~ c66 ~ c66");

        Assert.Equal(["ONE"], entries.Texts());
        Assert.Contains("truncated", entries.Faults());
        Assert.Equal(["no-ack", "no-ack", "no-ack", "no-ack"], entries.Faults().TakeLast(4));
    }

    [Theory]
    [InlineData(Both)]
    [InlineData(CpuOnly)]
    public void After_a_key_the_CPU_may_do_anything_at_any_time(string stack)
    {
        const string UpToTheKey = "c66 p99 c00 p00 c07 p00 c41";
        string whole = Hp34970aTraffic.Text("ABCDEFG");
        string rest = whole[$"{UpToTheKey} p00".Length..];
        string keys = string.Join(' ', Enumerable.Repeat(Key("80"), 5));
        (string Traffic, string[] Texts)[] sequels =
        [
            ("", ["ONE"]),
            (Last, ["ONE", "TWO"]),
            (whole, ["ONE", "ABCDEFG"]),
            (rest, ["ONE", "ABCDEFG"]),
            ($"c41 p00 {rest}", ["ONE", "ABCDEFG"]),
            ($"{Hp34970aTraffic.Command("0D 01 00")} {Last}", ["ONE", "TWO"]),
        ];

        foreach (string between in (string[])["", "~", $"~ {Key("41")} ~", keys])
        {
            Assert.All(sequels, sequel =>
            {
                List<TimelineEntry> entries = Play(
                    stack,
                    $"~ {First} ~ {UpToTheKey} {Key("01")} {between} {sequel.Traffic}"
                );

                Assert.Empty(entries.Faults());
                Assert.Equal(sequel.Texts, entries.Texts());
            });
        }
    }

    [Fact]
    public void A_capture_may_start_in_a_pause()
    {
        List<TimelineEntry> entries = Play(Both, $"~ c41 p00 c42 p00 c55 ~ {Last}");

        Assert.Empty(entries.Faults());
        Assert.Equal(["TWO"], entries.Texts());
    }

    [Theory]
    [InlineData(Both)]
    [InlineData(CpuOnly)]
    public void A_power_on_leaves_nothing_of_the_old_screen(string stack)
    {
        string[] commands = ["00 01 41", "0C 03 31 30 34", "0A 04 01 00 00 00", "08 01 00", "0D 01 00"];
        string lit = string.Join(' ', commands.Select(Hp34970aTraffic.Command));
        string bell = Hp34970aTraffic.Command("0A 04 01 00 00 00");
        const string PowerOn = "p33 cCC p02 c00 p00 c00 p55";

        Screen[] screens = Play(stack, $"~ {lit} c55 ~ {PowerOn} ~ {bell} c55").Screens();

        Screen cleared = screens[^2];
        Assert.Equal(("", null), (cleared.Text, cleared.Channel));
        Assert.Empty(cleared.Indicators);
        Assert.Empty(cleared.CellsWith(CellStyle.Cursor));
        Assert.Equal(["BELL"], screens[^1].Indicators);
        Assert.Empty(screens[^1].DimmedIndicators);
        Assert.Empty(Play(stack, $"~ {PowerOn} ~ {PowerOn}").Screens());
    }

    [Fact]
    public void Rubbish_is_no_fault_after_a_shutdown_until_the_next_frame()
    {
        const string Shutdown = "c66 p99 c86 p00 c55 c55";

        Assert.Empty(Play(Both, $"~ {Shutdown} cFC pE0 ~ c80").Faults());
        Assert.Contains("bad-frame", Play(Both, $"~ {Shutdown} ~ {First} ~ cFC").Faults());
    }

    [Theory]
    [InlineData(0.92)]
    [InlineData(0.94)]
    [InlineData(0.945)]
    [InlineData(1.06)]
    [InlineData(1.08)]
    public void A_panel_with_the_wrong_rate_leaves_the_texts_whole(double panelSpeed)
    {
        string cutInto = $"c66 p99 c00 p00 c02 p00 c41 {Key("80")} c42 p00 c55";
        MemoryCapture capture = Hp34970aTraffic.Capture($"~ {First} ~ {cutInto} {Key("01")} {Last}", 1, panelSpeed);

        List<TimelineEntry> entries = [.. capture.Timeline(Catalogue.BuiltIn.Parse(Both))];
        Assert.Equal(["ONE", "AB", "TWO"], entries.Texts());
        Assert.NotEmpty(entries.Faults());
    }
}
