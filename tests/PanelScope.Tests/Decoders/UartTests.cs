using PanelScope.Decoders;

namespace PanelScope.Tests;

/// <summary>
/// Every option, class and binary output of <c>uart</c>, with positions worked out by hand from sigrok's rule:
/// with w samples to a bit and a start edge at s, bit n is read at the first sample not before
/// s + (w - 1) x sample_point / 100 + n x w, and is annotated from floor(w / 2) before that to ceil(w / 2) after.
/// Mostly w is 10 and s is 10, so bit n is annotated from 10 + 10n to 20 + 10n.
/// </summary>
public class UartTests
{
    private const string Rx = "uart:rx=D0:baudrate=100";
    private const string Both = "uart:rx=D0:tx=D1:baudrate=100";

    // Idle, the start bit, 0x41 from its lowest bit, the stop bit, idle.
    private const string LetterA = "1 0 10000010 1 1";

    // "A", "B", a line feed and "C". Their data lie at 20-100, 120-200, 220-300 and 320-400.
    private const string FourValues = "1 0 10000010 1  0 01000010 1  0 01010000 1  0 11000010 1 1";

    public static TheoryData<string> Sides => ["rx", "tx"];

    [Theory]
    [MemberData(nameof(Sides))]
    public void A_frame_gives_each_bit_and_its_value(string side)
    {
        string[] expected =
        [
            $"10-20 {side}-start: Start bit|Start|S",
            $"20-30 {side}-data-bit: 1",
            $"30-40 {side}-data-bit: 0",
            $"40-50 {side}-data-bit: 0",
            $"50-60 {side}-data-bit: 0",
            $"60-70 {side}-data-bit: 0",
            $"70-80 {side}-data-bit: 0",
            $"80-90 {side}-data-bit: 1",
            $"90-100 {side}-data-bit: 0",
            $"20-100 {side}-data: 41",
            $"100-110 {side}-parity-ok: Parity bit|Parity|P",
            $"110-120 {side}-stop: Stop bit|Stop|T",
        ];
        Assert.Equal(expected, Decode("1 0 10000010 0 1 1", $"uart:{side}=D0:baudrate=100:parity=even"));
    }

    [Theory]
    [MemberData(nameof(Sides))]
    public void A_damaged_frame_gives_its_errors_and_still_its_stop_bit(string side)
    {
        string[] expected =
        [
            $"100-110 {side}-parity-err: Parity error|Parity err|PE",
            $"110-120 {side}-warning: Frame error|Frame err|FE",
            $"110-120 {side}-stop: Stop bit|Stop|T",
        ];
        List<string> rows = Decode("1 0 10000010 1 0 1", $"uart:{side}=D0:baudrate=100:parity=even");
        Assert.Equal(expected, rows[^3..]);
    }

    [Theory]
    [MemberData(nameof(Sides))]
    public void The_rows_hold_sigroks_classes(string side)
    {
        string[] expected =
        [
            $"{side}-data-bits: {side}-data-bit",
            $"{side}-data-vals: {side}-data {side}-start {side}-parity-ok {side}-parity-err {side}-stop",
            $"{side}-warnings: {side}-warning",
            $"{side}-breaks: {side}-break",
            $"{side}-packets: {side}-packet",
        ];
        IEnumerable<string> rows = Uart.Descriptor.Rows.Select(row =>
            $"{row.Id}: {string.Join(' ', row.Classes.Select(member => member.Id))}"
        );
        Assert.Equal(expected, rows.Where(row => row.StartsWith(side, StringComparison.Ordinal)));
    }

    [Fact]
    public void The_default_is_115200_baud()
    {
        MemoryCapture capture = Bus.Of(1_152_000, 120, Sketch.Of(LetterA).Lines());
        Assert.Equal(["20-100 rx-data: 41"], Sketch.Annotations(capture, "uart:rx=D0", "rx-data"));
    }

    [Theory]
    [InlineData(200, "10-15 15-20 20-25 25-30 30-35 35-40 15-40 40-45")] // Read at exactly 12 + 5n.
    [InlineData(300, "11-14 14-17 17-20 21-24 24-27 27-30 14-30 31-34")] // Read at 11.17 + 3.33n, rounded up.
    public void The_baud_rate_places_the_bits(int baud, string spans)
    {
        MemoryCapture capture = Bus.Of(Sketch.SampleRate, 60, (true, [10, 14]));
        List<string> rows = Sketch.Annotations(capture, $"uart:rx=D0:baudrate={baud}:data_bits=5");
        Assert.Equal(spans.Split(' '), rows.Select(row => row.Split(' ')[0]));
    }

