using PanelScope.Formats;
using PanelScope.Sigrok;

namespace PanelScope.Tests;

public class PulseViewSessionTests
{
    [Fact]
    public void Setup_writes_a_session_that_reads_back_and_replaces_none_unasked()
    {
        using var folder = new TempFolder();
        const string Script = "probe \"rx=CPU ü=1\" ~tx=Panel; text ONE; key Mon";
        string capture = Bus.Synth("hp34970a", Script).Save(folder["a.sr"]);
        string session = folder["a.pvs"];

        Run.Ok("pulseview", "setup", capture);

        // 187500 baud is 0x02DC6C, and 0x6C is an l.
        Assert.Contains(@"decoder0\option0\value=@ByteArray(l\xdc\x2\0\0\0\0\0)", File.ReadAllText(session));
        Assert.Equal(Run.Ok(capture).Output, Run.Ok(capture, "--pvs", session).Output);

        Run.Cli("pulseview", "setup", capture).Refused(2, "a.pvs", "--force");
        Run.Ok("pulseview", "setup", capture, "--force");
    }

    [Fact]
    public void Setup_hides_idle_channels_and_those_that_leave_no_room_but_none_of_the_bus()
    {
        using var folder = new TempFolder();
        (bool, long[]) idle = (true, []);
        (bool, long[]) busy = (true, [100, 200]);
        MemoryCapture channels = Bus.Of(1_000_000, 900, idle, busy, busy, busy, busy, busy, busy, idle, busy);
        string capture = channels.Save(folder["a.sr"]);

        Run run = Run.Ok("pulseview", "setup", capture, "-P", "uart:rx=D8:tx=D0");

        var sections = QtIni.Parse(File.ReadAllText(folder["a.pvs"]));
        IEnumerable<string> hidden = sections.Keys.Where(name =>
            sections[name].GetValueOrDefault("enabled") == "false"
        );
        Assert.Equal(["D5", "D6", "D7"], hidden.Order());
        Assert.Contains("as idle: D7.", run.Error);
        Assert.Contains("in view: D5, D6.", run.Error);
    }

    [Fact]
    public void The_lines_of_a_parallel_bus_all_stay_in_view_as_low_traces()
    {
        using var folder = new TempFolder();
        File.Copy(Repository.TestData("ks0108/curve.sr"), folder["a.sr"]);

        Run.Ok("pulseview", "setup", folder["a.sr"]);

        var sections = QtIni.Parse(File.ReadAllText(folder["a.pvs"]));
        Assert.Equal(["General", "decode_signal0", "view0"], sections.Keys);
        Assert.Equal("1", sections["General"]["views"]);
        Assert.Equal("12", sections["view0"][@"d7\trace_height"]);
    }

    [Fact]
    public void Setup_refuses_an_analog_channel_and_takes_its_logic_levels()
    {
        using var folder = new TempFolder();
        float[] volts = [.. Enumerable.Range(0, 900).Select(sample => sample is >= 100 and < 200 ? 0f : 5f)];
        MemoryCapture timing = Bus.Of(1_000_000, volts.Length, (true, []));
        using (FileStream stream = File.Create(folder["volts.sr"]))
        {
            using var noChanges = new ChangeCursor(new EditedCapture(timing, new Edits()), [], null);
            using var writer = new SrWriter(stream);
            writer.Write(timing, [], noChanges, [new AnalogTrace("CH1", [volts])]);
        }

        Run.Cli("pulseview", "setup", folder["volts.sr"], "-P", "uart:rx=CH1").Refused(2, "CH1 is analog", "--logic");
        Assert.False(File.Exists(folder["volts.pvs"]));

        Run.Ok("convert", folder["volts.sr"], folder["logic.sr"], "--logic");
        Run.Ok("pulseview", "setup", folder["logic.sr"], "-P", "uart:rx=CH1");
        using Capture logic = CaptureFile.Open(folder["logic.sr"]);
        Assert.Equal([new Edge(0, 1), new Edge(100, 0), new Edge(200, 1)], logic.Edges([0]));
    }

    [Theory]
    [InlineData("D0", "D0")]
    [InlineData("CS #1]", "CS%20%231%5D")]
    [InlineData("/R/W", @"R\W")]
    [InlineData("üΩ", "%FC%U03A9")]
    public void A_section_is_named_as_Qt_names_it(string group, string expected) =>
        Assert.Equal(expected, QtIni.SectionName(group));

    [Theory]
    [InlineData("CS #1", "CS #1")]
    [InlineData(" x ", @"\x20x\x20")]
    [InlineData("a=1g", @"a\x3d\x31g")]
    [InlineData("even\0", @"even\0")]
    public void A_value_is_escaped_so_that_Qt_reads_it_back(string value, string expected) =>
        Assert.Equal(expected, QtIni.Escape(value));

    [Theory]
    [InlineData(@"\a\b\f\n\r\t\v", "\a\b\f\n\r\t\v")]
    [InlineData(@"\x41\101\0", "AA\0")]
    [InlineData(@"""a, \""b\"" \\""", @"a, ""b"" \")]
    public void Every_escape_of_Qt_is_read(string written, string expected) =>
        Assert.Equal(expected, QtIni.Parse($"[D%200]\nname={written}\n")["D 0"]["name"]);

    [Theory]
    [InlineData("Whole", "9600", "x", "8025000000000000")]
    [InlineData("Real", "1.5", "d", "000000000000F83F")]
    [InlineData("Text", "odd", "s", "6F646400")]
    public void An_option_is_stored_as_a_GVariant(string optionType, string text, string variantType, string hex)
    {
        StoredVariant stored = StoredVariant.Of(Enum.Parse<OptionType>(optionType), text);

        Assert.Equal(variantType, stored.Type);
        Assert.Equal(hex, Convert.ToHexString(stored.Bytes));
        Assert.Equal(text, new StoredVariant(variantType, Convert.FromHexString(hex)).ToText());
    }
}
