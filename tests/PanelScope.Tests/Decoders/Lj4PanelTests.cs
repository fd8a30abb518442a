using PanelScope.Decoders;

namespace PanelScope.Tests;

public class Lj4PanelTests
{
    [Fact]
    public void The_datasheets_example_wraps_and_overwrites() =>
        Assert.Equal("AA     C     AAA", Play("send F5 ED 41 41 41 41 41 F4 E7 41 42 43").Texts()[^1]);

    [Theory]
    [InlineData("FC 00", "90")]
    [InlineData("FF 3B", "9B")]
    public void The_datasheets_user_character_is_an_F(string commandAndSlot, string code)
    {
        Cell cell = Play($"send {commandAndSlot} FE 90 90 90 80; send E0 {code}").Screens()[^1].Cells[0];

        Assert.Equal(["#####", "#....", "#....", "####.", "#....", "#....", "#...."], DotRows(cell));
    }

    [Fact]
    public void Some_codes_are_not_ASCII() => Assert.Equal(["¥‾█ ｱ"], Play("send E0 5C 7E 7F A0 B1").Texts());

    [Theory]
    [InlineData(0x20, " !\"#$%&'()*+,-./")]
    [InlineData(0x30, "0123456789:;<=>?")]
    [InlineData(0x40, "@ABCDEFGHIJKLMNO")]
    [InlineData(0x50, "PQRSTUVWXYZ[¥]^_")]
    [InlineData(0x60, "`abcdefghijklmno")]
    [InlineData(0x70, "pqrstuvwxyz{|}‾█")]
    [InlineData(0xA0, " ｡｢｣､･ｦｧｨｩｪｫｬｭｮｯ")]
    [InlineData(0xB0, "ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ")]
    [InlineData(0xC0, "ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ")]
    [InlineData(0xD0, "ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ")]
    public void Each_code_is_its_character(int firstCode, string characters)
    {
        IEnumerable<string> codes = Enumerable.Range(firstCode, 16).Select(code => $"{code:X2}");

        Assert.Equal([characters], Play($"send E0 {string.Join(' ', codes)}").Texts());
    }

    [Theory]
    [InlineData("00 9 digits", "01 10 digits", "06 15 digits", "07 16 digits")]
    [InlineData("08 duty 1/16", "09 duty 2/16", "0A duty 4/16", "0B duty 6/16")]
    [InlineData("0C duty 8/16", "0D duty 10/16", "0E duty 12/16", "0F duty 14/16")]
    [InlineData("10 cursor on at digit 1", "1F cursor on at digit 16")]
    [InlineData("80 cursor off at digit 1", "8F cursor off at digit 16")]
    [InlineData("90 user character 0", "9F user character 15")]
    [InlineData("E0 digit 1", "EF digit 16")]
    [InlineData("F0 all dark", "F1 normal display", "F2 all dark", "F3 all lit")]
    [InlineData("F4 auto-increment off", "F5 auto-increment on")]
    [InlineData("F6 128 cycles a digit", "F7 256 cycles a digit")]
    [InlineData("F8 P0=0 P1=0", "F9 P0=1 P1=0", "FA P0=0 P1=1", "FB P0=1 P1=1")]
    [InlineData("FC define", "13 slot 3", "E0 column E0", "41 column 41", "F0 column F0", "00 column 00")]
    public void Each_byte_has_its_meaning(params string[] bytesWithMeanings)
    {
        IEnumerable<string> bytes = bytesWithMeanings.Select(text => text[..2]);

        Assert.Equal(bytesWithMeanings, Row("bytes", $"send {string.Join(' ', bytes)}"));
    }

    [Theory]
    [InlineData("power-on", "07 0F F5 F1")]
    [InlineData("cursor 1 on; cursor 16 off", "10 8F")]
    [InlineData("brightness 1; brightness 8", "08 0F")]
    [InlineData("display dark; display normal; display lit", "F0 F1 F3")]
    public void Each_verb_sends_the_datasheets_bytes(string script, string bytes) =>
        Assert.Equal(bytes.Split(' '), Row("bytes", script).Select(text => text[..2]));

    [Fact]
    public void Modes_keep_the_text()
    {
        Screen[] screens = Play("text A; send F0; send F3; send F1 08").Screens();

        Assert.Equal(["A", "A", "A", "A"], screens.Select(screen => screen.Text));
        Assert.Equal([1, 0, 1, 1.0 / 14], screens.Select(screen => screen.Brightness));
        Assert.Equal([false, false, true, false], screens.Select(screen => screen.IsAllLit));
    }