    [Theory]
    [InlineData("data_bits=5", "11001", "20-70 rx-data: 13")]
    [InlineData("data_bits=6", "110001", "20-80 rx-data: 23")]
    [InlineData("data_bits=7", "1100001", "20-90 rx-data: 43")]
    [InlineData("data_bits=8", "11000001", "20-100 rx-data: 83")]
    [InlineData("data_bits=9", "110000001", "20-110 rx-data: 103")]
    [InlineData("bit_order=lsb-first", "11010000", "20-100 rx-data: 0B")]
    [InlineData("bit_order=msb-first", "11010000", "20-100 rx-data: D0")]
    [InlineData("bit_order=msb-first:data_bits=5", "11010", "20-70 rx-data: 1A")]
    [InlineData("bit_order=msb-first:data_bits=9", "110100000", "20-110 rx-data: 1A0")]
    public void The_data_bits_make_the_value(string options, string bits, string expected)
    {
        string line = $"1 0 {bits} 1 1";

        // The receiver takes a short cut when single bits are not wanted, so both ways are checked.
        Assert.Equal([expected], Decode(line, $"{Rx}:{options}", "rx-data"));
        Assert.Contains(expected, Decode(line, $"{Rx}:{options}"));
    }

    [Theory]
    [InlineData("hex", "01010000", "0A")]
    [InlineData("hex", "010100000", "00A")]
    [InlineData("dec", "01010000", "10")]
    [InlineData("oct", "01010000", "012")]
    [InlineData("oct", "010100", "12")]
    [InlineData("oct", "0101000", "012")]
    [InlineData("bin", "01010000", "00001010")]
    [InlineData("bin", "01010", "01010")]
    [InlineData("ascii", "11111000", "[1F]")]
    [InlineData("ascii", "00000100", " ")]
    [InlineData("ascii", "01111110", "~")]
    [InlineData("ascii", "11111110", "[7F]")]
    [InlineData("ascii", "01010", "[0A]")]
    [InlineData("ascii", "010100000", "[00A]")]
    public void The_format_spells_the_value(string format, string bits, string expected)
    {
        List<string> rows = Decode($"1 0 {bits} 1 1", $"{Rx}:format={format}:data_bits={bits.Length}", "rx-data");
        Assert.EndsWith($" rx-data: {expected}", Assert.Single(rows));
    }

    [Theory]
    [InlineData("odd", "11000000", "err", "ok")]
    [InlineData("odd", "11100000", "ok", "err")]
    [InlineData("even", "11000000", "ok", "err")]
    [InlineData("even", "11100000", "err", "ok")]
    [InlineData("zero", "11000000", "ok", "err")]
    [InlineData("zero", "11100000", "ok", "err")]
    [InlineData("one", "11000000", "err", "ok")]
    [InlineData("one", "11100000", "err", "ok")]
    [InlineData("ignore", "11000000", "ok", "ok")]
    [InlineData("ignore", "11100000", "ok", "ok")]
    public void The_parity_bit_is_judged(string parity, string bits, string whenLow, string whenHigh)
    {
        string Judge(int parityBit)
        {
            string line = $"1 0 {bits} {parityBit} 1 1";
            return Assert.Single(Decode(line, $"{Rx}:parity={parity}", "rx-parity-ok", "rx-parity-err"));
        }

        Assert.StartsWith($"100-110 rx-parity-{whenLow}:", Judge(0));
        Assert.StartsWith($"100-110 rx-parity-{whenHigh}:", Judge(1));
    }

    [Theory]
    [InlineData("0.0")]
    [InlineData("0.5", "100-110")]
    [InlineData("1.0", "100-110")]
    [InlineData("1.5", "100-110", "110-120")]
    [InlineData("2.0", "100-110", "110-120")]
    public void Half_a_stop_bit_counts_as_a_whole_one(string stopBits, params string[] spans)
    {
        IEnumerable<string> expected = spans.Select(span => $"{span} rx-stop: Stop bit|Stop|T");
        Assert.Equal(expected, Decode(LetterA + "11", $"{Rx}:stop_bits={stopBits}", "rx-stop"));
    }

    [Fact]
    public void A_low_second_stop_bit_is_a_frame_error()
    {
        List<string> rows = Decode("1 0 10000010 1 0 1", $"{Rx}:stop_bits=2", "rx-warning");
        Assert.Equal(["110-120 rx-warning: Frame error|Frame err|FE"], rows);
    }

    [Theory]
    [InlineData(1, "16-96 rx-data: FE")] // The first data bit is read at 21.
    [InlineData(50, "20-100 rx-data: FE")] // At 25.
    [InlineData(60, "21-101 rx-data: FF")] // At 26, the sample in which the line rises.
    [InlineData(99, "24-104 rx-data: FF")] // At 29.
    public void The_sample_point_moves_the_reads(int percent, string expected)
    {
        MemoryCapture capture = Bus.Of(Sketch.SampleRate, 130, (true, [10, 26]));
        Assert.Equal([expected], Sketch.Annotations(capture, $"{Rx}:sample_point={percent}", "rx-data"));
    }

