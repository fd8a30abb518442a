using PanelScope.Decoders;

namespace PanelScope.Tests;

public class Hp53131aTests
{
    // Two frames that ragges recorded from a real counter.
    private const string FrequencyFrame =
        "1000CC8C 00100000 2000C087 00202040 4008888F 00400000 80008087 00802030 "
        + "80000000 0108C084 80000000 02008C2C 80000000 0400C087 80000000 0800C40C";
    private const string LimitTestFrame =
        "10000000 00108087 2000843C 00208087 400860C0 0040C48C 8000C004 00800000 "
        + "80000000 010B20C0 00108087 020044A1 00208087 0400C087 0040C48C 080020C0";

    [Fact]
    public void A_real_units_frames_read_as_stated()
    {
        Screen[] screens = Play(Send($"{FrequencyFrame} {FrequencyFrame} {LimitTestFrame}")).Screens();

        Assert.Equal(["FREQUENCY 1", "LIM TEST: OFF"], screens.Select(screen => screen.Text));
        Assert.All(screens, screen => Assert.Equal(["Ch1", "Freq"], screen.Indicators));
        Assert.Equal([9, 10, 11], screens[1].CellsWith(CellStyle.Bright));
    }

    [Fact]
    public void An_unknown_pattern_keeps_its_segments()
    {
        string frame = FrequencyFrame.Replace("00100000", "00104080");

        Cell cell = Play(Send(frame)).Screens()[0].Cells[11];

        Assert.Equal(Cell.Unknown, cell.Character);
        Assert.Equal(0x4080, cell.Code);
        Assert.Equal((ulong)(Segments.Top | Segments.Bottom), cell.Pattern);
    }

    [Theory]
    [InlineData(0x0080, nameof(Segments.Top))]
    [InlineData(0x0008, nameof(Segments.UpperRight))]
    [InlineData(0x0400, nameof(Segments.LowerRight))]
    [InlineData(0x4000, nameof(Segments.Bottom))]
    [InlineData(0x8000, nameof(Segments.LowerLeft))]
    [InlineData(0x0004, nameof(Segments.UpperLeft))]
    [InlineData(0x0002, nameof(Segments.MiddleLeft))]
    [InlineData(0x0001, nameof(Segments.MiddleRight))]
    [InlineData(0x0040, nameof(Segments.CentreUpper))]
    [InlineData(0x2000, nameof(Segments.CentreLower))]
    [InlineData(0x0020, nameof(Segments.DiagonalUpperLeft))]
    [InlineData(0x0010, nameof(Segments.DiagonalUpperRight))]
    [InlineData(0x1000, nameof(Segments.DiagonalLowerLeft))]
    [InlineData(0x0800, nameof(Segments.DiagonalLowerRight))]
    public void Each_bit_lights_its_segment(int bit, string segment) =>
        Assert.Equal((ulong)Enum.Parse<Segments>(segment), ScreenWith(cell: 11, bit).Cells[0].Pattern);

    [Theory]
    [InlineData("0123456789", "C48C 2040 C08B 4489 040F 4487 C487 0488 C48F 448F")]
    [InlineData("ABCDEFGHIKLM", "848F 64C9 C084 64C8 C087 8087 C485 840F 60C0 8816 C004 843C")]
    [InlineData("NPQRSTUVWXYZ", "8C2C 808F CC8C 888F 44A1 20C0 C40C 9014 9C0C 1830 2030 5090")]
    [InlineData("md+-/=?%()*", "A403 C40B 2043 0003 1010 4003 208D 1414 0810 1020 3873")]
    public void Each_pattern_is_its_character(string characters, string patterns)
    {
        int[] bits = [.. patterns.Split(' ').Select(pattern => Convert.ToInt32(pattern, 16))];

        IEnumerable<string> shown = bits.Select(pattern => ScreenWith(cell: 11, pattern).Text);

        Assert.Equal(characters, string.Concat(shown));
    }

    [Theory]
    [InlineData(0, "A")]
    [InlineData(1, "<1848F>")]
    [InlineData(2, "A.")]
    [InlineData(3, "A:")]
    [InlineData(4, "<4848F>")]
    [InlineData(5, "<5848F>")]
    [InlineData(6, "A,")]
    [InlineData(7, "A;")]
    public void Bits_18_to_16_are_a_mark_or_else_shown_as_sent(int mark, string text) =>
        Assert.Equal(text, ScreenWith(cell: 11, (mark << 16) | 0x848F).Text);

    [Theory]
    [InlineData(11, "Period")]
    [InlineData(10, "Freq")]
    [InlineData(9, "+Wid")]
    [InlineData(8, "-Wid")]
    [InlineData(7, "Rise")]
    [InlineData(6, "Fall")]
    [InlineData(5, "Time")]
    [InlineData(4, "Ch1")]
    [InlineData(3, "Ch2")]
    [InlineData(2, "Ch3")]
    [InlineData(1, "Limit")]
    [InlineData(0, "ExtRef")]
    public void Bit_19_lights_the_label_under_its_cell(int cell, string label) =>
        Assert.Equal([label], ScreenWith(cell, 1 << 19).Indicators);

