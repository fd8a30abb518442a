using PanelScope.Decoders;
using PanelScope.Formats;

namespace PanelScope.Tests;

public class I2cRecogniserTests
{
    private const long SampleRate = 1_000_000;

    public static TheoryData<string> Strangers => Corpus.Files("strangers", "*.sr");

    [Theory]
    [InlineData("S 4A+ D0+ P", 10, 10)]
    [InlineData("S D0+ 00+ S D1+ 30+ 59- P", 1, 1)]
    [InlineData("S D0+ 00+ S D1+ 30+ 59- P", 2, 1)]
    [InlineData("S 80+ ~ E3+ S 81+ ~ ~ ~ 66+ ~ 4C- P", 10, 10)]
    [InlineData("S A0- P S A0- P S A0- P", 10, 10)]
    [InlineData("S A0- S A0- S A0- P", 3, 2)]
    [InlineData("S 78- 00- AE- P S 78- 00- 20- P S 78- 40- FF- P", 10, 10)]
    [InlineData("S A1- FF+ FF- P S A1- FF+ FF- P S A1- FF+ FF- P", 10, 10)]
    [InlineData("S 00+ 07+ S 01+ 27+ 3A- P", 10, 10)]
    [InlineData("b0110 P S 78+ 40+ 01+ 02+ 03+ 04+ 05+ 06+ 07+ 08+ b01", 10, 10)]
    public void A_short_capture_is_found(string words, int low, int high) =>
        Assert.Equal([I2cWire.Stack], Found(new I2cWire(low, high).Draw(words)));

    [Fact]
    public void One_unanswered_address_is_only_offered()
    {
        Detection detection = Detector.Detect(new I2cWire().Draw("S 78- P"), [I2c.Descriptor]);

        Assert.Empty(detection.Candidates);
        Assert.Equal(I2cWire.Stack, Assert.Single(detection.Possibilities).Stack.ToString());
    }

    [Fact]
    public void It_is_found_upside_down_among_other_lines()
    {
        var bus = new I2cWire().Draw("S D0+ 00+ S D1+ 30+ 59- P").Lines();
        IEnumerable<long> ticks = Enumerable.Range(1, 200).Select(tick => tick * 7L);

        MemoryCapture capture = Bus.Of(SampleRate, 1500, (false, ticks), (false, bus[1].Flips), (true, []), bus[0]);

        Assert.Equal(["i2c:scl=D3:sda=~D1"], Found(capture));
    }

    [Fact]
    public void Upside_down_it_needs_a_device_that_answers()
    {
        var bus = new I2cWire().Draw("S A0- P S A0- P S A0- P").Lines();
        Assert.Empty(Found(Bus.Of(SampleRate, 1500, (false, bus[0].Flips), (false, bus[1].Flips))));
    }

    [Fact]
    public void A_capture_that_was_triggered_by_its_only_start_is_found()
    {
        var bus = new I2cWire().Draw("S 4A+ D0+ P").Lines();
        long cut = bus[1].Flips.First() - 1;
        var lines = bus.Select(line => (line.StartsHigh, line.Flips.Select(flip => flip - cut)));

        Assert.Equal([I2cWire.Stack], Found(Bus.Of(SampleRate, 500, [.. lines])));
    }

    [Fact]
    public void A_bus_with_half_of_its_transfers_damaged_is_kept()
    {
        string words = string.Join(' ', Enumerable.Repeat("S 78+ 40+ 55+ P S 78+ 40+ b1010 P", 10));
        Assert.Equal([I2cWire.Stack], Found(new I2cWire().Draw(words)));
    }

    /// <summary>SPI, JTAG, SWD and MDIO change their data at one edge of a clock, in frames like these.</summary>
    [Theory]
    [InlineData(8)]
    [InlineData(9)]
    [InlineData(10)]
    [InlineData(16)]
    [InlineData(19)]
    [InlineData(46)]
    [InlineData(64)]
    public void Other_clocked_buses_are_not_claimed(int clocksInFrame)
    {
        var random = new Random(clocksInFrame);
        foreach (int frames in (int[])[8, 30, 200])
        {
            Assert.Empty(Found(ClockedFrames(random, frames, clocksInFrame, changesAtFirstEdge: true)));
            Assert.Empty(Found(ClockedFrames(random, frames, clocksInFrame, changesAtFirstEdge: false)));
        }
    }

