namespace PanelScope.Tests;

/// <summary>Pauses, short gaps, cut frames and answers on the 34401A's bus, on literal bytes.</summary>
public class Hp34401aLinkTests
{
    private const int UsualGap = 180;
    private const int ShortGap = 8;
    private const int NoGap = 0;

    private const string TextOfOk = "00 7F 4F 4B 00 00";

    // Parts of these read as other frames: 54 49 00 blinks a cell, and 20 00 00 clears the display.
    private static readonly (string Si, string So, string Row)[] Frames =
    [
        ("00 7F 41 54 49 00 00", "DD DD DD DD DD DD BB", "text \"ATI\""),
        ("7F 00 00 40 00", "DD DD DD DD BB", "indicators [4W] (00 40)"),
        ("7F 00 20 00 00", "DD DD DD DD BB", "indicators [HOLD] (20 00)"),
        ("00 2B 00", "DD DD BB", "menu-leave"),
        ("00 00 00 66", "77 CF 5B DD", "key Ohm pressed"),
    ];

    [Theory]
    [InlineData(UsualGap, true)]
    [InlineData(UsualGap, false)]
    [InlineData(ShortGap, true)]
    [InlineData(NoGap, true)]
    public void A_pause_before_any_bit_changes_nothing(int gap, bool isSoProbed)
    {
        var plain = new Hp34401aWire { IsSoProbed = isSoProbed };
        var paused = new Hp34401aWire { IsSoProbed = isSoProbed, StepsBetweenBytes = gap };
        foreach ((string si, string so, _) in Frames)
        {
            for (int bit = 1; bit < 8 * si.Split(' ').Length; bit++)
            {
                plain.Frame(si, so);
                paused.Pause(bit, milliseconds: 20).Frame(si, so);
            }
        }

        Assert.Empty(paused.Row("warnings"));
        Assert.Equal(plain.Row("frames"), paused.Row("frames"));
    }

    [Theory]
    [InlineData(UsualGap)]
    [InlineData(ShortGap)]
    [InlineData(NoGap)]
    [InlineData(2000)]
    public void Bytes_may_be_any_distance_apart(int gap)
    {
        var wire = new Hp34401aWire { StepsBetweenBytes = gap };
        foreach ((string si, string so, _) in Frames)
            wire.Frame(si, so);

        Assert.Equal(Frames.Select(frame => frame.Row), wire.Row("frames"));
        Assert.Empty(wire.Row("warnings"));
    }

    [Fact]
    public void Close_bytes_may_pause_at_the_same_bit_twice()
    {
        var wire = new Hp34401aWire { StepsBetweenBytes = ShortGap };
        wire.Pause(bit: 19, milliseconds: 1).Pause(bit: 27, milliseconds: 1).FromCpu(TextOfOk);

        Assert.Equal(["text \"OK\""], wire.Row("frames"));
    }

    [Theory]
    [InlineData("00", true)]
    [InlineData("00 7F", true)]
    [InlineData("00 7F 4C", true)]
    [InlineData("00 7F 4C 00", true)]
    [InlineData("7F 00 41", true)]
    [InlineData("7F 00 41 02", true)]
    [InlineData("71 2B", true)]
    [InlineData("00", false)]
    [InlineData("00 7F 4C", false)]
    [InlineData("00 7F 4C 00", false)]
    [InlineData("7F 00 41 02", false)]
    public void A_frame_that_does_not_go_on_is_a_fault_and_spoils_no_other(string cut, bool isSoProbed)
    {
        string fillers = string.Join(' ', cut.Split(' ').Select(_ => "DD"));
        foreach ((string si, string so, _) in Frames)
        {
            string expected = Assert.Single(
                new Hp34401aWire { IsSoProbed = isSoProbed }
                    .Frame(si, so)
                    .Row("frames")
            );
            var wire = new Hp34401aWire { IsSoProbed = isSoProbed };
            wire.Frame(cut, fillers).Frame(si, so).FromCpu(TextOfOk);

            Assert.Equal([$"damaged {cut}", expected, "text \"OK\""], wire.Row("frames"));
            Assert.Equal(["truncated"], wire.Timeline().Faults());
        }
    }