    [Fact]
    public void A_position_before_each_character_makes_one_screen() =>
        Assert.Equal(["ABC"], Play("send F4 E0 41 E1 42 E2 43").Texts());

    [Fact]
    public void The_tail_of_a_user_character_at_the_start_sets_nothing() =>
        Assert.Equal(["16 TONER LOW"], Play("send 00 7E 48 48 48 40; text \"16 TONER LOW\"").Texts());

    [Fact]
    public void Cursors_are_independent() =>
        Assert.Equal([0, 15], Play("text A; send 10 13 1F 83").Screens()[^1].CellsWith(CellStyle.Cursor));

    [Theory]
    [InlineData("missing-clock")]
    [InlineData("extra-clock")]
    public void A_bit_slip_costs_its_whole_line(string damage)
    {
        List<TimelineEntry> entries = Play($"text READY; damage {damage} 3; text LOST; send EF 21");

        Assert.Equal([FaultCode.BitSlip], entries.Faults());
        Assert.Equal(["READY", "READY          !"], entries.Texts());
    }

    [Theory]
    [InlineData("missing-clock")]
    [InlineData("extra-clock")]
    public void A_damaged_character_still_takes_its_cell(string damage) =>
        Assert.Equal(["A C"], Play($"send E0 41; damage {damage} 1; send 42; send 43").Texts()[1..]);

    [Theory]
    [InlineData("load pulsed; clock low")]
    [InlineData("load held; clock low")]
    [InlineData("load held; clock high")]
    public void Each_way_of_driving_gives_the_keys_and_LEDs(string style)
    {
        List<TimelineEntry> entries = Play($"{style}; text A; indicators LED5 LED7; key KEY7; text B; key KEY0");

        Assert.Equal(["KEY7 pressed", "KEY7 released", "KEY0 pressed", "KEY0 released"], entries.Keys());
        Assert.Equal(["LED5", "LED7"], entries.Screens()[^1].Indicators);
    }

    [Theory]
    [InlineData("LED5", "DF")]
    [InlineData("LED6", "BF")]
    [InlineData("LED7", "7F")]
    public void Each_LED_is_lit_by_a_low_bit(string led, string latched)
    {
        Assert.Equal([$"LEDs {latched}", "Keys 00"], Row("registers", $"indicators {led}"));
        Assert.Equal([led], Play($"indicators {led}").Screens()[^1].Indicators);
    }

    [Theory]
    [InlineData("KEY0", "01")]
    [InlineData("KEY1", "02")]
    [InlineData("KEY2", "04")]
    [InlineData("KEY3", "08")]
    [InlineData("KEY4", "10")]
    [InlineData("KEY5", "20")]
    [InlineData("KEY6", "40")]
    [InlineData("KEY7", "80")]
    public void Each_key_is_a_high_bit(string key, string scanned)
    {
        Assert.Equal(["LEDs FF", $"Keys {scanned}"], Row("registers", $"press {key}"));
        Assert.Equal([$"{key} pressed"], Play($"press {key}").Keys());
    }

    [Theory]
    [InlineData("50 SERVICE", true)]
    [InlineData("13 PAPER JAM", true)]
    [InlineData("00 READY", false)]
    public void The_printers_errors_are_known(string text, bool isError) =>
        Assert.Equal(isError, Lj4Panel.Descriptor.Instrument!.IsErrorText(text));

    private static List<TimelineEntry> Play(string script) => Bus.Timeline("lj4panel", script);

    /// <summary>The longest text of each annotation in a row.</summary>
    private static string[] Row(string row, string script)
    {
        using Capture capture = Bus.Synth("lj4panel", script);
        IEnumerable<Annotation> annotations = capture.Annotations(Bus.Stack("lj4panel", capture), row);
        return [.. annotations.Select(annotation => annotation.Texts[0])];
    }

    private static string[] DotRows(Cell cell)
    {
        string[] rows = ["", "", "", "", "", "", ""];
        for (int dot = 0; dot < 5 * 7; dot++)
        {
            bool isLit = ((cell.Pattern >> dot) & 1) == 1;
            rows[dot % 7] += isLit ? '#' : '.';
        }

        return rows;
    }
}
