using System.Globalization;
using PanelScope.Decoders;
using PanelScope.Reports;

namespace PanelScope.Tests;

public sealed class ReadingsTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("hp34970a", "channel 101; text \"+1.234,567 VDC\"", "101,1.234567,V,\"'+1.234,567 VDC\",ok")]
    [InlineData("hp34970a", "chain; text \"2.500,00 KOHM\"; channel 207", "207,2500,Ohm,\"2.500,00 KOHM\",ok")]
    [InlineData("hp34970a", "text \"+023.150 C\"", ",23.15,°C,'+023.150 C,ok")]
    [InlineData("hp34401a", "text \"-000.509 mVDC\"", ",-0.000509,V,'-000.509 mVDC,ok")]
    [InlineData(
        "hp34401a",
        "text \" 1.5 MOHM\"; text \" 1.5 MOHM\"",
        ",1500000,Ohm, 1.5 MOHM,ok",
        ",1500000,Ohm, 1.5 MOHM,ok"
    )]
    [InlineData(
        "hp34401a",
        "text \"100.01 uSEC\"; text \"-3.01 dBm\"",
        ",0.00010001,s,100.01 uSEC,ok",
        ",-3.01,dBm,'-3.01 dBm,ok"
    )]
    [InlineData("hp34401a", "text \"OVL.D\"; text \" OVLD mADC\"", ",,,OVL.D,overload", ",,A, OVLD mADC,overload")]
    [InlineData("hp34401a", "text \"A: MEAS MENU\"; text 34401; menu enter; text \"10.0 mSEC\"")]
    [InlineData(
        "hplcd",
        "text \"-O12.34O MVDC\"; text \" O.VLD KOHM\"",
        ",-0.01234,V,'-O12.34O MVDC,ok",
        ",,Ohm, O.VLD KOHM,overload"
    )]
    [InlineData("hp53131a", "indicators M Hz; text \"10.000,001\"; refresh 3", ",10000001,Hz,\"10.000,001\",ok")]
    public void Readings_are_in_base_units(string instrument, string script, params string[] rowsWithoutTime)
    {
        MemoryCapture capture = Bus.Synth(instrument, script);
        string path = capture.Save(_folder["a.sr"]);
        string stack = Bus.Stack(instrument, capture).ToString();

        string[] lines = Run.Ok("readings", path, "-P", stack).Lines;

        Assert.Equal("time,channel,value,unit,text,status", lines[0]);
        Assert.Equal(rowsWithoutTime, lines.Skip(1).Select(line => line.Split(',', 2)[1]));
    }

    [Theory]
    // Every unit that the 34401A is known to show.
    [InlineData("2 VDC", "2", "V")]
    [InlineData("2 VAC", "2", "V")]
    [InlineData("2 ADC", "2", "A")]
    [InlineData("2 AAC", "2", "A")]
    [InlineData("2 mVDC", "0.002", "V")]
    [InlineData("2 mVAC", "0.002", "V")]
    [InlineData("2 mADC", "0.002", "A")]
    [InlineData("2 mAAC", "0.002", "A")]
    [InlineData("2 OHM", "2", "Ohm")]
    [InlineData("2 KOHM", "2000", "Ohm")]
    [InlineData("2 MOHM", "2000000", "Ohm")]
    [InlineData("2 HZ", "2", "Hz")]
    [InlineData("2 KHZ", "2000", "Hz")]
    [InlineData("2 SEC", "2", "s")]
    [InlineData("2 mSEC", "0.002", "s")]
    [InlineData("2 uSEC", "0.000002", "s")]
    [InlineData("2 dB", "2", "dB")]
    [InlineData("2 dBm", "2", "dBm")]
    // The other SI prefixes, also as a display without lower case writes them.
    [InlineData("2 GHz", "2000000000", "Hz")]
    [InlineData("2 MHz", "2000000", "Hz")]
    [InlineData("2 kΩ", "2000", "Ohm")]
    [InlineData("2 mOHMS", "0.002", "Ohm")]
    [InlineData("2 MV", "0.002", "V")]
    [InlineData("2 MSEC", "0.002", "s")]
    [InlineData("2 µs", "0.000002", "s")]
    [InlineData("2 UA", "0.000002", "A")]
    [InlineData("2 ns", "0.000000002", "s")]
    [InlineData("2 NA DC", "0.000000002", "A")]
    // The other units.
    [InlineData("2 C", "2", "°C")]
    [InlineData("2 °C", "2", "°C")]
    [InlineData("2 F", "2", "°F")]
    [InlineData("2 °F", "2", "°F")]
    [InlineData("2 K", "2", "K")]
    [InlineData("2 mW", "0.002", "W")]
    [InlineData("2 %", "2", "%")]
    // Ways to write the number.
    [InlineData("- 1.234 567 V", "-1.234567", "V")]
    [InlineData("1,234.5 V", "1234.5", "V")]
    [InlineData(".5V", "0.5", "V")]
    [InlineData("+1.5E-03 V", "0.0015", "V")]
    public void A_text_is_read_as_a_value_and_a_unit(string text, string value, string unit)
    {
        Reading? reading = Parse(new Screen { Text = text });

        Assert.NotNull(reading);
        Assert.Equal(decimal.Parse(value, CultureInfo.InvariantCulture), reading.Value);
        Assert.Equal(unit, reading.Unit);
    }

    [Theory]
    [InlineData("")]
    [InlineData("34401")]
    [InlineData("VDC")]
    [InlineData("5 ERRORS")]
    [InlineData("9E27 GHZ")]
    public void Other_texts_are_no_reading(string text) => Assert.Null(Parse(new Screen { Text = text }));

    [Theory]
    [InlineData(CellStyle.None, true)]
    [InlineData(CellStyle.Dimmed, true)]
    [InlineData(CellStyle.Cursor, false)]
    [InlineData(CellStyle.Blinking, false)]
    public void A_number_that_is_being_edited_is_no_reading(CellStyle style, bool isReading)
    {
        var screen = new Screen { Cells = [new Cell('2', Style: style), new Cell('V')] };

        Assert.Equal(isReading, Parse(screen) is not null);
    }

    [Fact]
    public void Too_many_readings_are_thinned_evenly()
    {
        var readings = new ThinnedReadings();

        for (int sample = 0; sample < 25_000; sample++)
            readings.Add(new Reading(sample, channel: null, value: 1, "V", "VDC", "1 VDC"));

        IEnumerable<long> everyFourth = Enumerable.Range(0, 6250).Select(index => 4L * index);
        Assert.Equal(everyFourth, readings.Kept.Select(reading => reading.Start));
    }

    private static Reading? Parse(Screen screen) => ReadingParser.Parse(0, screen, Hp34401a.Descriptor.Instrument!);
}
