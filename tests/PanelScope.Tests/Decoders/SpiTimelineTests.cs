using PanelScope.Decoders;
using PanelScope.Formats;

namespace PanelScope.Tests;

public class SpiTimelineTests
{
    private const string NoSelect = "spi:clk=D0:mosi=D1";
    private const string WithSelect = "spi:clk=D0:mosi=D1:cs=D2";
    private const string Hex = "12 34 56";

    private static readonly string Good = PlainSpiPen.Bits(0x12, 0x34, 0x56);

    public static TheoryData<string> Stacks => [NoSelect, WithSelect];

    [Theory]
    [InlineData(NoSelect, 8)]
    [InlineData(NoSelect + ":bitorder=lsb-first:wordsize=12", 12)]
    [InlineData(WithSelect + ":wordsize=72", 72)]
    [InlineData(NoSelect + ":wordsize=1", 1)]
    public void Clean_traffic_gives_the_decoders_words_however_uneven_the_clock(string stack, int wordSize)
    {
        for (int seed = 0; seed < 20; seed++)
        {
            var random = new Random(seed);
            var pen = new PlainSpiPen { Half = () => random.Next(4, 12) };
            for (int transfer = 0; transfer < 30; transfer++)
            {
                string bits = PlainSpiPen.RandomBits(random, wordSize * random.Next(1, 6));
                bool isInterrupted = random.Next(4) == 0;
                pen.Transfer(isInterrupted ? bits.Insert(random.Next(bits.Length), " ") : bits, restInPeriods: 60);
            }

            MemoryCapture capture = pen.Wires.ToCapture();
            IEnumerable<string> words = Sketch
                .Binary(capture, stack, "mosi")
                .Select(line => string.Concat(line.Split(' ').Skip(1)));
            List<TimelineEntry> timeline = Timeline(capture, stack);
            Assert.Equal(string.Join(' ', words), Words(timeline));
            Assert.All(timeline, entry => Assert.IsType<BurstEntry>(entry));
        }
    }

    [Theory]
    [MemberData(nameof(Stacks))]
    public void A_clock_gained_or_lost_is_a_bit_slip_and_spoils_only_its_transfer(string stack)
    {
        (string Bits, string Words)[] slips = [("0" + Good, "09 1A 2B"), (Good[1..], "24 68")];
        foreach ((string bits, string words) in slips)
        {
            for (int place = 0; place < 5; place++)
            {
                string[] transfers = [.. Enumerable.Repeat(Good, 5)];
                string[] expected = [.. Enumerable.Repeat(Hex, 5)];
                transfers[place] = bits;
                expected[place] = words;

                List<TimelineEntry> timeline = Timeline(Draw(transfers).ToCapture(), stack);
                Assert.Equal([FaultCode.BitSlip], timeline.Faults());
                Assert.Equal(string.Join(' ', expected), Words(timeline));
            }
        }
    }

    [Fact]
    public void A_slip_is_found_by_the_brief_gaps_between_bytes()
    {
        var pen = new PlainSpiPen();
        pen.Wires.Wait(100);
        for (int index = 0; index < 20; index++)
        {
            pen.Send(index == 4 ? "001011010" : "01011010");
            pen.Wires.Wait(4);
        }

        List<TimelineEntry> timeline = Timeline(pen.Wires.ToCapture(), NoSelect);
        Assert.Equal([FaultCode.BitSlip], timeline.Faults());
        Assert.Equal(19, Words(timeline).Split(' ').Count(word => word == "5A"));
    }

    [Theory]
    [MemberData(nameof(Stacks))]
    public void Transfers_that_are_always_odd_are_no_fault_but_one_unlike_them_is(string stack)
    {
        string[] transfers = [.. Enumerable.Repeat(Good[..12], 8)];
        List<TimelineEntry> timeline = Timeline(Draw(transfers).ToCapture(), stack);
        Assert.Empty(timeline.Faults());
        Assert.Equal([EventName.PartialWords], timeline.Events());
        Assert.Equal("12 12 12 12 12 12 12 12", Words(timeline));

        transfers[4] = Good[..13];
        Assert.Equal([FaultCode.BitSlip], Timeline(Draw(transfers).ToCapture(), stack).Faults());
    }