    [Fact]
    public void A_PS2_keyboard_is_not_claimed()
    {
        for (int code = 0; code <= byte.MaxValue; code++)
        {
            bool parity = int.IsEvenInteger(int.PopCount(code));
            IEnumerable<bool> bits = Enumerable.Range(0, 8).Select(place => ((code >> place) & 1) != 0);
            bool[] frame = [false, .. bits, parity, true];

            // The data changes in the middle of the clock's high half. The key is held, so its frame repeats.
            bool[] idle = [.. Enumerable.Repeat(true, 20)];
            bool[] clock = [.. frame.SelectMany(_ => (bool[])[true, false, false, true]), .. idle];
            bool[] data = [.. frame.SelectMany(bit => Enumerable.Repeat(bit, 4)), .. idle];
            var clockLine = Bus.Line(true, 20, [.. clock, .. clock, .. clock, .. clock]);
            var dataLine = Bus.Line(true, 20, [.. data, .. data, .. data, .. data]);

            Assert.Empty(Found(Bus.Of(SampleRate, 6000, clockLine, dataLine)));
        }
    }

    [Fact]
    public void Noise_is_not_claimed()
    {
        var random = new Random(1);
        for (int round = 0; round < 100; round++)
        {
            var lines = Enumerable.Range(0, 8).Select(_ => RandomLine(random, flips: random.Next(4, 400), 20_000));
            Assert.Empty(Found(Bus.Of(SampleRate, 20_000, [.. lines])));
        }
    }

    [SkippableTheory]
    [MemberData(nameof(I2cCorpus.Files), MemberType = typeof(I2cCorpus))]
    public void A_real_bus_is_found(string file)
    {
        using Capture capture = CaptureFile.Open(Corpus.File(file));
        Assert.Equal([I2cCorpus.StackOf(file)], Found(capture));
    }

    [SkippableTheory]
    [MemberData(nameof(Strangers))]
    public void No_other_real_bus_is_claimed(string file)
    {
        using Capture capture = CaptureFile.Open(Corpus.File(file));
        bool isI2c = Path.GetFileName(file).StartsWith("i2c-", StringComparison.Ordinal);
        Assert.Equal(isI2c, Found(capture).Length > 0);
    }

    private static string[] Found(Capture capture) =>
        [.. Detector.Detect(capture, [I2c.Descriptor]).Candidates.Select(candidate => candidate.Stack.ToString())];

    private static (bool StartsHigh, IEnumerable<long> Flips) RandomLine(Random random, int flips, long samples) =>
        (true, [.. Enumerable.Range(0, flips).Select(_ => random.NextInt64(samples))]);

    /// <summary>A clock that rests high, random data that returns high between frames, and a chip select.</summary>
    private static MemoryCapture ClockedFrames(Random random, int frames, int clocksInFrame, bool changesAtFirstEdge)
    {
        List<bool> clock = [];
        List<bool> data = [];
        List<bool> select = [];
        for (int frame = 0; frame < frames; frame++)
        {
            bool[] bits = [.. Enumerable.Range(0, clocksInFrame).Select(_ => random.Next(2) == 1)];
            bool[] halves = [.. bits.SelectMany(bit => (bool[])[bit, bit])];
            clock.AddRange([true, true, .. bits.SelectMany(_ => (bool[])[false, true]), true, true, true]);
            select.AddRange([false, false, .. halves.Select(_ => false), false, true, true]);
            if (changesAtFirstEdge)
                data.AddRange([true, bits[0], .. halves, bits[^1], true, true]);
            else
                data.AddRange([true, .. halves, bits[^1], bits[^1], true, true]);
        }

        const int SamplesInHalf = 5;
        long samples = (clock.Count + 40) * SamplesInHalf;
        List<bool>[] lines = [clock, data, select];
        return Bus.Of(SampleRate, samples, [.. lines.Select(levels => Bus.Line(true, SamplesInHalf, levels))]);
    }
}
