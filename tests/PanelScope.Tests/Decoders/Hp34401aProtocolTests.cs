namespace PanelScope.Tests;

/// <summary>The 34401A's tables, on literal bytes: a round trip through the encoder cannot see a wrong table.</summary>
public class Hp34401aProtocolTests
{
    private const string TextOfOneA = "00 7F 41 00 00";

    private readonly Hp34401aWire _wire = new();

    [Theory]
    [InlineData("5B 5B", "5B E9", "DC V")]
    [InlineData("9D 5B", "9D E9", "AC V")]
    [InlineData("CF 5B", "CF E9", "Ohm")]
    [InlineData("E9 5B", "E9 E9", "Freq")]
    [InlineData("BB 5B", "BB E9", "Cont (inferred)")]
    [InlineData("77 5B", "77 E9", "Cont")]
    [InlineData("7D 5B", "7D E9", "Null")]
    [InlineData("5B 9D", "5B BB", "MinMax")]
    [InlineData("9D 9D", "9D BB", "Left")]
    [InlineData("CF 9D", "CF BB", "Right")]
    [InlineData("E9 9D", "E9 BB", "Down")]
    [InlineData("BB 9D", "BB BB", "Up")]
    [InlineData("7D 9D", "7D BB", "AutoMan")]
    [InlineData("5B CF", "5B 7D", "Single")]
    public void Each_key_has_a_plain_and_a_shifted_code(string plain, string shifted, string name)
    {
        _wire.Key(plain).Key(shifted);

        Assert.Equal([$"{name} pressed", $"Shift+{name} pressed"], _wire.Timeline().Keys());
    }

    [Fact]
    public void The_Shift_key_is_always_9D_CF()
    {
        _wire.Key("9D CF").Key("9D 7D");

        Assert.Equal(["Shift pressed", "Unknown 9D 7D pressed"], _wire.Timeline().Keys());
    }

    [Fact]
    public void SO_tells_a_key_frame_from_a_control_frame_that_begins_alike()
    {
        _wire.Frame(si: "00 2B 00 66", so: "77 CF 5B DD");

        Assert.Equal(["key Ohm pressed"], _wire.Row("frames"));
    }

    [Theory]
    [InlineData("80 00", "RATIO")]
    [InlineData("40 00", "MEM")]
    [InlineData("20 00", "HOLD")]
    [InlineData("10 00", "TRIG")]
    [InlineData("08 00", "MAN")]
    [InlineData("04 00", "RMT")]
    [InlineData("02 00", "ADRS")]
    [InlineData("01 00", "*")]
    [InlineData("00 40", "4W")]
    [InlineData("00 20", "BUZ")]
    [InlineData("00 10", "DIODE")]
    [InlineData("00 08", "SHIFT")]
    [InlineData("00 04", "REAR")]
    [InlineData("00 02", "ERROR")]
    [InlineData("00 01", "MATH")]
    public void Each_annunciator_has_its_flag(string flags, string name) =>
        Assert.Equal([name], _wire.FromCpu($"7F 00 {flags} 00").LastScreen().Indicators);

    [Theory]
    [InlineData("20 00", "power-on")]
    [InlineData("71 2B", "menu-enter")]
    [InlineData("00 2B", "menu-leave")]
    [InlineData("00 54", "brightness low")]
    [InlineData("62 54", "brightness normal")]
    [InlineData("1D 00", "unexplained 1D 00")]
    [InlineData("80 00", "unexplained 80 00")]
    public void Each_control_frame_has_its_code(string code, string expected)
    {
        _wire.FromCpu($"{code} 00");

        Assert.Equal([expected], _wire.Row("frames"));
        Assert.Empty(_wire.Timeline().Faults());
    }

    [Fact]
    public void Control_20_00_clears_the_text()
    {
        _wire.FromCpu(TextOfOneA).FromCpu("20 00 00");

        Assert.Equal(["A", ""], _wire.Timeline().Texts());
    }

    [Fact]
    public void Control_00_54_dims_the_display_until_62_54()
    {
        _wire.FromCpu("00 54 00").FromCpu("62 54 00");

        Assert.Equal([true, false], _wire.Timeline().Screens().Select(screen => screen.Brightness < 1));
    }

