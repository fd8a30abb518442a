using PanelScope.Decoders;
using static PanelScope.Tests.PrinterRecordings;

namespace PanelScope.Tests;

public class Mx340Tests
{
    private const int PanelChannel = 2;
    private const int CpuChannel = 4;

    public static TheoryData<string> Recordings =>
        ["turning-on", "ok-right-left-back", "standing-by", "lcd-sleep-and-wake", "in-use-led-on-off", "plug-in-power"];

    [Fact]
    public void Bytes_reach_the_LCD_with_their_bits_reversed()
    {
        // Page 2, column 60, and two bytes of data.
        List<TimelineEntry> entries = Bus.Timeline(
            "mx340",
            "send 04 4D; send 04 C8; send 04 30; send 06 02; send 80 01"
        );

        Picture picture = entries.Screens()[^1].Pixels!;
        Assert.Equal((196, 34, 2), (picture.Width, picture.Height, picture.LitCount));
        Assert.True(picture.IsLit(0, 0));
        Assert.True(picture.IsLit(1, 7));
        Assert.Empty(entries.Faults());
    }

    [Theory]
    [InlineData("FB", "In Use,WiFi")]
    [InlineData("FF", "WiFi")]
    [InlineData("FD", "")]
    [InlineData("F9", "In Use")]
    public void Bit_2_low_lights_In_Use_and_bit_1_high_lights_WiFi(string value, string lit) =>
        Assert.Equal(lit, string.Join(',', Bus.Timeline("mx340", $"send 0E {value}").Screens()[^1].Indicators));

    [Theory]
    [InlineData("42", 1)]
    [InlineData("43", 0)]
    public void The_glass_begins_with_page_2_when_the_top_row_is_2(string topRow, int y) =>
        Assert.True(Bus.Timeline("mx340", $"pixels 0 1 X; lcd {topRow}").Screens()[^1].Pixels!.IsLit(0, y));

    [Fact]
    public void A_key_goes_down_and_up_once_however_often_it_is_reported()
    {
        List<TimelineEntry> entries = Bus.Timeline("mx340", "idle 20ms; key OK; press 5; press Hook; release");

        IEnumerable<string> keys = entries.OfType<KeyEntry>().Select(key => $"{key.Key} {key.Action}");
        Assert.Equal(["OK Press", "OK Release", "5 Press", "5 Release", "Hook Press", "Hook Release"], keys);
    }

    [Theory]
    [InlineData("rx=rx:tx=tx", 2, 1)]
    [InlineData("rx=tx:tx=rx", 2, 1)]
    [InlineData("rx=rx", 2, 0)]
    [InlineData("tx=rx", 2, 0)]
    [InlineData("rx=tx", 0, 1)]
    [InlineData("tx=tx", 0, 1)]
    public void The_lines_may_be_swapped_or_missing(string wiring, int texts, int presses)
    {
        MemoryCapture capture = Bus.Synth("mx340", "power-on; text ONE; key OK; text TWO; shutdown");

        TimelineEntry[] entries = [.. capture.Timeline(Catalogue.BuiltIn.Parse($"mx340:{wiring}"))];

        Assert.Equal(texts, entries.Texts().Length);
        Assert.Equal(2 * presses, entries.Keys().Length);
        Assert.Empty(entries.Faults());
    }

