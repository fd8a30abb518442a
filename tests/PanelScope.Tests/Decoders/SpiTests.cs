using PanelScope.Decoders;

namespace PanelScope.Tests;

/// <summary>
/// Every option, class and binary output of <c>spi</c>, with positions worked out by hand from sigrok's rules:
/// a bit lasts from its clock edge to the next bit's, and the last of a word is as long as the one before it.
/// </summary>
public class SpiTests
{
    private const string MosiOnly = "spi:clk=D0:mosi=D1";
    private const string WithSelect = "spi:clk=D0:mosi=D1:cs=D2:wordsize=2";
    private const string AllLines = "spi:clk=D0:mosi=D1:miso=D2:cs=D3:wordsize=4";

    // The clock rises at 20, 40, 60 and 80. Mosi is then 1101 and miso 0010. The select is low from 10 to 100.
    private static readonly string[] OneWord =
    [
        "0 01 01 01 01 00", // clk
        "0 11 11 00 11 00", // mosi
        "0 00 00 11 00 00", // miso
        "1 00 00 00 00 01", // cs
    ];

    [Fact]
    public void A_word_gives_its_bits_from_the_last_then_its_value_and_at_release_the_transfer()
    {
        string[] expected =
        [
            "80-100 miso-bit: 0",
            "60-80 miso-bit: 1",
            "40-60 miso-bit: 0",
            "20-40 miso-bit: 0",
            "80-100 mosi-bit: 1",
            "60-80 mosi-bit: 0",
            "40-60 mosi-bit: 1",
            "20-40 mosi-bit: 1",
            "20-100 miso-data: 02",
            "20-100 mosi-data: 0D",
            "10-100 miso-transfer: 02",
            "10-100 mosi-transfer: 0D",
        ];
        Assert.Equal(expected, Sketch.Annotations(Sketch.Of(OneWord), AllLines));
    }

    [Fact]
    public void The_rows_hold_sigroks_classes()
    {
        string[] expected =
        [
            "miso-bits: miso-bit",
            "miso-data-vals: miso-data",
            "miso-transfers: miso-transfer",
            "mosi-bits: mosi-bit",
            "mosi-data-vals: mosi-data",
            "mosi-transfers: mosi-transfer",
            "other: warning",
        ];
        Assert.Equal(expected, Spi.Descriptor.Rows.Select(row => $"{row.Id}: {row.Classes.Single().Id}"));
    }

    [Theory]
    [InlineData(0, 0, "20-100 mosi-data: 0D")]
    [InlineData(0, 1, "30-110 mosi-data: 0A")]
    [InlineData(1, 0, "30-110 mosi-data: 0A")]
    [InlineData(1, 1, "20-100 mosi-data: 0D")]
    public void Modes_0_and_3_read_as_the_clock_rises_and_the_others_as_it_falls(int cpol, int cpha, string expected)
    {
        string stack = $"{MosiOnly}:wordsize=4:cpol={cpol}:cpha={cpha}";
        Assert.Equal([expected], Sketch.Annotations(Sketch.Of(OneWord), stack, "mosi-data"));
    }

    [Theory]
    [InlineData("msb-first", "1", "20-20", "01", "01")]
    [InlineData("msb-first", "11010000", "20-180", "D0", "D0")]
    [InlineData("lsb-first", "11010000", "20-180", "0B", "0B")]
    [InlineData("lsb-first", "11010", "20-120", "0B", "0B")]
    [InlineData("msb-first", "101000000011", "20-260", "A03", "0A 03")]
    [InlineData("lsb-first", "101000000011", "20-260", "C05", "0C 05")]
    [InlineData("msb-first", "0000000000000101", "20-340", "05", "00 05")]
    public void The_size_and_order_make_the_word(string order, string bits, string span, string text, string bytes)
    {
        MemoryCapture capture = Clocked(bits);
        string stack = $"{MosiOnly}:wordsize={bits.Length}:bitorder={order}";

        Assert.Equal([$"{span} mosi-data: {text}"], Sketch.Annotations(capture, stack, "mosi-data"));
        Assert.Equal([$"{span} {bytes}"], Sketch.Binary(capture, stack, "mosi"));
    }