    [Theory]
    [InlineData("00", 0)]
    [InlineData("71", 1)]
    [InlineData("62", 2)]
    [InlineData("13", 3)]
    [InlineData("54", 4)]
    [InlineData("25", 5)]
    [InlineData("36", 6)]
    [InlineData("47", 7)]
    [InlineData("38", 8)]
    [InlineData("49", 9)]
    [InlineData("5A", 10)]
    [InlineData("2B", 11)]
    public void Each_cell_has_its_blink_code(string code, int place)
    {
        _wire.FromCpu(TextOfOneA).FromCpu($"{code} 49 00");

        Assert.Equal([place], _wire.LastScreen().CellsWith(CellStyle.Blinking));
    }

    [Theory]
    [InlineData("6C", 12)]
    [InlineData("1D", 13)]
    [InlineData("0E", 14)]
    [InlineData("7F", 15)]
    public void The_other_Hamming_words_blink_no_cell(string code, int value)
    {
        _wire.FromCpu($"{code} 49 00");

        Assert.Equal([$"Unknown command {code} 49 (inferred: opcode 9, argument {value})"], _wire.Row("warnings"));
    }

    [Theory]
    [InlineData("84", CellMarks.Period, CellStyle.None)]
    [InlineData("86", CellMarks.Comma, CellStyle.None)]
    [InlineData("8C", CellMarks.Colon, CellStyle.None)]
    [InlineData("8D", CellMarks.Colon, CellStyle.Blinking)]
    [InlineData("81", CellMarks.None, CellStyle.None)]
    public void Each_mark_acts_on_the_cell_before_it(string code, CellMarks mark, CellStyle style)
    {
        Screen screen = _wire.FromCpu($"00 7F 41 {code} 6D 00 00").LastScreen();

        Assert.Equal([new Cell('A', mark, style), new Cell('m')], screen.Cells.Take(2));
        Assert.Equal(12, screen.Cells.Count);
    }

    [Theory]
    [InlineData("00 7F 41 00 00", "First panel type: 34401-66502, header 7F")]
    [InlineData("7F 00 00 00 00", "First panel type: 34401-66502, header 7F")]
    [InlineData("00 FF 41 00 00", "Later panel type: header FF")]
    [InlineData("FF 00 00 00 00", "Later panel type: header FF")]
    public void Either_header_tells_the_panel_version_once(string frame, string expected) =>
        Assert.Equal([expected], _wire.FromCpu(frame).FromCpu(frame).Row("events"));

    [Theory]
    [InlineData("00 7F 41 84 00 00", "DD DD DD DD DD BB", "Header 00, Header 7F, 41 'A', Data 84, End, End")]
    [InlineData("7F 00 41 02 00", "DD DD DD DD BB", "Header 7F, Header 00, Data 41, Data 02, End")]
    [InlineData("71 2B 00", "DD DD BB", "Data 71, Data 2B, End")]
    [InlineData("00 00 00 66", "77 5B 5B DD", "Header 00, Data 00, Data 00, End")]
    public void Each_byte_of_a_frame_is_labelled(string si, string so, string expected) =>
        Assert.Equal(expected, string.Join(", ", _wire.Frame(si, so).Row("bytes")));

    [Theory]
    [InlineData("71 2B 00", "DD DD 00", "no-ack")]
    [InlineData("71 2B 00", "FF FF FF", "no-ack")]
    [InlineData("71 2B 00", "DD DD DD", "bad-ack")]
    [InlineData("00 00 00 66", "DD 5B 5B DD", "bad-ack")]
    public void A_missing_or_wrong_answer_is_a_fault(string si, string so, string fault) =>
        Assert.Equal([fault], _wire.Frame(si, so).Timeline().Faults());

    [Theory]
    [InlineData("BB 9D", "Up pressed")]
    [InlineData("9D BB", "Shift+Left pressed")]
    public void During_a_resync_BB_in_a_key_code_ends_no_frame(string code, string expected)
    {
        _wire.Frame(si: "12 34 56 00 00 00 66", so: $"DD DD DD 77 {code} DD");

        List<TimelineEntry> entries = _wire.Timeline();
        Assert.Equal(["bad-frame"], entries.Faults());
        Assert.Equal([expected], entries.Keys());
    }
}
