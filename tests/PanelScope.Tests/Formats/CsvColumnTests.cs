using PanelScope.Formats;

namespace PanelScope.Tests;

/// <summary>
/// Working out what each column holds. The files are synthetic, in the layouts that instruments write.
/// </summary>
public class CsvColumnTests
{
    internal const string IndexVoltsAndPod =
        "X,CH1,D3-D0,Start,Increment,\nSequence,Volt,,-1e-3,2e-5\n0,0.1,0x01,\n1,3.3,0x0A,\n2,3.2,0x01,\n";

    internal const string HeaderBesideData =
        "Record Length,4,Points,0.0,0.1,\nSample Interval,1e-3,s,0.001,3.3,\nSource,CH2,,0.002,3.2,\n,,,0.003,0.1,\n";

    [Theory]
    [InlineData("Sample,Time (s),RX|0,0.0,1|1,0.1,0|2,0.2,0", "Index Time LevelOrVolts")]
    [InlineData("#,Time(ms),CH1(mV)|0,1.0,3340|1,0.9,20|2,0.8,40", "Index Time Volts")]
    [InlineData("nr,time,ch1|0,0,-0.16|1,2e-05,3.1|2,4e-05,3.0", "Index Time LevelOrVolts")]
    [InlineData(",t,a|0,0.5,1|1,0.6,0|2,0.7,0", "Index Time LevelOrVolts")]
    [InlineData("0,0.5,3.3|1,0.6,0.1|2,0.7,0.2", "Index Time LevelOrVolts")]
    [InlineData("0,3.3|1,0.1|2,0.2", "Index LevelOrVolts")]
    [InlineData("Index,Step|1,0|0,0|1,1", "LevelOrVolts LevelOrVolts")]
    [InlineData("Trigger [s],Time [s],A|-1,5,0|0,6,1|1,7,1", "SpareAxis Time LevelOrVolts")]
    [InlineData("in s,C1 in V|0,0.1|0.1,3.3|0.2,3.2", "Time LevelOrVolts")]
    [InlineData("Time,12:30:00|Gain,10|X,CH1|0,0.1|0.1,3.3|0.2,3.2", "Time LevelOrVolts")]
    [InlineData("3.3,0.0|3.2,0.1|3.3,0.0|0.1,0.1", "LevelOrVolts LevelOrVolts")]
    [InlineData("0.1,0.0|0.1,0.1|3.3,0.0|3.3,0.1", "LevelOrVolts LevelOrVolts")]
    [InlineData("CH1,CH2|0.1,0|0.2,1|0.3,0", "LevelOrVolts LevelOrVolts")]
    [InlineData("Time,A,B|(ms),(V),(mV)|0,3.3,8|1,0.1,-4", "Time LevelOrVolts Volts")]
    [InlineData("x-axis,D0-D7|second,|0,1|1,129", "Time DecimalPod")]
    [InlineData("Time,D7-D0,t0 = 0s|0,1.0E+00,|1,1.28E+02,", "Time DecimalPod Nothing")]
    [InlineData("Time,D7-D0|0,0A|1,1F", "Time HexPod")]
    [InlineData("Time,bus[3:0]|0,0001|1,1000", "Time BinaryPod")]
    [InlineData("Time[s], Data[Hex]|0, 1|1, 10", "Time HexPod")]
    [InlineData("Time,Bus,CH1-CH2|0,0,2|1,1,5", "Time LevelOrVolts LevelOrVolts")]
    [InlineData("Time,UART,A|0,X,1|1,h48,0", "Time Text LevelOrVolts")]
    [InlineData("time,a,n,bits|0,0,8,00|1,1,9,01|2,0,a,10", "Time LevelOrVolts Text Text")]
    [InlineData("X,A,Note|0.0,0,start|0.1,1,|0.2,0,", "Time LevelOrVolts Text")]
    [InlineData(IndexVoltsAndPod, "Index LevelOrVolts HexPod Nothing Nothing")]
    [InlineData(HeaderBesideData, "Skipped Skipped Skipped Time LevelOrVolts")]
    [InlineData("a;1;;0,0;3,3|;;;0,1;0,1|;;;0,2;0,1|;;;0,3;3,2", "Skipped Skipped Skipped Time LevelOrVolts")]
    public void Each_column_gets_its_role(string lines, string roles)
    {
        using var input = InputFile.Spool("test", new MemoryStream(System.Text.Encoding.UTF8.GetBytes(Text(lines))));

        CsvLayout layout = CsvHead.ReadLayout(new TextFile(input, System.Text.Encoding.UTF8), columnsOption: null);

        Assert.Equal(roles, string.Join(' ', layout.Columns.Select(column => column.Role)));
    }