    [Fact]
    public void A_clear_after_a_cut_text_is_no_blank_in_that_text()
    {
        Hp34401aWire wire = new Hp34401aWire().Frame("00 7F 4C", "DD DD DD").FromCpu("20 00 00");

        Assert.Equal(["damaged 00 7F 4C", "power-on"], wire.Row("frames"));
    }

    [Fact]
    public void A_pause_before_a_blank_in_the_last_cell_is_no_clear()
    {
        var wire = new Hp34401aWire();
        wire.Pause(bit: 8 * 13, milliseconds: 20).FromCpu("00 7F 41 42 43 44 45 46 47 48 49 4A 4B 20 00 00");

        Assert.Equal(["text \"ABCDEFGHIJK\""], wire.Row("frames"));
    }

    [Theory]
    [InlineData("FF FF")]
    [InlineData("7F 41")]
    [InlineData("7F 00")]
    [InlineData("13 00")]
    [InlineData("00 66")]
    [InlineData("A5 5A")]
    public void A_key_frames_free_bytes_may_be_anything(string free)
    {
        Hp34401aWire Play(bool isSoProbed) =>
            new Hp34401aWire { IsSoProbed = isSoProbed }
                .Frame($"00 {free} 66", "77 CF 5B DD")
                .Key("CF 5B")
                .Frame($"00 {free} 66", "77 CF 5B DD")
                .FromCpu(TextOfOk)
                .Frame($"00 {free} 66", "77 CF 5B DD");

        ExchangeKind[] kinds =
        [
            ExchangeKind.Key,
            ExchangeKind.Key,
            ExchangeKind.Key,
            ExchangeKind.Text,
            ExchangeKind.Key,
        ];
        Assert.Equal(Enumerable.Repeat("Ohm pressed", 4), Play(isSoProbed: true).Timeline().Keys());
        Assert.Equal(kinds, Play(isSoProbed: false).Exchanges().Select(exchange => exchange.Kind));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_text_whose_second_character_is_f_is_no_key(bool isSoProbed)
    {
        Hp34401aWire wire = new Hp34401aWire { IsSoProbed = isSoProbed }.FromCpu("00 7F 4F 66 00 00");

        Assert.Equal(["Of", "Off"], wire.FromCpu("00 7F 4F 66 66 00 00").Timeline().Texts());
    }

    [Theory]
    [InlineData("44 00")]
    [InlineData("12 34")]
    [InlineData("00 44")]
    [InlineData("00 00")]
    [InlineData("7F 00")]
    [InlineData("00 FF")]
    public void Any_acknowledged_control_frame_is_an_unknown_command_and_no_damage(string code)
    {
        Hp34401aWire wire = new Hp34401aWire().FromCpu($"{code} 00").FromCpu(TextOfOk);

        Assert.Equal(["unknown-command"], wire.Timeline().Faults());
        Assert.Equal([ExchangeKind.Unknown, ExchangeKind.Text], wire.Exchanges().Select(exchange => exchange.Kind));
        Assert.DoesNotContain(wire.Exchanges(), exchange => exchange.IsDamaged);
    }

    [Fact]
    public void Control_20_00_is_a_clear() =>
        Assert.Equal(ExchangeKind.Clear, Assert.Single(new Hp34401aWire().FromCpu("20 00 00").Exchanges()).Kind);

    [Theory]
    [InlineData("DD DD DD DD DD BB", true)]
    [InlineData("DD DD DD DD DD DD", false)]
    [InlineData("00 00 00 00 00 00", false)]
    [InlineData("FF FF FF FF FF FF", false)]
    public void A_text_shows_whether_or_not_it_is_answered(string so, bool isAnswered)
    {
        Hp34401aWire wire = new Hp34401aWire().Frame(TextOfOk, so);

        Assert.Equal(["OK"], wire.Timeline().Texts());
        Assert.Equal(isAnswered, Assert.Single(wire.Exchanges()).IsAnswered);
    }

    [Fact]
    public void Without_SO_nothing_is_said_of_answers() =>
        Assert.Null(
            Assert
                .Single(
                    new Hp34401aWire { IsSoProbed = false }
                        .FromCpu(TextOfOk)
                        .Exchanges()
                )
                .IsAnswered
        );
}
