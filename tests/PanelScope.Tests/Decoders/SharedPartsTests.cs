using PanelScope.Decoders;

namespace PanelScope.Tests;

/// <summary>The small parts that decoders and encoders share.</summary>
public class SharedPartsTests
{
    [Fact]
    public void Flags_are_named_from_the_highest_bit()
    {
        var names = new FlagNames("AC", null, "DC", "REM");

        Assert.Equal(3, names.Bit("AC"));
        Assert.Equal("REM", names.Name(0));
        Assert.Null(names.Name(4));
        Assert.Equal(0b1010UL, names.Read(new Arguments("", ["dc", "AC"])));
        Assert.Equal("[AC REM]", names.Describe(0b1001));
        Assert.Equal("[DC] and unknown bits 14", names.Describe(0b1_0110));
    }

    [Fact]
    public void Marks_take_no_cell_of_their_own()
    {
        IReadOnlyList<Cell> cells = CellWriter.Parse("1.2", cells: 3);

        Assert.Equal([new Cell('1'), new Cell('2'), Cell.Blank], cells.Select(cell => cell with { Marks = default }));
        Assert.Equal([true, false, false], cells.Select(cell => cell.Marks != default));
        Assert.Throws<PanelScopeException>(() => CellWriter.Parse("1.23", cells: 2));
    }

    [Fact]
    public void A_word_list_stops_growing_at_4_MB_and_then_starts_anew()
    {
        var words = new WordList(" ");
        string huge = new('A', 4 * 1024 * 1024);
        words.Add(huge);
        words.Add("01");
        words.Add("02");
        Assert.Equal($"{huge} (and 2 more)", words.Take());

        words.Add("03");
        words.Add("04");
        Assert.Equal("03 04", words.Take());
    }

    // The drawing starts at sample 2, and a bit takes 8 samples at the nominal speed.
    [Theory]
    [InlineData(null, 1.0, "2 6 10 14 18 22")]
    [InlineData(null, 2.0, "2 4 6 8 10 12")]
    [InlineData("extra-clock", 1.0, "2 6 10 12 14 16 18 22")]
    [InlineData("missing-clock", 1.0, "2 6 18 22")]
    public void A_slip_changes_the_pulses_of_the_middle_bit(string? damage, double speed, string clockEdges)
    {
        var wave = new Waveform();
        wave.SetSpeed(Side.Cpu, speed);
        Line clock = wave.Add(Spi.Clock, idlesHigh: true);
        var pen = new SerialPen(wave, clock, period: 0.008, idlesHigh: true);

        pen.Send(3, damage, setData: _ => { });

        MemoryCapture capture = wave.Shape.Record("", rate: 1000, [new Probe("clk", "clk")], from: 0, to: 0.1);
        Assert.Equal(clockEdges, string.Join(' ', capture.Lines()[0].Flips));
    }
}
