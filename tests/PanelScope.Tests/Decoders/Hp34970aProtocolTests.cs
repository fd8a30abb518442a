namespace PanelScope.Tests;

/// <summary>The 34970A's tables, on literal bytes: a round trip through the encoder cannot see a wrong table.</summary>
public class Hp34970aProtocolTests
{
    private readonly Hp34970aWire _wire = new();

    [Theory]
    [InlineData("00", "View")]
    [InlineData("01", "Mon")]
    [InlineData("02", "Sto/Rcl")]
    [InlineData("03", "Scan")]
    [InlineData("04", "Alarm")]
    [InlineData("05", "Mx+B")]
    [InlineData("06", "Measure")]
    [InlineData("07", "Interval")]
    [InlineData("08", "Card Reset")]
    [InlineData("09", "Close")]
    [InlineData("0A", "Open")]
    [InlineData("0B", "Read")]
    [InlineData("0C", "Shift")]
    [InlineData("0D", "Write")]
    [InlineData("0E", "Left")]
    [InlineData("0F", "Right")]
    [InlineData("10", "Advanced")]
    [InlineData("11", "Step")]
    public void Each_key_has_its_code(string keyByte, string name) =>
        Assert.Equal([$"{name} pressed"], _wire.Key(keyByte).Timeline().Keys());

    [Theory]
    [InlineData("43", "Scan released")]
    [InlineData("23", "Shift+Scan pressed")]
    [InlineData("63", "Shift+Scan released")]
    [InlineData("80", "Knob right")]
    [InlineData("81", "Knob left")]
    [InlineData("12", "Unknown 12 pressed")]
    public void The_high_bits_of_a_key_byte_tell_what_happened(string keyByte, string expected) =>
        Assert.Equal([expected], _wire.Key(keyByte).Timeline().Keys());

    [Theory]
    [InlineData("80 00 00 00", "07", "ALARM1")]
    [InlineData("40 00 00 00", "06", "ALARM2")]
    [InlineData("20 00 00 00", "05", "ALARM")]
    [InlineData("10 00 00 00", "04", "ALARM3")]
    [InlineData("08 00 00 00", "03", "CHANNEL")]
    [InlineData("04 00 00 00", "02", "CHANNEL-FRAME")]
    [InlineData("02 00 00 00", "01", "MX+B")]
    [InlineData("01 00 00 00", "00", "BELL")]
    [InlineData("00 80 00 00", "0F", "AVG")]
    [InlineData("00 40 00 00", "0E", "SHIFT")]
    [InlineData("00 20 00 00", "0D", "OC")]
    [InlineData("00 10 00 00", "0C", "4W")]
    [InlineData("00 08 00 00", "0B", "ALARM-FRAME")]
    [InlineData("00 04 00 00", "0A", "L")]
    [InlineData("00 02 00 00", "09", "ALARM4")]
    [InlineData("00 01 00 00", "08", "H")]
    [InlineData("00 00 80 00", "17", "ERROR")]
    [InlineData("00 00 40 00", "16", "EXT")]
    [InlineData("00 00 20 00", "15", "ONCE")]
    [InlineData("00 00 08 00", "13", "MEM")]
    [InlineData("00 00 04 00", "12", "LAST")]
    [InlineData("00 00 02 00", "11", "MIN")]
    [InlineData("00 00 01 00", "10", "MAX")]
    [InlineData("00 00 00 40", "1E", "CONFIG")]
    [InlineData("00 00 00 20", "1D", "SCAN")]
    [InlineData("00 00 00 10", "1C", "MON")]
    [InlineData("00 00 00 08", "1B", "VIEW")]
    [InlineData("00 00 00 04", "1A", "*")]
    [InlineData("00 00 00 02", "19", "ADRS")]
    [InlineData("00 00 00 01", "18", "REMOTE")]
    public void Each_indicator_has_its_flag_and_its_number(string flags, string number, string name)
    {
        _wire.Command($"0A 04 {flags}").Command($"01 01 {number}");

        Screen[] screens = _wire.Timeline().Screens();
        Assert.Equal([name], screens[0].Indicators);
        Assert.Empty(screens[^1].Indicators);
    }

    [Theory]
    [InlineData("00 02 4F 4B", "text \"OK\"")]
    [InlineData("01 01 0E", "clear-indicator 0E (SHIFT, inferred)")]
    [InlineData("01 01 14", "clear-indicator 14 (unknown)")]
    [InlineData("01 01 20", "clear-indicator 20 (unknown)")]
    [InlineData("02 01 0C", "perhaps-reset 0C (meaning not known)")]
    [InlineData("08 01 00", "dim-indicator 00 (BELL, inferred)")]
    [InlineData("09 01 1D", "brighten-indicator 1D (SCAN, inferred)")]
    [InlineData("0A 04 00 00 80 01", "indicators [ERROR REMOTE] (00 00 80 01)")]
    [InlineData("0A 04 00 00 10 80", "indicators [] and unknown bits 1080 (00 00 10 80)")]
    [InlineData("0C 03 31 30 34", "channel \"104\" (ASCII is inferred)")]
    [InlineData("0D 01 05", "cursor at position 5")]
    public void Each_command_has_its_code(string command, string expected)
    {
        _wire.Command(command);

        Assert.Equal([expected], _wire.Row("frames"));
        Assert.Empty(_wire.Timeline().Faults());
    }