    [Theory]
    [InlineData(IndexVoltsAndPod, 50_000L, "CH1 D0 D1 D2 D3", "2 21 3")]
    [InlineData(HeaderBesideData, 1_000L, "CH2", "0 1 0")]
    [InlineData("Time[s], Data[Hex]|0, 1|1, A|3, A", 1L, "Data[0] Data[1] Data[2] Data[3]", "1 10")]
    [InlineData("#,Time(ms),CH1(mV)|0,1.0,3340|1,0.9,20|2,0.8,40", 10_000L, "CH1", "1 0")]
    [InlineData("CH1,t0 = 0s, tInc = 2e-05|0.1,,|3.3,,|3.2,,", 50_000L, "CH1", "0 1")]
    [InlineData("Time interval :,20.0uS|CH1,CH2|0.1,3.3|3.3,0.1", 50_000L, "CH1 CH2", "2 1")]
    [InlineData("SampleRate,500,500|HOffset,-1,-1|,0.1,3.3|,3.3,0.1|,3.2,0.1", 500L, "0 1", "2 1")]
    [InlineData("Time,01-Jan-20 10:00:00|Sampling Period,2e-05|Data,|2,|80,|81,", 50_000L, "Data", "0 1")]
    [InlineData("Source,CH1,,0,3.3|,,,,|,,,1,0.1|,,,2,0.1|,,,3,3.2", 1L, "CH1", "1 0 1")]
    [InlineData("Sample Rate,1.0E+06|A|0|1", 1_000_000L, "A", "0 1")]
    [InlineData("3.3,0.0|3.2,3.1|0.1,3.2", null, "0 1", "1 3 2")]
    [InlineData("x-axis,1|second,Volt|0,|1,0.1|2,3.3|3,3.2|4,", 1L, "1", "0 1")]
    [InlineData("Time [s],A|0,0.1|1,3.3|2,3.2|End of data", 1L, "A", "0 1")]
    [InlineData("Time [s],A|0,0.1|1,\u221E|2,3.2|3,-\u221E", 1L, "A", "0 1 0")]
    [InlineData("Time [us],A|0,0|\"2,000\",1|\"2,500\",0|\"3,000\",0", 2_000L, "A", "0 1 0")]
    public void The_roles_give_the_rate_the_channels_and_their_levels(
        string lines,
        long? rate,
        string names,
        string levels
    )
    {
        using Capture capture = Text(lines).Open();

        Assert.Equal(rate, capture.SampleRate);
        Assert.Equal(names, string.Join(' ', capture.Channels.Select(channel => channel.Name)));
        Assert.Equal(levels, string.Join(' ', capture.Edges().Select(edge => edge.Levels)));
    }

    [Theory]
    [InlineData("Time [s],A|0,0|1,129|2,3", "whole numbers are taken for volts")]
    [InlineData("Time [s],D7-D0|0,0|1,10", "in decimal")]
    [InlineData("3.3,0.0|3.2,3.1|0.1,3.2", "no column is taken for a time")]
    [InlineData("0,3.3|1,0.1|2,0.2", "count samples")]
    [InlineData("Time [s],A,B|0,0,on|1,1,off", "column 3 ('B')")]
    public void What_was_assumed_is_said_with_the_way_to_change_it(string lines, string assumption)
    {
        using Capture capture = Text(lines).Open();

        Assert.Contains(capture.Notes, note => note.Contains(assumption) && note.Contains("OpenOptions.Columns"));
    }

