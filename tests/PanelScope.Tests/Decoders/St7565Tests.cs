using PanelScope.Decoders;
using static PanelScope.Tests.PrinterRecordings;

namespace PanelScope.Tests;

public class St7565Tests
{
    private const string Pages = "C B0 10 00 D 7E 11 11 7E 00 C B1 10 00 D 7F 49 49 36 00 C B2 10 00 D 3E 41 41 22 00";

    // The channels of the recordings: data, select, clock and A0.
    private static readonly int[] RecordedLines = [0, 4, 5, 6];

    [Fact]
    public void A_byte_is_a_column_of_its_page_with_bit_0_at_the_top()
    {
        Picture picture = LastScreen("power-on; send B2 13 05; data 81 02").Pixels!;

        Assert.Equal([(0x35, 16), (0x35, 23), (0x36, 17)], LitPixels(picture));
        Assert.False(picture.IsKnown(0x37, 16));
    }

    [Theory]
    [InlineData("send B1 10 04 81 B5; data 01", 4, 8)]
    [InlineData("send B1 10 04 F8 00; data 01", 4, 8)]
    [InlineData("send B1 10 04 AD 03; data 01", 4, 8)]
    [InlineData("send B1 10 04 FA 90; data 01", 4, 8)]
    [InlineData("send B1 10 04 AC 05; data 01", 5, 8)]
    [InlineData("send B1 10 04 21 05; data 01", 5, 8)]
    [InlineData("send B1 10 04 E0; data 00 00; send EE; data 01", 4, 8)]
    [InlineData("send B1 10 04 48 E2; data 01", 0, 0)]
    [InlineData("send B1 10 04 42; data 01", 4, 6)]
    public void Commands_take_their_arguments_and_move_the_address(string script, int x, int y) =>
        Assert.Equal([(x, y)], LitPixels(LastScreen($"power-on; {script}").Pixels!));

    [Theory]
    [InlineData("text A", "")]
    [InlineData("text A; display off; wait 1s", "switched-dark")]
    [InlineData("text A; display off; display on", "")]
    [InlineData("contrast 0; text A", "contrast-zero")]
    [InlineData("contrast 0; text A; contrast 20", "")]
    [InlineData("pump off; text A", "charge-pump-off")]
    [InlineData("pump off; damage extra-clock 9; text A", "bit-slip charge-pump-off")]
    [InlineData("pump off; text A; pump on", "")]
    [InlineData("text A; display off; pump off; wait 1s", "switched-dark")]
    [InlineData("skip-set-up; send E2 A2 23 AF; text A", "charge-pump-off")]
    [InlineData("skip-set-up; send E2 A2 23 2F; text A; wait 1s", "switched-dark")]
    [InlineData("skip-set-up; send E2; text A; wait 1s", "never-set-up")]
    [InlineData("skip-set-up; supply on; text A; wait 1s", "never-set-up")]
    [InlineData("skip-set-up; text A; wait 1s", "")]
    public void The_verdict_names_what_the_set_up_lacks(string script, string expected)
    {
        MemoryCapture capture = Bus.Synth("st7565", script);
        var diagnoser = new Diagnoser(capture, Bus.Stack("st7565", capture));
        var options = new DecodeOptions { Interpretation = Interpretation.AllBuses };

        DecodePass.Run(capture, [Bus.Stack("st7565", capture)], diagnoser.Sink, options);

        Assert.Equal(expected, string.Join(' ', new Examined(null, [], diagnoser.Conclude()).Complaints));
    }

    [Theory]
    [InlineData($"C E2 AE 40 A1 C0 A6 A2 2F F8 00 27 81 16 AC 00 AF {Pages}")]
    [InlineData($"C A3 A0 C0 40 2C _ 2E _ 2F _ 26 AF A4 81 18 {Pages}")]
    [InlineData($"C E2 40 A0 C8 A4 A6 A2 2F 27 81 10 FA 90 AF {Pages}")]
    [InlineData("C B3 01 10 E0 D 7E 11 11 7E C B2 01 10 E0 D 7F 49 49 36 C B1 01 10 E0 D 3E 41 41 22")]
    public void Common_drivers_are_found_with_a_select_or_without(string traffic)
    {
        string framed = traffic.Replace(" C ", " ] C [ ").Replace(" D ", " ] D [ ");

        Assert.Equal($"st7565:{FourWireSketch.Wiring}", FourWireSketch.Of($"_ {traffic} _").Taken());
        Assert.Equal($"st7565:{FourWireSketch.WiringWithSelect}", FourWireSketch.Of($"_ [ {framed} ] _").Taken());
    }