    [Theory]
    [InlineData("invert_rx=yes", "0 1 01111101 0 0", LetterA)]
    [InlineData("invert_tx=yes", LetterA, "0 1 01111101 0 0")]
    public void Each_line_is_inverted_on_its_own(string option, string rx, string tx)
    {
        List<string> rows = Sketch.Annotations(Sketch.Of(rx, tx), $"{Both}:{option}", "rx-data", "tx-data");
        Assert.Equal(["20-100 rx-data: 41", "20-100 tx-data: 41"], rows);
    }

    [Fact]
    public void A_start_bit_that_reads_high_is_a_frame_error_and_the_search_resumes()
    {
        MemoryCapture capture = Bus.Of(Sketch.SampleRate, 140, (true, [10, 13, 30, 40]));
        List<string> rows = Sketch.Annotations(capture, Rx, "rx-warning", "rx-start", "rx-data");

        string[] expected =
        [
            "10-20 rx-warning: Frame error|Frame err|FE",
            "30-40 rx-start: Start bit|Start|S",
            "40-120 rx-data: FF",
        ];
        Assert.Equal(expected, rows);
    }

    [Theory]
    [InlineData("stop_bits=1", 110)]
    [InlineData("stop_bits=0.5", 105)]
    [InlineData("stop_bits=2", 120)]
    [InlineData("parity=even", 120)]
    [InlineData("data_bits=5", 80)]
    public void A_break_is_a_low_of_at_least_a_frame(string option, long earliestRise)
    {
        List<string> Breaks(long rise)
        {
            MemoryCapture capture = Bus.Of(Sketch.SampleRate, 200, (true, [10, rise]));
            return Sketch.Annotations(capture, $"{Rx}:{option}", "rx-break");
        }

        Assert.Equal([$"10-{earliestRise} rx-break: Break condition|Break|Brk|B"], Breaks(earliestRise));
        Assert.Empty(Breaks(earliestRise - 1));
    }

    [Theory]
    [MemberData(nameof(Sides))]
    public void A_break_that_begins_inside_a_frame_starts_with_that_frame(string side)
    {
        List<string> rows = Decode("1 0 1111 000000000000 1", $"uart:{side}=D0:baudrate=100", $"{side}-break");
        Assert.Equal([$"10-180 {side}-break: Break condition|Break|Brk|B"], rows);
    }

    [Fact]
    public void A_line_that_is_low_from_the_start_gives_nothing() => Assert.Empty(Decode("000000000000000 1 1", Rx));

    [Theory]
    [InlineData("rx_packet_len=-1")]
    [InlineData("rx_packet_delim=10", "20-300 rx-packet: 41 42 0A")]
    [InlineData("rx_packet_delim=10:format=ascii", "20-300 rx-packet: AB[0A]")]
    [InlineData("rx_packet_len=2", "20-200 rx-packet: 41 42", "220-400 rx-packet: 0A 43")]
    [InlineData("rx_packet_len=3:rx_packet_delim=65", "20-100 rx-packet: 41", "120-400 rx-packet: 42 0A 43")]
    [InlineData("tx_packet_delim=66", "20-200 tx-packet: 41 42")]
    [InlineData("tx_packet_len=3", "20-300 tx-packet: 41 42 0A")]
    public void A_packet_runs_from_its_first_data_bit_to_its_last(string options, params string[] expected)
    {
        MemoryCapture capture = Sketch.Of(FourValues, FourValues);
        Assert.Equal(expected, Sketch.Annotations(capture, $"{Both}:{options}", "rx-packet", "tx-packet"));
    }

    [Theory]
    [InlineData("rx", "40-120 41")]
    [InlineData("tx", "20-100 0B", "120-200 FE")]
    [InlineData("rxtx", "20-100 0B", "40-120 41", "120-200 FE")]
    public void A_binary_output_has_the_values_of_its_lines_in_order(string output, params string[] expected)
    {
        MemoryCapture capture = Sketch.Of("111 0 10000010 1", "1 0 11010000 1  0 01111111 1 1");
        Assert.Equal(expected, Sketch.Binary(capture, Both, output));
    }

    [Fact]
    public void Nine_bits_are_two_bytes_with_the_high_one_first()
    {
        MemoryCapture capture = Sketch.Of("1 0 110000001 1 1");
        Assert.Equal(["20-110 01 03"], Sketch.Binary(capture, $"{Rx}:data_bits=9", "rx"));
    }

    [Fact]
    public void A_stack_without_a_line_is_refused()
    {
        var error = Assert.ThrowsAny<PanelScopeException>(() => Decode(LetterA, "uart:baudrate=100"));
        Assert.Contains(":rx=CHANNEL", error.Message);
    }

    private static List<string> Decode(string line, string stack, params string[] classes) =>
        Sketch.Annotations(Sketch.Of(line), stack, classes);
}
