using PanelScope.Decoders;
using PanelScope.Formats;

namespace PanelScope.Tests;

public class UartRecogniserTests
{
    private const int Seeds = 30;
    private const long Rate = 4_000_000;

    private static readonly int[] Text = [.. "The quick brown fox jumps over 13 lazy dogs.\r\n".Select(c => (int)c)];

    public static TheoryData<string> Foreign => ForeignCodes.Names;

    [Theory]
    [MemberData(nameof(Foreign))]
    public void No_recogniser_claims_a_foreign_code(string code) => AssertNoneClaimed(codes => codes.Capture(code));

    [Fact]
    public void Frames_with_a_clock_are_no_UART() =>
        Assert.All(Enumerable.Range(0, Seeds), seed => Assert.Empty(Found(new ForeignCodes(seed).ClockedFrames())));

    [Fact]
    public void The_lines_of_a_parallel_bus_are_no_UART() =>
        Assert.All(Enumerable.Range(0, Seeds), seed => Assert.Empty(Found(new ForeignCodes(seed).ParallelBus())));

    [Theory]
    [InlineData(5, "none", ":data_bits=5")]
    [InlineData(6, "odd", ":data_bits=6:parity=odd")]
    [InlineData(7, "none", ":data_bits=7")]
    [InlineData(7, "even", ":data_bits=7:parity=even")]
    [InlineData(8, "none", "")]
    [InlineData(8, "odd", ":parity=odd")]
    [InlineData(9, "none", ":data_bits=9")]
    [InlineData(9, "even", ":data_bits=9:parity=even")]
    public void Every_format_is_found_with_any_gaps_polarity_and_slow_rises(int bits, string parity, string options)
    {
        for (int seed = 0; seed < Seeds; seed++)
        {
            var random = new Random(seed);
            int baud = random.GetItems([9600, 31250, 250000, 921600], 1)[0];
            double gap = random.GetItems([0, 0, 1, 2.4, 30], 1)[0];
            double delay = baud < 250000 ? random.GetItems([0, 0.3, -0.3], 1)[0] : 0;
            bool isInverted = seed % 3 == 0;
            var line = new SerialLine((double)Rate / baud) { RiseDelay = delay };
            line.High(20).Send(Enumerable.Range(0, 60).Select(_ => random.Next(1 << bits)), bits, parity, gap).High(5);

            string[] found = Found(Bus.Of(Rate, line.End, (!isInverted, line.Drawn.Flips)));

            DecoderStack expected = Catalogue.BuiltIn.Parse(
                $"uart:rx=D0:baudrate={baud}{(isInverted ? ":invert_rx=yes" : "")}{options}"
            );
            Assert.Equal([expected.ToString()], found);
        }
    }

    [Theory]
    [InlineData(0x00)]
    [InlineData(0x55)]
    [InlineData(0xAA)]
    [InlineData(0xFF)]
    public void DMX_is_found_even_if_all_its_values_are_the_same(int value)
    {
        SerialLine line = At(250000).Low(25).High(3).Send([0, .. Enumerable.Repeat(value, 512)], gap: 1);
        Assert.Equal(["uart:rx=D0:baudrate=250000"], Found(line));
    }

    [Theory]
    [InlineData(0x0A)]
    [InlineData(0x20)]
    [InlineData(0x30)]
    [InlineData(0x45)]
    [InlineData(0x53)]
    public void One_exact_byte_is_enough_at_a_classic_rate_and_only_a_possibility_at_another(int value)
    {
        Assert.Equal(["uart:rx=D0:baudrate=115200"], Found(At(115200).Send([value]).High(20)));

        MemoryCapture odd = SerialLine.Capture(Rate, At(100000).Send([value]).High(20));
        Assert.NotEmpty(Detector.Detect(odd, [Uart.Descriptor]).Possibilities);
    }

    [Fact]
    public void A_line_that_repeats_one_byte_is_the_other_direction_and_a_handshake_line_is_not()
    {
        SerialLine handshake = At(250000).Low(45).High(100).Low(200).High(50);
        SerialLine terse = At(250000).Send(Enumerable.Repeat(0x80, 5), parity: "even", gap: 90);
        SerialLine talker = At(250000).Send(Text, parity: "even");
        Assert.Equal(["uart:rx=D1:tx=D2:baudrate=250000:parity=even"], Found(handshake, terse, talker));
    }

    [Fact]
    public void An_unrelated_clock_near_the_baud_rate_does_not_hide_a_UART()
    {
        SerialLine clock = At(100000 * 2);
        for (int word = 0; word < 50; word++)
            clock.Bits(Enumerable.Range(0, 18).Select(int.IsOddInteger)).High(1.3);
        Assert.Equal(["uart:rx=D0:baudrate=115200"], Found(At(115200).Send(Text), clock));
    }

    [Fact]
    public void Framing_and_parity_errors_do_not_change_the_settings()
    {
        SerialLine line = At(19200).Send(Text, parity: "even").Send([0x41, 0x07], parity: "odd");
        line.Low(3).High(2).Low(6).High(3).Send(Text, parity: "even");
        Assert.Equal(["uart:rx=D0:baudrate=19200:parity=even"], Found(line));
    }

    [SkippableTheory]
    [InlineData("field/uart-break.sr", "uart:rx=RX:baudrate=9600")]
    [InlineData("field/uart-starts-in-start-bit.sr", "uart:rx=RX:baudrate=115200")]
    [InlineData("field/uart-slow-rise.sr", "uart:rx=K:baudrate=15380")]
    [InlineData("field/vcd-one-sample-a-bit.vcd", "uart:tx=TX:baudrate=250000")]
    [InlineData("field/usb-burst.csv", "")]
    [InlineData("sigrok/captures/9bit_spi.sr", "")]
    public void A_corpus_capture_gets_its_settings(string file, string stack)
    {
        using Capture capture = CaptureFile.Open(Corpus.File(file));
        Assert.Equal(stack, string.Concat(Found(capture)));
    }

    private static SerialLine At(int baud) => new SerialLine((double)Rate / baud).High(20);

    private static string[] Found(params SerialLine[] lines) => Found(SerialLine.Capture(Rate, lines));

    private static string[] Found(Capture capture) =>
        [.. Detector.Detect(capture, [Uart.Descriptor]).Candidates.Select(candidate => candidate.Stack.ToString())];

    private static void AssertNoneClaimed(Func<ForeignCodes, MemoryCapture> make)
    {
        IEnumerable<string> claims = Enumerable
            .Range(0, Seeds)
            .SelectMany(seed =>
                make(new ForeignCodes(seed)).Detect(Catalogue.BuiltIn).Select(found => $"seed {seed}: {found.Stack}")
            );
        Assert.Empty(claims);
    }
}
