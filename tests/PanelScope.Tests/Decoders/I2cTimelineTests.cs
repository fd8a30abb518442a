namespace PanelScope.Tests;

public class I2cTimelineTests
{
    [Theory]
    [InlineData("S 78+ 00+ AF+ P S 78+ 40+ P", "3C write 00 AF; 3C write 40")]
    [InlineData("S D0+ 0F+ S D1+ A5+ 5A- P", "68 write 0F; 68 read A5 5A")]
    [InlineData("S A0- S A0- P S A0- P S A0+ 01+ P", "address-nack; 50 write 01")]
    [InlineData("S A0+ P", "probe")]
    [InlineData("S A0+ 01+ 02- 03- P", "50 write 01 02 03; data-nack")]
    [InlineData("S 78- P S A0+ 01+ P", "address-nack; 50 write 01; never-acknowledged")]
    [InlineData("S 78- 00- AF- P", "address-nack; 3C write 00 AF; never-acknowledged")]
    [InlineData("S 00- P", "address-nack")]
    [InlineData("S P S A0+ 01+ P b111111111 P", "50 write 01; stray-clocks")]
    [InlineData("b0110 P S A0+ 01+ b01", "cut-frame; 50 write 01; cut-frame")]
    [InlineData("S b101", "cut-frame")]
    public void Ordinary_traffic_has_no_fault(string words, string expected) =>
        Assert.Equal(expected, Describe(new I2cWire().Draw(words)));

    [Theory]
    [InlineData("S A0+ 01+ b101 P S A0+ 02+ P", "50 write 01; FAULT truncated; 50 write 02")]
    [InlineData("S b101 P S A0+ 02+ P", "FAULT truncated; 50 write 02")]
    [InlineData("S A0+ b10100000 P S A0+ 02+ P", "FAULT truncated; 50 write 02")]
    [InlineData("S A0+ b1 S A1+ 02- P", "FAULT truncated; 50 read 02")]
    public void A_byte_that_is_broken_off_is_a_fault_and_spoils_nothing_after_it(string words, string expected) =>
        Assert.Equal(expected, Describe(new I2cWire().Draw(words)));

    [Theory]
    [InlineData("S 9F+ b00011110 P S 9F+ b00011111 P", "4F read 1E; 4F read 1F")]
    [InlineData("S 9F+ 1E- P S 9F+ b00011111 P", "4F read 1E; 4F read 1F; FAULT truncated")]
    public void A_stop_within_the_last_ack_of_a_read_is_a_fault_only_against_the_habit(string words, string expected) =>
        Assert.Equal(expected, Describe(new I2cWire().Draw(words)));

    [Fact]
    public void A_broken_byte_is_no_fault_where_the_analyzer_may_have_missed_a_clock() =>
        Assert.Equal("50 write 01; unreadable", Describe(new I2cWire(low: 1, high: 1).Draw("S A0+ 01+ b1010101 P")));

    [Fact]
    public void Polling_is_counted_in_one_entry()
    {
        MemoryCapture capture = new I2cWire().Draw("S A0- P S A0- P S A0- P S A0+ 01+ P");
        Assert.Equal("50 write: not acknowledged, 3 times", Timeline(capture)[0].Summary);
    }

    [Fact]
    public void A_scan_names_no_device_as_missing()
    {
        IEnumerable<string> calls = Enumerable.Range(0x20, 16).Select(device => $"S {device << 1:X2}- P");
        List<TimelineEntry> entries = Timeline(new I2cWire().Draw(string.Join(' ', calls)));

        Assert.Equal([.. Enumerable.Repeat("address-nack", 16), "bus-scan"], entries.Events());
        Assert.Empty(entries.Faults());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(10)]
    [InlineData(11)]
    public void Data_that_changes_at_an_edge_of_the_clock_is_read(int hold)
    {
        // The first bit of each byte repeats the ack before it, because a change there would be a start or stop.
        MemoryCapture capture = new I2cWire { Hold = hold }.Draw("S 54+ 55+ 2A+ P");
        Assert.Equal("2A write 55 2A", Describe(capture));
    }

    [Fact]
    public void Data_that_changes_just_before_the_clock_falls_is_read()
    {
        MemoryCapture capture = new I2cWire { Hold = -1 }.Draw("S 3C+ 35+ P");
        Assert.Equal("1E write 35", Describe(capture));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void A_start_is_seen_when_the_clock_falls_with_it(int samplesLow)
    {
        // The clock is back after one sample, or stays low in place of its fall at the end of the start's four.
        var lines = new I2cWire(low: 4, high: 4).Draw("S 78+ 01+ P S 78+ 02+ P").Lines();
        long firstStop = lines[0].Flips.ElementAt(37) + 4;
        long secondStart = lines[1].Flips.First(flip => flip > firstStop);
        lines[0].Flips = [.. lines[0].Flips, secondStart, secondStart + samplesLow];

        Assert.Equal("3C write 01; 3C write 02", Describe(Bus.Of(1_000_000, 1000, lines)));
    }

    [SkippableTheory]
    [MemberData(nameof(I2cCorpus.Files), MemberType = typeof(I2cCorpus))]
    public void Working_equipment_shows_bytes_and_no_fault(string file)
    {
        Run run = Run.Ok("timeline", Corpus.File(file), "-P", I2cCorpus.StackOf(file), "--format", "jsonl");

        string?[] kinds = [.. run.JsonLines.Select(entry => entry.GetProperty("kind").GetString())];
        Assert.Contains("bytes", kinds);
        Assert.DoesNotContain("fault", kinds);
    }

    private static List<TimelineEntry> Timeline(Capture capture)
    {
        var entries = new Entries();
        var interpreted = new DecodeOptions { Interpretation = Interpretation.AllBuses };
        DecodePass.Run(capture, [Decoders.Catalogue.BuiltIn.Parse(I2cWire.Stack)], entries, interpreted);
        return entries.All;
    }

    private static string Describe(Capture capture) => string.Join("; ", Timeline(capture).Select(Describe));

    private static string Describe(TimelineEntry entry) =>
        entry switch
        {
            BurstEntry burst => $"{burst.Line} {burst.Hex}",
            EventEntry happened => happened.Name,
            FaultEntry fault => $"FAULT {fault.Code}",
            _ => entry.Kind,
        };

    private sealed class Entries : DecodeSink
    {
        public List<TimelineEntry> All { get; } = [];

        public override void OnEntry(TimelineEntry entry) => All.Add(entry);
    }
}