    [Theory]
    [InlineData(12, 0)]
    [InlineData(33, 0)]
    [InlineData(25, 4)]
    public void An_odd_length_that_recurs_is_a_fault_only_one_clock_from_a_usual_one(int length, int faults)
    {
        string odd = (Good + Good)[..length];
        IEnumerable<string> transfers = Enumerable.Range(0, 40).Select(index => index % 10 == 0 ? odd : Good);
        Assert.Equal(faults, Timeline(Draw(transfers).ToCapture(), WithSelect).Faults().Length);
    }

    [Theory]
    [MemberData(nameof(Stacks))]
    public void Words_that_the_capture_cuts_are_events_and_shift_nothing(string stack)
    {
        // The rest and the select take 84 samples at each end of a transfer, and a bit takes 8.
        const int ThreeBitsIn = 84 + (3 * 8);
        WirePen pen = Draw([Good, Good, Good, Good]);
        List<TimelineEntry> timeline = Timeline(pen.ToCapture(ThreeBitsIn, (long)pen.Now - ThreeBitsIn), stack);

        Assert.Empty(timeline.Faults());
        Assert.Equal([EventName.CutFrame, EventName.CutFrame], timeline.Events());
        Assert.Equal($"34 56 {Hex} {Hex} 12 34", Words(timeline));
    }

    [Fact]
    public void A_last_clock_in_the_sample_of_the_release_still_counts()
    {
        var pen = new PlainSpiPen(mode: 1);
        pen.Transfer(Good);
        pen.Wires.Set(PlainSpiPen.Select, false, 4);
        pen.Send(Good);
        pen.Wires.Wait(-4);
        pen.Wires.Set(PlainSpiPen.Data, true);
        pen.Wires.Set(PlainSpiPen.Select, true, 100);

        List<TimelineEntry> timeline = Timeline(pen.Wires.ToCapture(), WithSelect + ":cpha=1");
        Assert.Empty(timeline.Faults());
        Assert.Equal($"{Hex} {Hex}", Words(timeline));
    }

    [Theory]
    [MemberData(nameof(Stacks))]
    public void A_slip_is_found_in_more_traffic_than_can_be_held_back(string stack)
    {
        IEnumerable<string> transfers = Enumerable.Range(0, 3000).Select(index => index == 10 ? Good + "1" : Good);
        List<TimelineEntry> timeline = Timeline(Draw(transfers).ToCapture(), stack);
        Assert.Equal([FaultCode.BitSlip], timeline.Faults());
        Assert.Equal(string.Join(' ', Enumerable.Repeat(Hex, 3000)), Words(timeline));
    }

    [SkippableFact]
    public void A_stray_clock_before_the_traffic_shifts_nothing()
    {
        using Capture capture = CaptureFile.Open(Corpus.File("field/spi-stray-clock.sr"));
        List<TimelineEntry> timeline = Timeline(capture, "spi:clk=CLK:mosi=MOSI");
        Assert.Equal(string.Join(' ', Enumerable.Repeat(Hex, 6)), Words(timeline));
    }

    private static WirePen Draw(IEnumerable<string> transfers)
    {
        var pen = new PlainSpiPen();
        foreach (string bits in transfers)
            pen.Transfer(bits);
        return pen.Wires;
    }

    private static List<TimelineEntry> Timeline(Capture capture, string stack)
    {
        var entries = new List<TimelineEntry>();
        var options = new DecodeOptions { Interpretation = Interpretation.AllBuses };
        DecodePass.Run(capture, [Catalogue.BuiltIn.Parse(stack)], new EntrySink(entries), options);
        return entries;
    }

    private static string Words(IEnumerable<TimelineEntry> timeline) =>
        string.Join(' ', timeline.OfType<BurstEntry>().Select(burst => burst.Hex));

    private sealed class EntrySink(List<TimelineEntry> entries) : DecodeSink
    {
        public override void OnEntry(TimelineEntry entry) => entries.Add(entry);
    }
}
