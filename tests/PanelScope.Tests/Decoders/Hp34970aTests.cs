using CsCheck;

namespace PanelScope.Tests;

public class Hp34970aTests
{
    private static List<TimelineEntry> Play(string script) => Bus.Timeline("hp34970a", script);

    [Fact]
    public void Flag_bytes_follow_the_2020_table() =>
        Assert.Equal(
            ["ALARM1", "BELL", "MAX", "REMOTE", "SHIFT"],
            Play("send 0A 81 40 01 01").Screens()[^1].Indicators
        );

    [Fact]
    public void Clearing_0E_clears_shift() =>
        Assert.Equal(["AVG"], Play("send 0A 00 C0 00 00; send 01 0E").Screens()[^1].Indicators);

    [Fact]
    public void Marks_take_no_cell_and_tabs_dim()
    {
        Screen screen = Play("send 00 31 2E 09 32 3B 09 33; send 0D 02").Screens()[^1];
        Assert.Equal("1.2;3", screen.Text);
        Assert.Equal(
            [
                new Cell('1', CellMarks.Period),
                new Cell('2', CellMarks.Semicolon, CellStyle.Dimmed),
                new Cell('3', Style: CellStyle.Cursor),
            ],
            screen.Cells.Take(3)
        );
        Assert.Equal(13, screen.Cells.Count);
    }

    [Fact]
    public void An_unknown_character_shows_its_value() => Assert.Equal(["A<8F><1B>"], Play("send 00 41 8F 1B").Texts());

    [Fact]
    public void Key_byte_66_is_a_key() =>
        Assert.Equal(["Shift+Measure released"], Play("release shifted Measure").Keys());

    [Fact]
    public void An_unknown_command_keeps_the_step()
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
    [InlineData("rx tx")]
    [InlineData("rx")]
    public void A_key_may_cut_in_anywhere_and_the_CPU_may_resume_in_any_way(string probes)
    {
        foreach (
            (string then, int place) in from then in (string[])["restart", "continue", "repeat"]
            from place in Enumerable.Range(1, 11)
            select (then, place)
        )
        {
            List<TimelineEntry> entries = Play(
                $"probe {probes}; text FIRST; cut-in {place} Mon {then}; text \"Uf3 00.U\"; text LAST"
            );
            Assert.True(
                entries.Texts().SequenceEqual(["FIRST", "Uf3 00.U", "LAST"]) && entries.Faults().Length == 0,
                $"{then} at {place}: {string.Join(" / ", entries.Select(entry => entry.Summary))}"
            );
            Assert.Equal(probes == "rx" ? [] : ["Mon pressed"], entries.Keys());
        }
    }

    [Theory]
    [InlineData("parity", "parity")]
    [InlineData("framing", "framing")]
    [InlineData("cut", "truncated")]
    public void A_damaged_frame_never_shows_and_the_next_does(string damage, string fault) =>
        Assert.All(
            from probes in (string[])["rx tx", "rx"]
            from place in Enumerable.Range(3, 5)
            select Play($"probe {probes}; text ONE; damage {damage} {place}; text fUfU; text TWO"),
            entries =>
            {
                Assert.Equal(["ONE", "TWO"], entries.Texts());
                Assert.Contains(fault, entries.Faults());
            }
        );

    [Theory]
    [InlineData("rx tx")]
    [InlineData("rx")]
    public void After_damage_the_next_command_is_found_without_a_gap(string probes) =>
        Assert.All(Enumerable.Range(1, 7), place =>
            Assert.Equal(
                ["ONE", "TWO"],
                Play($"probe {probes}; text ONE; chain; damage parity {place}; text fUfU; text TWO").Texts()
            )
        );

    [Fact]
    public void Any_flags_and_keys_come_back() =>
        Gen.Select(Gen.UInt, Gen.Int[0, 17], Gen.Bool)
            .ForAll(40, sent =>
            {
                (uint flags, string key) = (sent.Item1, Decoders.Hp34970aProtocol.Keys[sent.Item2]);
                List<TimelineEntry> entries = Play(
                    $"send 0A {Decoders.Bytes.Hex(BitConverter.GetBytes(flags).Reverse())}; press {(sent.Item3 ? "shifted" : "")} \"{key}\""
                );
                Assert.Equal(
                    flags & ~0x1080UL,
                    Decoders.Hp34970aProtocol.Indicators.Flags(entries.Screens()[0].Indicators)
                );
                Assert.Equal([$"{(sent.Item3 ? "Shift+" : "")}{key} pressed"], entries.Keys());
            });
}