    [Theory]
    [InlineData(8, "M")]
    [InlineData(9, "Hz")]
    [InlineData(16, "µ")]
    [InlineData(17, "s")]
    [InlineData(18, "Gate")]
    public void Cell_0_has_the_unit_lamps_and_no_mark(int bit, string lamp)
    {
        Screen screen = ScreenWith(cell: 0, 1 << bit);

        Assert.Equal([lamp], screen.Indicators);
        Assert.Equal("", screen.Text);
        Assert.Empty(ScreenWith(cell: 1, 1 << bit).Indicators);
    }

    [Theory]
    [InlineData("Hz M Gate", "1.5 MHz")]
    [InlineData("s µ Period", "1.5 µs")]
    public void A_reading_takes_its_unit_from_the_lamps(string lamps, string reading)
    {
        Screen screen = Play($"text 1.5; indicators {lamps}").Screens()[^1];

        Assert.Equal(reading, Hp53131a.Descriptor.Instrument!.ReadingText(screen));
    }

    [Fact]
    public void Blinking_does_not_flood_the_timeline()
    {
        Screen[] screens = Play("text ABC; bright 2; repeat 5; blink; refresh 2; end").Screens();

        Assert.Equal(["ABC", "ABC", "ABC"], screens.Select(screen => screen.Text));
        Assert.Equal(
            [CellStyle.None, CellStyle.Bright, CellStyle.Blinking],
            screens.Select(screen => screen.Cells[1].Style)
        );
    }

    [Theory]
    [InlineData("AUTO: ON")]
    [InlineData("10.000,0")]
    [InlineData("GATE 0.100")]
    [InlineData("TOO LOW 0")]
    [InlineData("LEVEL:0")]
    [InlineData("0.0V")]
    [InlineData("50V 0mV")]
    public void Zero_and_O_go_by_their_neighbours(string text) =>
        Assert.Equal([text], Play($"text \"{text}\"").Texts());

    [Fact]
    public void A_capture_that_starts_inside_a_frame_has_no_fault()
    {
        List<TimelineEntry> entries = Play(Send($"0400C087 80000000 0800C40C {FrequencyFrame}"));

        Assert.Equal(["cut-frame"], entries.Events());
        Assert.Empty(entries.Faults());
        Assert.Equal(["FREQUENCY 1"], entries.Texts());
    }

    [Fact]
    public void A_lost_word_is_one_fault_and_costs_one_frame()
    {
        string shortFrame = LimitTestFrame.Replace("2000843C ", "");

        List<TimelineEntry> entries = Play(Send($"{FrequencyFrame} {shortFrame} {LimitTestFrame}"));

        Assert.Equal([FaultCode.BadFrame], entries.Faults());
        Assert.Equal(["FREQUENCY 1", "LIM TEST: OFF"], entries.Texts());
    }

    [Theory]
    [InlineData("missing-clock")]
    [InlineData("extra-clock")]
    public void A_bit_slip_is_one_fault_and_costs_one_frame(string damage)
    {
        List<TimelineEntry> entries = Play($"text A; damage {damage} 3; text B; text C");

        Assert.Equal([FaultCode.BitSlip], entries.Faults());
        Assert.Equal(["A", "C"], entries.Texts());
    }

    [Fact]
    public void An_empty_word_begins_a_frame_only_while_in_sync()
    {
        string beginsEmpty = FrequencyFrame.Replace("1000CC8C", "00000000");

        Assert.Equal(["FREQUENCY 1", "FRE UENCY 1"], Play(Send($"{FrequencyFrame} {beginsEmpty}")).Texts());
        Assert.Empty(Play(Send($"0800C40C {beginsEmpty}")).Texts());
    }

    private static List<TimelineEntry> Play(string script) => Bus.Timeline("hp53131a", script);

    /// <summary>The script line that sends some words, which are given in hex.</summary>
    private static string Send(string words)
    {
        byte[] bytes = Convert.FromHexString(words.Replace(" ", ""));
        return "send " + string.Join(' ', bytes.Select(value => $"{value:X2}"));
    }

    /// <summary>Decodes a frame that is blank but for some bits of one cell's word.</summary>
    private static Screen ScreenWith(int cell, int bits)
    {
        const string BlankFrame =
            "10000000 00100000 20000000 00200000 40000000 00400000 80000000 00800000 "
            + "80000000 01000000 80000000 02000000 80000000 04000000 80000000 08000000";
        string[] words = BlankFrame.Split(' ');
        int cellBit = 1 << (20 + cell);
        words[Array.IndexOf(words, $"{cellBit:X8}")] = $"{cellBit | bits:X8}";
        return Assert.Single(Play(Send(string.Join(' ', words))).Screens());
    }
}
