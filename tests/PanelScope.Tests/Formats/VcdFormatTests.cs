namespace PanelScope.Tests;

public class VcdFormatTests
{
    private const string OneWire = "$var wire 1 ! a $end $enddefinitions $end\n";

    [Fact]
    public void Vectors_come_as_their_bits_and_names_may_share_an_identifier()
    {
        using Capture capture = """
            $timescale 1fs $end
            $scope module a $end $var wire 1 0 clk $end $var reg 3 b bus [4:2] $end $var real 64 r volts $end
            $scope module b $end $var wire 1 0 clk $end $upscope $end $upscope $end $enddefinitions $end
            #0 $dumpvars x0 bx b r0.5 r $end #1000000000000000 10 b10 b $comment #5 $end #3000000000000007 b101 b
            """.Open();

        Assert.Equal(["a.clk", "bus[2]", "bus[3]", "bus[4]", "a.b.clk"], NamesOf(capture));
        Assert.Equal(
            [new(0, 0), new(1_000_000_000_000_000, 0b10101), new(3_000_000_000_000_007, 0b11011)],
            capture.Edges()
        );
        Assert.Contains("variables that hold no bits are left out: volts.", capture.Notes);
    }

    [Theory]
    [InlineData("bus", "bus[0]", "bus[1]")]
    [InlineData("bus[7:6]", "bus[6]", "bus[7]")]
    [InlineData("bus [6:7]", "bus[7]", "bus[6]")]
    [InlineData("my bus [0:-1]", "my bus[-1]", "my bus[0]")]
    public void The_rightmost_bit_of_a_vector_is_its_first_channel(string declared, string rightmost, string leftmost)
    {
        using Capture capture = $"$var wire 2 ! {declared} $end $enddefinitions $end #0 b01 !".Open();

        Assert.Equal([rightmost, leftmost], NamesOf(capture));
        Assert.Equal([new(0, 0b01)], capture.Edges());
    }

    [Theory]
    [InlineData("$timescale 1 s $end", 1)]
    [InlineData("$timescale 100 ms $end", 10)]
    [InlineData("$timescale 10us $end", 100_000)]
    [InlineData("$timescale 1.0 NS $end", 1_000_000_000)]
    [InlineData("$timescale 100 ps $end", 10_000_000_000)]
    [InlineData("$timescale 10 fs $end", 100_000_000_000_000)]
    [InlineData("", 1_000_000_000)]
    public void The_timescale_gives_the_unit_of_time(string timescale, long unitsPerSecond)
    {
        using Capture capture = $"{timescale} {OneWire}#0 0! #1 1! #2.00 0 ! #5".Open();

        Assert.Equal(unitsPerSecond, capture.SampleRate);
        Assert.Equal(5, capture.Samples);
        Assert.Equal([new(0, 0), new(1, 1), new(2, 0)], capture.Edges());
    }

    [Fact]
    public void A_timescale_over_a_second_is_read_at_1_Hz()
    {
        using Capture capture = $"$timescale 10 s $end {OneWire}#0 0! #3 1!".Open();

        Assert.Equal(1, capture.SampleRate);
        Assert.Equal([new(0, 0), new(30, 1)], capture.Edges());
    }

    [Theory]
    [InlineData("1hH", 1)]
    [InlineData("0xXzZuUwWlL-", 0)]
    public void Only_1_and_a_weak_high_are_high(string values, ulong level)
    {
        foreach (char value in values)
        {
            using Capture capture = $"{OneWire}#0 {value}!".Open();
            Assert.Equal([new(0, level)], capture.Edges());
        }
    }

    [Fact]
    public void A_dump_is_written_with_its_rate_and_a_last_time_for_the_end()
    {
        using var folder = new TempFolder();
        using Capture capture = Bus.Of(4_000_000, 4_000_001, (true, [399, 400, 401, 800]), (false, [400, 4_000_000]));

        string path = capture.Save(folder["out.vcd"]);

        // A sample of 250 ns is 25 ticks.
        Assert.Equal(
            """
            $version PanelScope $end
            $comment
              Acquisition with 2/2 channels at 4 MHz
            $end
            $timescale 10 ns $end
            $scope module capture $end
            $var wire 1 ! D0 $end
            $var wire 1 " D1 $end
            $upscope $end
            $enddefinitions $end
            #0
            $dumpvars
            1!
            0"
            $end
            #9975
            0!
            #10000
            1!
            1"
            #10025
            0!
            #20000
            1!
            #100000000
            0"
            #100000025

            """,
            File.ReadAllText(path)
        );
    }

    [Fact]
    public void Identifiers_get_a_second_character_after_the_94_printable_ones()
    {
        using var folder = new TempFolder();
        using Capture capture = "$var wire 96 ! d $end $enddefinitions $end #0 b1 !".Open();

        string[] lines = File.ReadAllLines(capture.Save(folder["out.vcd"]));

        Assert.Contains("$var wire 1 ~ d[93] $end", lines);
        Assert.Contains("$var wire 1 !! d[94] $end", lines);
        Assert.Contains("$var wire 1 !\" d[95] $end", lines);
    }

    private static IEnumerable<string> NamesOf(Capture capture) => capture.Channels.Select(channel => channel.Name);
}
