using System.Text;
using PanelScope.Formats;

namespace PanelScope.Tests;

/// <summary>What CSV and VCD have in common: finding the grid, and refusing bad input.</summary>
public class TextFormatTests
{
    private const string VcdHead = "$timescale 1 us $end\n$var wire 1 ! a $end\n$enddefinitions $end\n";

    [Theory]
    [InlineData(24_000_000)]
    [InlineData(16_000_000)]
    [InlineData(6_250_000)]
    [InlineData(1_200_000)]
    [InlineData(1_500_000)]
    [InlineData(3_000_000)]
    [InlineData(3_200_000)]
    [InlineData(4_800_000)]
    [InlineData(6_000_000)]
    [InlineData(6_400_000)]
    [InlineData(7_500_000)]
    [InlineData(9_600_000)]
    public void The_grid_is_found_under_rounding_and_an_off_grid_start(long rate)
    {
        var random = new Random(1);
        var text = new StringBuilder("Time [s],A\n0.000000011,0\n");
        var samples = new List<long>();
        long sample = 0;
        for (int change = 1; change <= 200; change++)
        {
            sample += random.Next(1, 90_000);
            samples.Add(sample);
            text.Append($"{(decimal)sample / rate:0.000000000},{change % 2}\n");
        }

        using Capture capture = text.ToString().Open();

        Assert.Equal(rate, capture.SampleRate);
        Assert.Equal(samples, capture.Edges().Skip(1).Select(edge => edge.Sample));
    }

    [Fact]
    public void No_grid_swallows_a_pulse_of_one_tick()
    {
        string head = VcdHead.Replace("us", "ns");
        string every100Ticks = string.Concat(Enumerable.Range(0, 200).Select(step => $"#{100 * step} {step % 2}!\n"));
        string pulse = "#20000 0!\n#20001 1!\n";

        using Capture capture = (head + every100Ticks + pulse).Open();

        Assert.Equal(202, capture.Edges().Length);
    }

    [Theory]
    [InlineData("", "empty")]
    [InlineData("Dear diary,\nthe panel is dark.\n", "no capture")]
    [InlineData("0,1\n", "only one row")]
    [InlineData("\0\x01\x02\x03\x04", "--raw")]
    [InlineData("\x7F\x01\x13\x01\nData save2", "Export")]
    [InlineData("name,type,start_time,duration,data\n", "decoded data")]
    [InlineData("Time [s],Packet ID,MOSI\n0.1,0,7\n", "decoded data")]
    [InlineData("Time [s],Value,Parity Error,Framing Error\n0.1,7,,\n", "decoded data")]
    [InlineData("Time [s], Analyzer Name, Decoded Protocol Result\n0.1,SPI,7\n", "decoded data")]
    [InlineData("Id,Time[ns],0:UART: RX/TX\n1,100,7\n", "decoded data")]
    [InlineData("Time [s],A\n0,1\n\n2,0\n1,1\n", "line 5: time runs backwards")]
    [InlineData("Time [s],A\n0,000,1\n0,001,0\n", "decimal mark")]
    [InlineData("Time [s],A\n0,1\n1.2E-3,0\n1.2E-3,1\n", "line 4: a channel changes twice")]
    [InlineData("Time [s],A\n0,1\n1\n2,0\n", "line 3: the row has 1 cell")]
    [InlineData("Time [s],A\n0,1\n1,0,1\n", "line 3: the row has 3 cells")]
    [InlineData("Time [s],A\n0,1\n1,high\n", "line 3: 'high' is no level")]
    [InlineData("Time [s],A\n#VALUE!,1\n1,0\n2,1\n", "line 2: '#VALUE!' is no time")]
    [InlineData("Time [s],A\n0,1\n5000000,0\n", "line 3: the time '5000000' is more than 53 days")]
    [InlineData("Time [s],A\n", "no rows")]
    [InlineData("Time [fortnights],A\n0,1\n", "unit 'fortnights'")]
    [InlineData(VcdHead, "holds no values")]
    [InlineData(VcdHead + "#5 1!\n#4 0!\n", "line 5: time runs backwards")]
    [InlineData(VcdHead + "#5 1!\r\n#6 0!\r#4 1!\r\n", "line 6: time runs backwards")]
    [InlineData(VcdHead + "#5.5 1!\n", "'5.5' is no time")]
    [InlineData(VcdHead + "#5 1?\n", "never declared")]
    [InlineData(VcdHead + "#5 2!\n", "'2!' is no value")]
    [InlineData(VcdHead + "#5 b1", "ends inside a value")]
    [InlineData("$timescale 2 us $end\n", "the timescale '2us'")]
    [InlineData("$timescale 1 us $end\n", "ends before $enddefinitions")]
    [InlineData("$timescale 1 us $end\n$var wire 99999 ! a $end\n", "more than 16384")]
    [InlineData("$var wire 1 ! a $end\n$var wire 9223372036854775807 ? b $end\n", "more than 16384")]
    [InlineData("$timescale 1 us $end\n$var wire 1 ! a", "no $end")]
    public void Bad_input_gets_one_line_with_its_cause(string content, string cause)
    {
        Run run = Run.WithInput(Encoding.UTF8.GetBytes(content), "info", "-");

        run.Refused(2, "standard input", cause);
        Assert.Single(run.Error.TrimEnd().Split('\n'));
    }

    [Fact]
    public void An_overlong_line_is_refused()
    {
        string text = "Time [s],A\n0,1\n1," + new string('0', Limits.LineLength) + "\n";

        CaptureException error = Assert.Throws<CaptureException>(() => text.Open());

        Assert.Contains("line 3: it is longer than", error.Message);
    }

    [Fact]
    public void A_problem_far_into_a_CSV_names_its_line()
    {
        string rows = string.Concat(Enumerable.Range(0, 10_000).Select(row => $"{row},{row % 2}\r\n"));
        string text = $"Time [us],A\r\n{rows}7,0\r\n";

        CaptureException error = Assert.Throws<CaptureException>(() => text.Open());

        Assert.Contains("line 10002: time runs backwards", error.Message);
    }
}