    [Fact]
    public void A_word_may_have_more_than_64_bits()
    {
        MemoryCapture capture = Clocked("1001" + new string('0', 64) + "0011");
        List<string> rows = Sketch.Annotations(capture, $"{MosiOnly}:wordsize=72", "mosi-data");
        Assert.Equal(["20-1460 mosi-data: 900000000000000003"], rows);
    }

    [Fact]
    public void By_default_words_are_bytes_counted_from_the_first_clock_and_make_no_transfer()
    {
        MemoryCapture capture = Clocked("11010000" + "00000001" + "111");
        List<string> rows = Sketch.Annotations(capture, MosiOnly, "mosi-data", "mosi-transfer", "miso-data");
        Assert.Equal(["20-180 mosi-data: D0", "180-340 mosi-data: 01"], rows);
    }

    [Fact]
    public void The_last_bit_is_as_long_as_the_one_before_it()
    {
        MemoryCapture capture = Sketch.Of("0 01 01 0001 0", "1");
        List<string> rows = Sketch.Annotations(capture, $"{MosiOnly}:wordsize=3", "mosi-bit");
        Assert.Equal(["80-120 mosi-bit: 1", "40-80 mosi-bit: 1", "20-40 mosi-bit: 1"], rows);
    }

    [Fact]
    public void Data_is_read_in_the_sample_of_the_edge_and_sample_0_is_no_edge()
    {
        MemoryCapture capture = Sketch.Of("1 01 01 0", "1 01 10 0");
        List<string> rows = Sketch.Annotations(capture, $"{MosiOnly}:wordsize=2", "mosi-data");
        Assert.Equal(["20-60 mosi-data: 02"], rows);
    }

    [Theory]
    [InlineData("active-low", "20-60 mosi-data: 02", "0-50 mosi-transfer: 02")]
    [InlineData("active-high", "60-100 mosi-data: 01", "100-140 mosi-data: 03", "50-130 mosi-transfer: 01 03")]
    public void Only_clocks_under_the_select_count(string polarity, params string[] expected)
    {
        MemoryCapture capture = Sketch.Of(
            "0 01 01 01 01 01 01 0", // clk
            "0 11 00 00 11 11 11 0", // mosi
            "0 00 00 11 11 11 11 0" // cs
        );
        string stack = $"{WithSelect}:cs_polarity={polarity}";
        Assert.Equal(expected, Sketch.Annotations(capture, stack, "mosi-data", "mosi-transfer"));
    }

    [Fact]
    public void A_change_of_the_select_drops_a_partial_word_without_a_warning()
    {
        MemoryCapture capture = Sketch.Of(
            "0 01 0 01 01 0", // clk
            "0 11 0 00 11 0", // mosi
            "1 00 1 00 00 1" // cs
        );
        List<string> rows = Sketch.Annotations(capture, WithSelect, "mosi-data", "mosi-transfer", "warning");
        Assert.Equal(["10-30 mosi-transfer: ", "50-90 mosi-data: 01", "40-80 mosi-transfer: 01"], rows);
    }

    [Theory]
    [InlineData("mosi", "20-100 0D")]
    [InlineData("miso", "20-100 02")]
    public void Each_data_line_has_its_binary_output(string output, string expected) =>
        Assert.Equal([expected], Sketch.Binary(Sketch.Of(OneWord), AllLines, output));

    [Fact]
    public void A_stack_without_a_data_line_is_refused()
    {
        var error = Assert.ThrowsAny<PanelScopeException>(() => Sketch.Annotations(Sketch.Of(OneWord), "spi:clk=D0"));
        Assert.Contains(":mosi=CHANNEL", error.Message);
    }

    /// <summary>Bits on D1, with a clock on D0 that rises at 20, 40, 60..</summary>
    private static MemoryCapture Clocked(string bits)
    {
        string clock = string.Concat(bits.Select(_ => "01"));
        string data = string.Concat(bits.Select(bit => $"{bit}{bit}"));
        return Sketch.Of($"0 {clock} 0", $"0 {data} 0");
    }
}
