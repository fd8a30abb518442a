using PanelScope.Decoders;
using PanelScope.Formats;

namespace PanelScope.Tests;

public class SpiDetectionTests
{
    private const int Seeds = 40;
    private const string Mode0 = "spi:clk=D0:mosi=D1:cs=D2:cpol=0:cpha=0";

    [Theory]
    [InlineData(8, 20, true, 1.0, 0.0)]
    [InlineData(8, 20, true, 6.0, 0.8)]
    [InlineData(8, 20, false, 2.0, 0.0)]
    [InlineData(8, 20, false, 6.0, 0.8)]
    [InlineData(8, 2, true, 2.0, 0.0)]
    [InlineData(9, 20, true, 2.0, 0.0)]
    [InlineData(12, 20, false, 2.0, 0.0)]
    [InlineData(25, 5, true, 6.0, 0.5)]
    public void Any_mode_is_found_beside_an_unrelated_line(
        int wordSize,
        int transfers,
        bool hasSelect,
        double leastHalf,
        double jitter
    )
    {
        for (int seed = 0; seed < Seeds; seed++)
        {
            var random = new Random(seed);
            int mode = seed % 4;
            bool selectsWhenHigh = random.Next(2) == 1;
            double half = leastHalf * (1 + random.NextDouble());
            var pen = new PlainSpiPen(mode, hasSelect ? selectsWhenHigh : null)
            {
                Half = () => half * (1 + (jitter * random.NextDouble())),
            };
            for (int transfer = 0; transfer < transfers; transfer++)
                pen.Transfer(PlainSpiPen.RandomBits(random, wordSize == 8 ? 8 * random.Next(1, 5) : wordSize));
            pen.Wires.AddNoise(random, flips: 200);

            string select = hasSelect ? ":cs=D2" : "";
            string polarity = hasSelect && selectsWhenHigh ? ":cs_polarity=active-high" : "";
            string size = wordSize == 8 ? "" : $":wordsize={wordSize}";
            string expected = $"spi:clk=D0:mosi=D1{select}{polarity}:cpol={mode / 2}:cpha={mode % 2}{size}";
            string[] found = Found(pen.Wires.ToCapture());
            Assert.True(found.Contains(expected), $"seed {seed}: {expected} is not among {string.Join(' ', found)}");
        }
    }

    [Theory]
    [InlineData("00000110", Mode0)]
    [InlineData("101100101001", Mode0 + ":wordsize=12")]
    public void One_transfer_under_a_select_is_enough(string bits, string expected)
    {
        var pen = new PlainSpiPen();
        pen.Transfer(bits);
        Assert.Equal([expected], Found(pen.Wires.ToCapture()));
    }

    [Theory]
    [InlineData(1, 3)]
    [InlineData(2, 2)]
    [InlineData(5, 2)]
    public void A_snippet_is_found_wherever_it_begins(int bytes, int transfersInSnippet)
    {
        var pen = new PlainSpiPen();
        for (int transfer = 0; transfer < 4; transfer++)
            pen.Transfer(PlainSpiPen.Bits([0x5A, 0x6B, 0x7C, 0x8D, 0x9E])[..(8 * bytes)], restInPeriods: 3);

        long cycle = (long)pen.Wires.Now / 4;
        for (long from = 0; from < cycle; from += 3)
            Assert.Equal([Mode0], Found(pen.Wires.ToCapture(from, from + (transfersInSnippet * cycle))));
    }

    [Fact]
    public void A_latch_pulse_before_one_byte_serves_as_its_select()
    {
        var pen = new PlainSpiPen(mode: 0, selectsWhenHigh: null);
        pen.Wires.Wait(50);
        pen.Wires.Pulse(PlainSpiPen.Select, 8);
        pen.Transfer("01111111", restInPeriods: 2);
        Assert.Equal([Mode0], Found(pen.Wires.ToCapture()));
    }

    [Fact]
    public void A_transfer_that_outlasts_the_survey_is_found()
    {
        var pen = new PlainSpiPen();
        pen.Transfer(PlainSpiPen.RandomBits(new Random(1), 2 * Trace.Capacity));
        Assert.Equal([Mode0], Found(pen.Wires.ToCapture()));
    }

    [Fact]
    public void A_line_that_tells_data_from_commands_is_no_select()
    {
        var random = new Random(1);
        var pen = new PlainSpiPen(mode: 0, selectsWhenHigh: null);
        for (int page = 0; page < 8; page++)
        {
            pen.Wires.Set(PlainSpiPen.Select, false, 20);
            pen.Send(PlainSpiPen.RandomBits(random, 24) + " ");
            pen.Wires.Set(PlainSpiPen.Select, true, 20);
            pen.Send(PlainSpiPen.RandomBits(random, 256) + " ");
        }

        Assert.Equal(["spi:clk=D0:mosi=D1:cpol=0:cpha=0"], Found(pen.Wires.ToCapture()));
    }

    [Theory]
    [InlineData(null, new[] { 16 })]
    [InlineData(false, new[] { 9, 25, 11, 25, 9, 13 })]
    public void Too_little_to_tell_is_only_offered(bool? selectsWhenHigh, int[] lengths)
    {
        var random = new Random(1);
        var pen = new PlainSpiPen(mode: 0, selectsWhenHigh);
        foreach (int length in lengths)
            pen.Transfer(PlainSpiPen.RandomBits(random, length));

        var detection = Detector.Detect(pen.Wires.ToCapture(), [Spi.Descriptor]);
        Assert.Empty(detection.Candidates);
        Assert.StartsWith("spi:clk=D0:mosi=D1", Assert.Single(detection.Possibilities).Stack.ToString());
    }

    [SkippableFact]
    public void Among_real_captures_of_many_buses_just_those_of_SPI_are_claimed()
    {
        foreach (string path in Directory.GetFiles(Corpus.File("strangers"), "*.sr"))
        {
            using Capture capture = CaptureFile.Open(path);
            bool isSpi = Path.GetFileName(path).StartsWith("spi-", StringComparison.Ordinal);
            Assert.True(isSpi == Found(capture).Length > 0, path);
        }
    }

    private static string[] Found(Capture capture) =>
        [.. Detector.Detect(capture, [Spi.Descriptor]).Candidates.Select(found => found.Stack.ToString())];
}
