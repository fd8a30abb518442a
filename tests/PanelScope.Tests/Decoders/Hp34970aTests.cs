using CsCheck;
using PanelScope.Decoders;

namespace PanelScope.Tests;

/// <summary>The 34970A's decoder on scripted traffic: the display, the wiring, keys that cut in, and damage.</summary>
public class Hp34970aTests
{
    private const string BothLines = "rx tx";
    private const string CpuLineOnly = "rx";

    private static List<TimelineEntry> Play(string script) => Bus.Timeline("hp34970a", script);

    private static Screen LastScreen(string script) => Play(script).Screens()[^1];

    [Fact]
    public void Flag_bytes_follow_the_2020_table() =>
        Assert.Equal(["ALARM1", "BELL", "MAX", "REMOTE", "SHIFT"], LastScreen("send 0A 81 40 01 01").Indicators);

    [Fact]
    public void Clearing_0E_clears_shift() =>
        Assert.Equal(["AVG"], LastScreen("send 0A 00 C0 00 00; send 01 0E").Indicators);

    [Fact]
    public void Marks_take_no_cell_and_tabs_dim()
    {
        Screen screen = LastScreen("send 00 31 2E 09 32 3B 09 33; send 0D 02");

        Cell[] expected =
        [
            new('1', CellMarks.Period),
            new('2', CellMarks.Semicolon, CellStyle.Dimmed),
            new('3', Style: CellStyle.Cursor),
        ];
        Assert.Equal("1.2;3", screen.Text);
        Assert.Equal(expected, screen.Cells.Take(3));
        Assert.Equal(13, screen.Cells.Count);
    }

    [Fact]
    public void An_unknown_character_shows_its_value() => Assert.Equal(["A<8F><1B>"], Play("send 00 41 8F 1B").Texts());

    [Fact]
    public void Key_byte_66_is_a_key() =>
        Assert.Equal(["Shift+Measure released"], Play("release shifted Measure").Keys());

    [Fact]
    public void An_unknown_command_does_not_lose_sync()
    {
        List<TimelineEntry> entries = Play("chain; send 7E 55 66 33; text OK");

        Assert.Equal(["unknown-command"], entries.Faults());
        Assert.Equal(["OK"], entries.Texts());
    }

    [Fact]
    public void Power_on_names_the_key_that_is_held() =>
        Assert.Equal("Power-on with Shift held, which asks for a full self-test", Play("power-on Shift")[0].Summary);

    [Fact]
    public void Swapped_lines_decode()
    {
        List<TimelineEntry> entries = Play("probe rx=tx tx=rx; text ONE; key Scan; text TWO; shutdown");

        Assert.Equal(["ONE", "TWO"], entries.Texts());
        Assert.Equal(["Scan pressed", "Scan released"], entries.Keys());
        Assert.Empty(entries.Faults());
    }

    [Theory]
    [InlineData(BothLines, "restart")]
    [InlineData(BothLines, "continue")]
    [InlineData(BothLines, "repeat")]
    [InlineData(CpuLineOnly, "restart")]
    [InlineData(CpuLineOnly, "continue")]
    [InlineData(CpuLineOnly, "repeat")]
    public void A_key_may_cut_in_anywhere_and_the_CPU_may_resume_in_any_way(string probes, string resumption)
    {
        // U, f and 3 are also the end byte and the two start bytes.
        const string Text = "Uf3 00.U";
        IEnumerable<int> everyPlace = Enumerable.Range(1, 3 + Text.Length);
        string[] expectedKeys = probes == BothLines ? ["Mon pressed"] : [];

        Assert.All(everyPlace, place =>
        {
            string cutIn = $"cut-in {place} Mon {resumption}";
            List<TimelineEntry> entries = Play($"probe {probes}; text FIRST; {cutIn}; text \"{Text}\"; text LAST");

            Assert.Equal(["FIRST", Text, "LAST"], entries.Texts());
            Assert.Empty(entries.Faults());
            Assert.Equal(expectedKeys, entries.Keys());
        });
    }

    [Theory]
    [InlineData(BothLines, "parity", "parity")]
    [InlineData(BothLines, "framing", "framing")]
    [InlineData(BothLines, "cut", "truncated")]
    [InlineData(CpuLineOnly, "parity", "parity")]
    [InlineData(CpuLineOnly, "framing", "framing")]
    [InlineData(CpuLineOnly, "cut", "truncated")]
    public void A_damaged_frame_never_shows_and_the_next_does(string probes, string damage, string fault)
    {
        int[] placesOfLengthAndData = [3, 4, 5, 6, 7];

        Assert.All(placesOfLengthAndData, place =>
        {
            List<TimelineEntry> entries = Play(
                $"probe {probes}; text ONE; damage {damage} {place}; text fUfU; text TWO"
            );

            Assert.Equal(["ONE", "TWO"], entries.Texts());
            Assert.Contains(fault, entries.Faults());
        });
    }

    [Theory]
    [InlineData(BothLines)]
    [InlineData(CpuLineOnly)]
    public void After_damage_the_next_command_is_found_without_a_gap(string probes)
    {
        IEnumerable<int> everyPlace = Enumerable.Range(1, 7);

        Assert.All(everyPlace, place =>
        {
            string script = $"probe {probes}; text ONE; chain; damage parity {place}; text fUfU; text TWO";
            Assert.Equal(["ONE", "TWO"], Play(script).Texts());
        });
    }

    [Theory]
    [InlineData("rx=rx tx=tx")]
    [InlineData("rx=tx tx=rx")]
    public void A_missing_answer_is_one_fault_and_the_text_still_shows(string probes)
    {
        List<TimelineEntry> entries = Play($"probe {probes}; text ONE; damage no-ack 4; damage no-ack 5; text TWO");

        Assert.Equal(["ONE", "TWO"], entries.Texts());
        Assert.Equal(["no-ack"], entries.Faults());
    }

    [Fact]
    public void Any_flags_and_keys_come_back()
    {
        // Bit 4 of F3 and bit 7 of F4.
        const ulong UnnamedFlags = 0x1080;

        Gen.Select(Gen.UInt, Gen.OneOfConst(Hp34970aProtocol.Keys), Gen.Bool)
            .ForAll(40, sent =>
            {
                (uint flags, string key, bool isShifted) = sent;
                string flagBytes = Bytes.Hex(Convert.FromHexString($"{flags:X8}"));
                string press = isShifted ? "press shifted" : "press";

                List<TimelineEntry> entries = Play($"send 0A {flagBytes}; {press} \"{key}\"");

                ulong shownFlags = Hp34970aProtocol.Indicators.Flags(entries.Screens()[0].Indicators);
                string expectedKey = isShifted ? $"Shift+{key} pressed" : $"{key} pressed";
                Assert.Equal(flags & ~UnnamedFlags, shownFlags);
                Assert.Equal([expectedKey], entries.Keys());
            });
    }

    [Fact]
    public void A_uart_without_parity_is_blamed_on_the_settings_and_not_on_the_instrument()
    {
        MemoryCapture capture = Bus.Synth("hp34970a", "text ONE; text TWO");
        DecoderStack stack = Catalogue.BuiltIn.Parse("uart:rx=rx:tx=tx:baudrate=187500:parity=none,hp34970a");

        Assert.Equal(["settings"], capture.Timeline(stack).Faults().Distinct());
    }
}