    [Theory]
    [InlineData("power-on; text A; idle 1s; shutdown; wait 3s", "")]
    [InlineData("text A; display off; idle 3s", "")]
    [InlineData("idle 1s", "")]
    [InlineData("probe rx; power-on; text A; wait 1s", "")]
    [InlineData("probe tx; text A; idle 1s", "cpu-not-probed")]
    [InlineData("power-on; idle 3s", "no-text")]
    [InlineData("dead panel; power-on", "panel-silent")]
    [InlineData("text A; dead panel; text B", "panel-silent")]
    [InlineData("text A; damage no-ack 2; text B", "panel-silent")]
    [InlineData("text A; damage bad-ack 2; text B", "bad-ack")]
    [InlineData("dead cpu; power-on", "cpu-silent")]
    [InlineData("text A; press OK; idle 3s", "stuck-key")]
    [InlineData("power-on; lcd 81 00; text A", "contrast-zero")]
    [InlineData("power-on; lcd 28; text A", "charge-pump-off")]
    [InlineData("send FE DC; text A; idle 1s", "never-set-up")]
    [InlineData("text A; send 06 09; send 00 00; idle 1s", "truncated")]
    [InlineData("speed 108; text A; idle 100ms", "wrong-rate")]
    public void The_verdict_tells_rest_from_silence(string script, string expected)
    {
        Examined examined = Examine(Bus.Synth("mx340", script));

        Assert.Equal("mx340", examined.Decoder);
        Assert.Equal(expected, string.Join(' ', examined.Complaints));
    }

    [Fact]
    public void A_line_that_falls_while_the_panel_runs_is_no_switch_off()
    {
        MemoryCapture sound = Bus.Synth("mx340", "text A; idle 1s");
        (bool StartsHigh, IEnumerable<long> Flips)[] lines = sound.Lines();
        lines[0].Flips = lines[0].Flips.Append(sound.Samples!.Value / 2);

        Examined examined = Examine(Bus.Of(sound.SampleRate!.Value, sound.Samples!.Value, lines));

        Assert.Equal([FindingCode.LineStuck, FaultCode.Framing], examined.Complaints);
        Assert.DoesNotContain(EventName.Shutdown, examined.Entries.Events());
    }

    [SkippableTheory]
    [InlineData("turning-on", "", true)]
    [InlineData("ok-right-left-back", "OK Right Left Back", true)]
    [InlineData("standing-by", "", true)]
    [InlineData("lcd-sleep-and-wake", "Back", true)]
    [InlineData("in-use-led-on-off", "", false)]
    [InlineData("plug-in-power", "", false)]
    public void The_recordings_are_read_with_no_flags_and_no_complaint(string name, string keys, bool hasPicture)
    {
        Examined examined = Examine(Open($"mx340-{name}"));

        IEnumerable<KeyEntry> presses = examined.Entries.OfType<KeyEntry>().Where(key => key.Action == KeyAction.Press);
        Assert.Equal("mx340", examined.Decoder);
        Assert.Equal(keys, string.Join(' ', presses.Select(key => key.Key)));
        Assert.Empty(examined.Entries.Faults());
        Assert.Empty(examined.Complaints);
        if (hasPicture)
            AssertLastPicture($"mx340-{name}", examined.Entries);
    }

    [SkippableTheory]
    [MemberData(nameof(Recordings))]
    public void A_cut_with_any_probes_and_a_lower_rate_is_no_fault(string name)
    {
        using Capture whole = Open($"mx340-{name}");
        int[][] probes =
        [
            [CpuChannel, PanelChannel],
            [PanelChannel, CpuChannel],
            [CpuChannel],
            [PanelChannel],
        ];
        long[] moments = [.. whole.Edges(probes[0]).Select(edge => edge.Sample)];
        int divisor = (int)(whole.SampleRate!.Value / 2_000_000);
        var random = new Random(1);
        for (int round = 0; round < 12; round++)
        {
            long from = moments[random.Next(moments.Length / 2)] + random.Next(40);
            long to = moments[^random.Next(1, moments.Length / 2)] + random.Next(40);
            int[] channels = probes[round % probes.Length];
            MemoryCapture cut = Retake(whole, channels, from, to, divisor);
            string wiring = channels.Length == 2 ? "rx=D0:tx=D1" : "rx=D0";

            string[] faults = cut.Timeline(Catalogue.BuiltIn.Parse($"mx340:{wiring}")).Faults();

            Assert.True(
                faults.Length == 0,
                $"{from} to {to} on {string.Join(',', channels)}: {string.Join(' ', faults)}"
            );
        }
    }
}
