using PanelScope.Decoders;
using PanelScope.Reports;
using static PanelScope.Tests.MadeScreens;

namespace PanelScope.Tests;

public sealed class RowReadingsTests
{
    [Theory]
    [InlineData("Temp: 23.5°C", "Temp|23.5|°C")]
    [InlineData("counter 0x1F", "counter|31|")]
    [InlineData("U=4.98V I=12mA", "U|4.98|V", "I|0.012|A")]
    [InlineData("12.0 V  1.50 A", "|12|V", "|1.5|A")]
    [InlineData("T:23 A:40", "T|23|", "A|40|")]
    [InlineData("CH1:5.0V", "CH1|5|V")]
    [InlineData("T1 20 V2 30", "T1|20|", "V2|30|")]
    [InlineData("Set temp 180 now", "Set temp|180|")]
    [InlineData("Out:-  5.0C 45%", "Out|-5|°C", "|45|%")]
    [InlineData("CH1 -3.3 V DC", "CH1|-3.3|V")]
    [InlineData("12:30:05 In 70F", "In|70|°F")]
    [InlineData("C = 4.7uF", "C|0.0000047|F")]
    [InlineData("1013 hPa 23,5ﾟC", "|101300|Pa", "|23.5|°C")]
    [InlineData("1,234.5kHz", "|1234500|Hz")]
    [InlineData("\uFFFD21\uFFFDC", "|21|°C")]
    [InlineData("░░ 23.5°C░░░", "|23.5|°C")]
    public void A_number_with_a_label_or_a_unit_is_a_reading(string row, params string[] expected)
    {
        IEnumerable<Reading> readings = RowReadingParser.Parse(OfRows(row)).Select(found => found.Reading);

        Assert.Equal(
            expected,
            readings.Select(reading => $"{reading.Channel}|{reading.Value:0.#########}|{reading.Unit}")
        );
    }

    [Theory]
    [InlineData("hello, world!")]
    [InlineData("0123456789")]
    [InlineData("Time 12:30:05")]
    [InlineData("Date 2024-01-02")]
    [InlineData("On 01/02/24")]
    [InlineData("IP 192.168.1.20")]
    [InlineData("Firmware v1.2")]
    [InlineData("LCD 16x2")]
    [InlineData("Codes 0x20-0x3F")]
    [InlineData("Sum 1,234")]
    [InlineData("Out - 5V")]
    [InlineData("Id 99999999999999999999999999999999 GHz")]
    [InlineData("░░░23.5°C")]
    [InlineData("░░░.5 V")]
    [InlineData("Temp 23░░")]
    [InlineData("Temp 23.░")]
    [InlineData("Out 5 m░")]
    [InlineData("Used 500mA░")]
    public void What_may_be_something_else_is_no_reading(string row) =>
        Assert.Empty(RowReadingParser.Parse(OfRows(row)));

    [Theory]
    [InlineData(0, 0)]
    [InlineData(2, 1)]
    public void Only_a_cursor_on_the_number_means_that_it_is_being_edited(int cursor, int readings)
    {
        Screen screen = OfRows("5V ");
        Screen edited = screen.WithCell(cursor, screen.Cells[cursor] with { Style = CellStyle.Cursor });

        Assert.Equal(readings, RowReadingParser.Parse(edited).Count);
    }

    [Fact]
    public void A_row_that_was_left_alone_is_no_new_reading()
    {
        var taken = new List<Reading>();
        var sink = new ReadingSink(Hp34401a.Descriptor.Instrument!, rate: 1000, taken.Add);

        sink.OnExchange(Text(10, OfRows("Set 50C", "Is  20C")));
        sink.OnExchange(Text(20, OfRows("Set 50C", "Is  21C")));
        sink.OnEnd(30);

        (long, int?, string)[] expected = [(10, 0, "Set 50C"), (10, 1, "Is  20C"), (20, 1, "Is  21C")];
        Assert.Equal(expected, taken.Select(reading => (reading.Start, reading.Row, reading.Text)));
    }

    private static Exchange Text(long start, Screen screen) =>
        new(start, start, Side.Cpu, "text", screen.Content()) { Kind = ExchangeKind.Text, Written = screen };
}
