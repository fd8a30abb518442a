using PanelScope.Decoders;

namespace PanelScope.Tests;

public class HpLcdTests
{
    [Fact]
    public void A_real_6060Bs_bytes_read_as_stated()
    {
        const string Recorded = "FC:FD B8 0A:10,00,0D,10,00,00 1A:32,73,22,32,73,22 BC:40,F8 2A:00,00,00,00,00,00 C8";

        List<TimelineEntry> entries = Play($"send {Recorded}");

        Assert.Equal(["  0.01  -0.01"], entries.Texts());
        Assert.Empty(entries.Faults());
    }

    [Theory]
    [InlineData(0x00, "@ABCDEFGHIJKLMNO")]
    [InlineData(0x10, "PQRSTUVWXYZ[\\]→_")]
    [InlineData(0x20, " !\"#$%&'()*+,-./")]
    [InlineData(0x30, "0123456789█;<=>?")]
    [InlineData(0x41, "abcde")]
    [InlineData(0x4C, "µ≠Σ∠")]
    public void Each_code_is_its_character(int firstCode, string characters)
    {
        IEnumerable<int> codes = Enumerable.Range(firstCode, characters.Length);

        Assert.Equal(characters, string.Concat(codes.Select(code => RightmostCell(code).Character)));
    }

    [Theory]
    [InlineData(0x40)]
    [InlineData(0x46)]
    [InlineData(0x4B)]
    [InlineData(0x50)]
    [InlineData(0x7F)]
    public void An_unknown_character_keeps_its_code(int code) =>
        Assert.Equal(new Cell(Cell.Unknown) { Code = code }, RightmostCell(code));

    [Theory]
    [InlineData("00", CellMarks.None)]
    [InlineData("04", CellMarks.Period)]
    [InlineData("08", CellMarks.Colon)]
    [InlineData("0C", CellMarks.Comma)]
    public void The_top_of_plane_B_is_the_mark(string planeB, CellMarks marks) =>
        Assert.Equal(new Cell('A', marks), Play($"send 0A:01 1A:{planeB}").Screens()[0].Cells[11]);

    [Theory]
    [InlineData("hplcd", "1 2 3 4 5 6 7 8 9 10 11 12")]
    [InlineData("hplcd:model=unknown", "1 2 3 4 5 6 7 8 9 10 11 12")]
    [InlineData("hplcd:model=6060b", "1 2 3 4 5 6 7 8 9 10 11 12")]
    [InlineData("hplcd:model=3457a", "SMPL REM SRQ ADRS AC+DC 4W AZOFF MRNG MATH REAR ERR SHIFT")]
    [InlineData("hplcd:model=3478a", "SRQ LSTN TLK RMT MATH AZOFF 2W 4W MRNG STRG CAL SHIFT")]
    public void The_model_names_each_annunciator(string stack, string namesFromLeft)
    {
        string[] payloads = "00,08 00,04 00,02 00,01 80,00 40,00 20,00 10,00 08,00 04,00 02,00 01,00".Split(' ');
        string script = string.Join("; ", payloads.Select(payload => $"send BC:{payload}"));

        Screen[] screens = Bus.Timeline(stack, script).Screens();

        Assert.Equal(namesFromLeft.Split(' '), screens.Select(screen => Assert.Single(screen.Indicators)));
    }

    [Theory]
    [InlineData("hplcd", "1 12")]
    [InlineData("hplcd:model=3457a", "SHIFT SMPL")]
    [InlineData("hplcd:model=3478a", "SHIFT SRQ")]
    public void Annunciators_light_together(string stack, string names) =>
        Assert.Equal(names.Split(' '), Bus.Timeline(stack, "send BC:01,08").Screens()[0].Indicators);

    [Fact]
    public void Numbered_annunciators_are_explained_once_and_only_without_a_model()
    {
        const string Script = "send BC:01,00; send BC:02,00";

        Assert.Equal(["model-unknown"], Play(Script).Events());
        Assert.Empty(Bus.Timeline("hplcd:model=6060b", Script).Events());
    }