    [Fact]
    public void The_option_says_otherwise()
    {
        var options = new OpenOptions { Columns = "skip,time:ms,hex,volts:mV", Threshold = 1.5 };

        using Capture capture = Text("a,b,c,d,e|7,0,10,900,0|8,1,1,2000,1|9,2,1,2000,1").Open(options);

        Assert.Equal(1_000, capture.SampleRate);
        Assert.Equal([new(0, 0b0010000), new(1, 0b1100001)], capture.Edges());
    }

    [Theory]
    [InlineData("time,level,level", "2 columns, not 3")]
    [InlineData("time,amps", "'amps' is no kind")]
    [InlineData("time:V", "'time:V' is no kind")]
    [InlineData("time,time", "more than one time")]
    [InlineData("time,skip", "no column holds")]
    [InlineData("time,level", "line 3: '2' is no level")]
    public void An_option_that_does_not_fit_is_refused(string columns, string cause) =>
        Run.WithInput("t,A\n0,0\n1,2\n"u8.ToArray(), "info", "-", "--columns", columns).Refused(2, cause);

    [Fact]
    public void Check_settings_and_the_report_keep_the_option()
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder["a.csv"], Text("when,rx|0,1|10,0|11,1|30,1"));
        File.WriteAllText(
            folder["a.csv.check.json"],
            """{"version": 1, "stacks": ["uart:rx=rx:baudrate=1000"], "samplerate": 100000, "columns": "time:ms"}"""
        );

        Run.Ok("check", folder[""], "--accept");
        Run.Cli("report", folder["a.csv"], "--columns", "time:ms", "-o", folder["a.html"]);

        Assert.Contains("FF", File.ReadAllText(folder["a.csv.snapshot"]));
        Assert.Contains("--columns time:ms", File.ReadAllText(folder["a.html"]));
    }

    [Theory]
    [InlineData("X", "h48")]
    [InlineData("", "1")]
    public void A_column_that_shows_itself_late_is_left_out_with_a_note(string early, string late)
    {
        using Capture capture = LateChange("B", early, late).Open();

        Assert.Equal("A", Assert.Single(capture.Channels).Name);
        Assert.Contains(capture.Notes, note => note.Contains("column 3 ('B')"));
    }

    [Theory]
    [InlineData("B", "7", "1F")]
    [InlineData("D7-D0", "10", "1F")]
    [InlineData("D7-D0", "10", "256")]
    [InlineData("D7-D0", "1", "0.5")]
    public void A_late_value_that_belies_its_column_is_refused(string heading, string early, string late)
    {
        CaptureException error = Assert.Throws<CaptureException>(() => LateChange(heading, early, late).Open());

        Assert.Contains($"line 1002: '{late}'", error.Message);
        Assert.Contains("OpenOptions.Columns", error.Message);
    }

    [Theory]
    [InlineData("Time [us],A|\"1,000\",0|\"2,005\",1", "ambiguous")]
    [InlineData("Time [s],A|9,0|8,1|2,0|1,1", "backwards")]
    public void Doubtful_times_are_refused(string lines, string cause) =>
        Assert.Contains(cause, Assert.Throws<CaptureException>(() => Text(lines).Open()).Message);

    [Theory]
    [InlineData(50_000, 130)]
    [InlineData(1_000_000, 400)]
    [InlineData(48_000, 500)]
    [InlineData(12_500, 2_000)]
    [InlineData(2_500_000, 9_000, "Time")]
    public void Rows_that_share_rounded_times_are_evenly_spaced(long rate, int rowCount, string heading = "X")
    {
        IEnumerable<string> rows = Enumerable
            .Range(0, rowCount)
            .Select(row => $"{10 + ((decimal)row / rate):0.0000},{(row % 2 == 0 ? "0.1" : "3.3")}");

        using Capture capture = Text($"{heading},CH1|" + string.Join('|', rows)).Open();

        Assert.Equal(rate, capture.SampleRate);
        Assert.Equal(rowCount, capture.Edges().Length);
    }

    private static string Text(string lines) => lines.Replace('|', '\n').TrimEnd('\n') + "\n";

    private static string LateChange(string heading, string early, string late)
    {
        IEnumerable<string> rows = Enumerable.Range(0, 1000).Select(row => $"{row},{row % 2},{early}");
        return Text($"Time [us],A,{heading}|{string.Join('|', rows)}|1000,0,{late}");
    }
}