    [Fact]
    public void A_dc_line_that_pulses_for_each_of_its_rare_commands_is_no_select()
    {
        string data = FourWireSketch.Repeat("7E 11", 98);
        string traffic = $"_ C B2 D C 13 D C 0C D {data} C B3 D C 13 D C 0C D {data} _";

        Assert.Equal($"st7565:{FourWireSketch.Wiring}", FourWireSketch.Of(traffic).Taken());
    }

    [Fact]
    public void Traffic_that_an_SSD1306_could_get_is_only_a_possibility()
    {
        Candidate? found = FourWireSketch.Of($"_ {Pages} _").Ask(St7565.Descriptor);

        Assert.Equal(Strength.Possible, found?.Strength);
        Assert.NotNull(found?.Caveat);
    }

    [Theory]
    [InlineData($"C AE D5 80 A8 3F D3 00 40 8D 14 20 02 A1 C8 DA 12 81 CF D9 F1 DB 40 A4 A6 2E AF {Pages}")]
    [InlineData("C 21 00 7F 22 00 07 D 7E 11 11 7E C 21 00 7F 22 00 07 D 7E 11 11 7E")]
    [InlineData("C 21 B8 04 14 20 0C 80 40 D 7E 11 7E C A2 41 D 7F 49 C AB 42 D 3E 41 C 80 43 D 01")]
    [InlineData("C 01 11 B1 D 01 2C 2D C B2 D 01 2C 2D C B4 D 07 C C0 D A2 02 84 C 3A D 05 C E0 D 02 1C C 29 2C D F8")]
    [InlineData("C 2A D 00 00 00 7F C 2B D 00 00 00 9F C 2C D F8 00 C 2A D 00 01 00 01 C 2B D 00 02 C 2C D 07 E0")]
    [InlineData("C 12 01 D 27 01 00 C 11 D 03 C 44 D 00 0F C 45 D 00 00 C 4E D 00 C 24 D FF 81 C 22 D F7 C 20")]
    public void An_OLED_a_Nokia_display_a_colour_display_and_e_paper_are_not_claimed(string traffic) =>
        Assert.Null(FourWireSketch.Of($"_ {traffic} _").Ask(St7565.Descriptor));

    [SkippableFact]
    public void The_printers_copy_screen_is_read_with_no_flags()
    {
        Examined examined = Examine(Open("st7565-update"));

        Assert.Equal("st7565", examined.Decoder);
        Assert.Empty(examined.Complaints);
        Assert.Single(examined.Entries.Screens());
        AssertLastPicture("st7565-update", examined.Entries);
    }

    [SkippableFact]
    public void The_printers_set_up_alone_is_no_fault()
    {
        Examined examined = Examine(Open("st7565-power-up"));

        Assert.Equal("st7565", examined.Decoder);
        Assert.Equal([FindingCode.NoText], examined.Complaints);
    }

    [SkippableTheory]
    [InlineData(new[] { 6, 5, 0, 4 }, 16)]
    [InlineData(new[] { 5, 6, 0 }, 1)]
    [InlineData(new[] { 0, 2, 6, 5 }, 10)]
    public void The_copy_screen_is_read_from_other_probes_and_rates(int[] channels, int divisor)
    {
        using Capture whole = Open("st7565-update");

        Examined examined = Examine(Retake(whole, channels, whole.FirstSample, whole.Samples!.Value, divisor));

        Assert.Equal("st7565", examined.Decoder);
        Assert.Empty(examined.Complaints);
        AssertLastPicture("st7565-update", examined.Entries);
    }

    [SkippableFact]
    public void A_cut_of_the_copy_screen_is_no_fault()
    {
        using Capture whole = Open("st7565-update");
        Edge[] edges = whole.Edges(RecordedLines);
        var random = new Random(1);
        for (int round = 0; round < 6; round++)
        {
            long from = edges[random.Next(edges.Length / 5)].Sample;
            long to = edges[^random.Next(1, edges.Length / 6)].Sample;
            int[] channels = round % 2 == 0 ? RecordedLines : [0, 5, 6];

            Examined examined = Examine(Retake(whole, channels, from, to));

            Assert.Equal("st7565", examined.Decoder);
            Assert.Empty(examined.Complaints);
        }
    }

    private static Screen LastScreen(string script) => Bus.Timeline("st7565", script).Screens()[^1];

    private static IEnumerable<(int X, int Y)> LitPixels(Picture picture) =>
        from x in Enumerable.Range(0, picture.Width)
        from y in Enumerable.Range(0, picture.Height)
        where picture.IsLit(x, y)
        select (x, y);
}