    [Theory]
    [InlineData("01 02 0E 0E")]
    [InlineData("02 00")]
    [InlineData("08 00")]
    [InlineData("09 02 00 00")]
    [InlineData("0A 03 FF FF FF")]
    [InlineData("0C 02 31 32")]
    [InlineData("0D 00")]
    public void A_command_of_the_wrong_length_changes_nothing(string command)
    {
        List<TimelineEntry> entries = _wire.Command(command).Timeline();

        Assert.Equal(["bad-frame"], entries.Faults());
        Assert.Empty(entries.Screens());
    }

    [Fact]
    public void Command_02_shows_nothing() => Assert.Empty(_wire.Command("02 01 0C").Timeline());

    [Fact]
    public void Command_08_dims_and_09_brightens()
    {
        _wire.Command("0A 04 01 40 00 00").Command("08 01 00").Command("08 01 0E").Command("09 01 00");

        IEnumerable<string> dimmed = _wire
            .Timeline()
            .Screens()
            .Select(screen => string.Join(' ', screen.DimmedIndicators));
        Assert.Equal(["", "BELL", "BELL SHIFT", "SHIFT"], dimmed);
    }

    [Fact]
    public void The_cursor_leaves_its_old_cell()
    {
        _wire.Command("00 03 41 42 43").Command("0D 01 00").Command("0D 01 02");

        Assert.Equal([2], _wire.LastScreen().CellsWith(CellStyle.Cursor));
    }

    [Theory]
    [InlineData("2E", CellMarks.Period)]
    [InlineData("2C", CellMarks.Comma)]
    [InlineData("3A", CellMarks.Colon)]
    [InlineData("3B", CellMarks.Semicolon)]
    public void Each_mark_lights_after_the_cell_before_it(string code, CellMarks mark)
    {
        Screen screen = _wire.Command($"00 03 41 {code} 6D").LastScreen();

        Assert.Equal([new Cell('A', mark), new Cell('m')], screen.Cells.Take(2));
    }

    [Theory]
    [InlineData("33 02 00 55", "CC 00 00", "Power-on")]
    [InlineData("33 02 FF 00 55", "CC 00 00 00", "Power-on with View held")]
    [InlineData("33 02 FF 0C 55", "CC 00 00 00", "Power-on with Shift held, which asks for a full self-test")]
    [InlineData("33 02 07 55", "CC 00 00", "Power-on with the unknown byte 07")]
    public void The_panel_announces_power_on(string bytes, string answers, string expected)
    {
        TimelineEntry entry = Assert.Single(_wire.FromPanel(bytes, answers).Timeline());

        Assert.Equal(expected, entry.Summary);
    }

    [Fact]
    public void Shutdown_has_no_length_and_repeats_its_end_byte()
    {
        _wire.FromCpu("66 86 55 55 55", "99 00");

        Assert.Equal(["Start", "Command 86 (shutdown)", "End", "End", "End"], _wire.Row("bytes"));
        Assert.Equal(["shutdown"], _wire.Timeline().Events());
        Assert.Empty(_wire.Timeline().Faults());
    }

    [Fact]
    public void Each_byte_of_a_chain_is_labelled()
    {
        _wire.FromCpu("66 00 01 55 66 0D 01 00 55", "99 00 00 00 99 00 00 00");

        string[] first = ["Start", "Command 00 (text)", "Length 1", "55 'U'"];
        string[] second = ["Start", "Command 0D (cursor)", "Length 1", "Data 00", "End"];
        Assert.Equal([.. first, .. second], _wire.Row("bytes"));
        Assert.Empty(_wire.Timeline().Faults());
    }

    [Theory]
    [InlineData("00 00 00 00", "The answer was 00, where 99 was due")]
    [InlineData("CC 00 00 00", "The answer was CC, where 99 was due")]
    [InlineData("99 00 99 00", "The answer was 99, where 00 was due")]
    public void A_wrong_answer_is_a_fault(string answers, string expected) =>
        Assert.Equal([expected], _wire.FromCpu("66 00 01 41 55", answers).Row("warnings"));

    [Fact]
    public void A_lone_66_from_the_CPU_means_a_dead_panel() =>
        Assert.Equal(["The CPU called, and the panel did not answer"], _wire.FromCpu("66", "").Row("warnings"));

    [Fact]
    public void A_lone_33_from_the_panel_means_a_dead_CPU() =>
        Assert.Equal(["The panel called, and the CPU did not answer"], _wire.FromPanel("33", "").Row("warnings"));

    [Fact]
    public void After_a_key_the_CPU_may_restart_a_chain_from_its_first_command()
    {
        const string ChainUpToTheKey = "66 0D 01 00 66 00 02 41";
        const string AnswersToTheKey = "99 00";
        const string WholeChain = "66 0D 01 00 66 00 02 41 42 55";
        _wire.FromCpu($"{ChainUpToTheKey} {AnswersToTheKey} {WholeChain}", answers: "");

        List<TimelineEntry> entries = _wire.Timeline();
        Assert.Equal(["AB"], entries.Texts());
        Assert.Empty(entries.Faults());
    }
}
