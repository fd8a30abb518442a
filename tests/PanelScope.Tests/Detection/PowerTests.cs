namespace PanelScope.Tests;

/// <summary>Lines that move with the supply are events, and nothing else.</summary>
public sealed class PowerTests
{
    private const string Texts = "text ONE; wait 30ms; text TWO; wait 30ms";

    public static TheoryData<string, string> InstrumentsAndSwitches
    {
        get
        {
            var rows = new TheoryData<string, string>();
            foreach (string instrument in (string[])["hp34970a", "hp34401a", "hp53131a", "hplcd", "lj4panel"])
            {
                foreach (string how in (string[])["", "bounce 5", "chatter 300"])
                    rows.Add(instrument, how);
            }

            return rows;
        }
    }

    [Theory]
    [MemberData(nameof(InstrumentsAndSwitches))]
    public void Switching_on_and_off_gives_no_fault_and_loses_no_text(string instrument, string how)
    {
        List<TimelineEntry> timeline = Bus.Timeline(instrument, $"supply on {how}; {Texts}; supply off {how}");

        Assert.Empty(timeline.Faults());
        Assert.Empty(timeline.Keys());
        Assert.Equal(["ONE", "TWO"], timeline.Texts().Select(text => text.Trim()));
    }

    [Theory]
    [InlineData("hp34970a")]
    [InlineData("hp34401a")]
    [InlineData("hp53131a")]
    public void Each_power_cycle_is_two_events(string instrument)
    {
        string cycle = $"supply on bounce 2; {Texts}; supply off chatter 50";

        List<TimelineEntry> timeline = Bus.Timeline(instrument, $"{cycle}; {cycle}");

        Assert.Equal(
            ["supply-on", "supply-off", "supply-on", "supply-off"],
            timeline.Events().Where(name => name != "panel-version")
        );
        Assert.Equal(["ONE", "TWO", "ONE", "TWO"], timeline.Texts().Select(text => text.Trim()));
    }

    [Theory]
    [InlineData("hp34970a", "parity", "parity")]
    [InlineData("hp34401a", "extra-clock", "bit-slip")]
    public void Damage_soon_after_switching_on_or_before_switching_off_is_still_a_fault(
        string instrument,
        string damage,
        string code
    )
    {
        string damaged = $"damage {damage} 4; text BAD; wait 10ms";

        List<TimelineEntry> timeline = Bus.Timeline(
            instrument,
            $"supply on bounce 2; {damaged}; {Texts}; {damaged}; supply off bounce 2"
        );

        Assert.Equal([code, code], timeline.Faults());
    }

    [Fact]
    public void A_supply_that_fails_inside_a_frame_is_no_fault_of_the_bus()
    {
        List<TimelineEntry> timeline = Bus.Timeline(
            "hp34970a",
            $"{Texts}; supply off after 600us chatter 20; text UNFINISHED; wait 100ms"
        );

        Assert.Empty(timeline.Faults());
        Assert.Equal(["supply-off"], timeline.Events());
    }

    [Fact]
    public void Data_that_chatters_as_the_supply_goes_is_no_sign_of_a_stuck_clock()
    {
        using var folder = new TempFolder();
        MemoryCapture capture = Bus.Synth(
            "lj4panel",
            "power-on; text \"00 READY\"; text \"02 WARMING UP\"; send F1; supply off chatter 300; wait 100ms"
        );

        string output = Run.Ok(capture.Save(folder["off.sr"])).Output;

        Assert.Contains("healthy", output);
    }

    [Fact]
    public void One_line_that_falls_while_the_other_stays_up_is_no_power_event()
    {
        MemoryCapture clean = Bus.Synth("hp34970a", $"{Texts}; wait 100ms");
        (bool StartsHigh, IEnumerable<long> Flips)[] lines = clean.Lines();
        lines[0].Flips = [.. lines[0].Flips, clean.Samples!.Value - 300_000];
        MemoryCapture stuck = Bus.Of(clean.SampleRate!.Value, clean.Samples.Value, lines);

        List<TimelineEntry> timeline = [.. stuck.Timeline(Decoders.Catalogue.BuiltIn.Parse("hp34970a:rx=D0:tx=D1"))];

        Assert.DoesNotContain("supply-off", timeline.Events());
    }

    [Fact]
    public void A_line_that_is_read_the_wrong_way_up_gives_faults_and_no_power_events()
    {
        MemoryCapture capture = Bus.Synth("hp34970a", $"wait 20ms; repeat 10; {Texts}; end");

        List<TimelineEntry> timeline = [.. capture.Timeline(Decoders.Catalogue.BuiltIn.Parse("hp34970a:rx=~rx"))];

        Assert.NotEmpty(timeline.Faults());
        Assert.DoesNotContain("supply-off", timeline.Events());
    }

    [Theory]
    [InlineData("hp34970a")]
    [InlineData("hp34401a")]
    [InlineData("lj4panel")]
    public void No_result_depends_on_where_a_block_ends(string instrument)
    {
        string cycle = $"supply on chatter 40; {Texts}; wait 600ms; {Texts}; supply off bounce 3";
        MemoryCapture whole = Bus.Synth(instrument, $"rate 8M; crosstalk 30 125ns; {cycle}; {cycle}");
        string[] Timeline(int blockSize)
        {
            string[] names = [.. whole.Channels.Select(channel => channel.Name)];
            using var capture = new MemoryCapture("test", names, whole.SampleRate, whole.Edges, whole.Samples!.Value)
            {
                BlockSize = blockSize,
            };
            return
            [
                .. capture.Timeline(Bus.Stack(instrument, capture)).Select(entry => $"{entry.Start} {entry.Summary}"),
            ];
        }

        string[] inOneBlock = Timeline(int.MaxValue);

        Assert.Equal(4, inOneBlock.Count(entry => entry.Contains("\"ONE\"")));
        Assert.Equal(inOneBlock, Timeline(1));
        Assert.Equal(inOneBlock, Timeline(37));
    }
}