    [Theory]
    [InlineData("FC:FD,FF", "FC select", "FD (8 bits)")]
    [InlineData("0A:01,02,03,04,05,06,07", "0A plane-a", "01 02 03 04 05 06 (48 bits)")]
    [InlineData("1A:01,02,03,04,05,06,07", "1A plane-b", "01 02 03 04 05 06 (48 bits)")]
    [InlineData("2A:01,02,03,04,05,06,07", "2A plane-c", "01 02 03 04 05 06 (48 bits)")]
    [InlineData("3A:01", "3A shifting-write", "01 (8 bits)")]
    [InlineData("BC:40,F8", "BC indicators", "40 08 (12 bits)")]
    [InlineData("B8:FF", "B8 unexplained")]
    [InlineData("C8:FF", "C8 toggle")]
    [InlineData("44:FF", "44 unknown")]
    public void Each_opcode_has_its_name_and_takes_its_bits(string command, params string[] words)
    {
        using Capture capture = Bus.Synth("hplcd", $"send {command}");

        IEnumerable<Annotation> annotations = capture.Annotations(Bus.Stack("hplcd", capture), "words");

        Assert.Equal(words, annotations.Select(annotation => annotation.Texts[0]));
    }

    [Fact]
    public void An_unknown_opcode_is_a_fault() => Assert.Equal([FaultCode.UnknownCommand], Play("send 44").Faults());

    [Fact]
    public void One_plane_or_part_of_one_changes_only_its_cells()
    {
        string[] texts = Play("text AAAAAAAAAAAA; send 0A:32; send 2A:01").Texts();

        Assert.Equal(["AAAAAAAAAAAA", "AAAAAAAAAACB", "AAAAAAAAAACb"], texts);
    }

    [Fact]
    public void Another_devices_payloads_are_not_shown() =>
        Assert.Equal(["AB"], Play("text AB; send FC:11 0A:00,00,00,00,00,00").Texts());

    [Fact]
    public void A_shifting_write_leaves_the_screen_uncertain_until_it_is_written_again()
    {
        Screen[] screens = Play("text A; send 3A:00; text A").Screens();

        Assert.Equal([false, true, false], screens.Select(screen => screen.IsUncertain));
    }

    [Theory]
    [InlineData("0A:01", true)]
    [InlineData("1A:00", true)]
    [InlineData("0A:01 1A:00", false)]
    public void Only_writing_both_planes_ends_the_uncertainty(string planes, bool isUncertain) =>
        Assert.Equal(isUncertain, Play($"text A; send 3A:00; send {planes}").Screens()[^1].IsUncertain);

    [Theory]
    [InlineData("missing-clock")]
    [InlineData("extra-clock")]
    public void A_bit_slip_costs_its_whole_transfer(string damage)
    {
        List<TimelineEntry> entries = Play($"text A; damage {damage} 4; text B; text C");

        Assert.Equal([FaultCode.BitSlip], entries.Faults());
        Assert.Equal(["A", "C"], entries.Texts());
    }

    [Theory]
    [InlineData("+1.OO2O VDC", "+1.0020 VDC")]
    [InlineData("1O.O OHM", "10.0 OHM")]
    [InlineData("1O.OOHM", "10.0OHM")]
    [InlineData("O.VLD", "O.VLD")]
    public void A_reading_has_zeros_for_the_letter_O(string shown, string reading)
    {
        Screen screen = Play($"text \"{shown}\"").Screens()[^1];

        Assert.Equal(reading, HpLcd.Descriptor.Instrument!.ReadingText(screen));
    }

    private static List<TimelineEntry> Play(string script) => Bus.Timeline("hplcd", script);

    /// <summary>Sends a code, which is A + 16 x B + 64 x C, as the first nibble of each plane.</summary>
    private static Cell RightmostCell(int code)
    {
        string script = $"send 0A:{code % 16:X2} 1A:{code / 16 % 4:X2} 2A:{code / 64:X2}";
        return Play(script).Screens()[0].Cells[11];
    }
}
