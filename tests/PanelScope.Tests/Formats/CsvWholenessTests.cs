using System.Text;
using PanelScope.Formats;

namespace PanelScope.Tests;

/// <summary>Nothing in a CSV file is lost in silence: not its last byte, a cut row, a name or a column.</summary>
public class CsvWholenessTests
{
    private const string WholeRows = "Time [s],A,B\n0,0,1\n1,1,1\n2,0,0\n";

    [Theory]
    [InlineData(2)]
    [InlineData(50)]
    [InlineData(300)]
    [InlineData(9600)]
    [InlineData(1_000_000)]
    public void A_file_of_changes_gives_its_last_byte(int baud)
    {
        // The byte FF is nothing but its start bit.
        string text = $"Time [s],RX\n0,1\n{5m / baud:0.000000000},0\n{6m / baud:0.000000000},1\n";
        string[] decode = ["decode", "-", "-P", $"uart:rx=RX:baudrate={baud}", "-A", "uart=rx-data"];

        Run run = Run.WithInput(Encoding.UTF8.GetBytes(text), [.. decode, "--samplerate", "100M"]).Succeeded();

        Assert.EndsWith("FF", Assert.Single(run.Lines));
    }

    [Fact]
    public void A_level_that_is_held_for_long_gets_a_note()
    {
        using Capture capture = "Time [ms],RX\n0,1\n100,0\n120,1\n".Open();

        Assert.Contains(capture.Notes, note => note.Contains("held for 220"));
    }

    [Theory]
    [InlineData(null, 1_500_000)]
    [InlineData(2_000_000L, 3_000_000)]
    public void A_file_of_changes_has_its_stated_length(long? givenRate, long samples)
    {
        const string Text = "; Sample rate: 1 MHz\n; Sample count: 1.5 M Samples\nTime(s),A\n0,1\n0.001,0\n0.003,1\n";

        using Capture capture = Text.Open(new OpenOptions { SampleRate = givenRate });

        Assert.Equal(samples, capture.Samples);
    }

    [Theory]
    [InlineData("5", 3)]
    [InlineData("5,", 5)]
    [InlineData("5,1", 5)]
    [InlineData("5,1\n", 5)]
    [InlineData("5,1,", 5)]
    [InlineData("5,1,-", 5)]
    public void A_cut_last_row_is_damage_after_all_that_is_whole(string cutRow, long samples)
    {
        using var folder = new TempFolder();
        byte[] file = Encoding.UTF8.GetBytes(WholeRows + cutRow);

        Run.WithInput(file, "convert", "-", folder["out.sr"]).Refused(3, "cut short in line 5");

        using Capture saved = CaptureFile.Open(folder["out.sr"]);
        Assert.Equal([new(0, 0b10), new(1, 0b11), new(2, 0b00)], saved.Edges());
        Assert.Equal(samples, saved.Samples);
    }

    [Fact]
    public void A_number_that_has_lost_digits_is_a_cut_too()
    {
        string text = "Time [s],A\n" + string.Concat(Enumerable.Range(0, 20).Select(row => $"{row},4.00E-02\n"));

        using Capture whole = text[..^1].Open();
        using Capture cut = text[..^2].Open();

        Assert.Single(whole.Edges());
        Assert.Throws<DamagedCaptureException>(() => cut.Edges());
    }

    [Fact]
    public void A_whole_last_row_needs_no_line_end()
    {
        using Capture capture = WholeRows.TrimEnd().Open();

        Assert.Equal(3, capture.Edges().Length);
    }

    [Theory]
    [InlineData("logic", "logic")]
    [InlineData("Time [s]", "Sample")]
    [InlineData("'=x", "-5V")]
    [InlineData("a\e[31mb", "c\nd")]
    [InlineData(" a", "")]
    [InlineData("a;t", "b,\"c\"/%41")]
    [InlineData("D7-D0", "Data[Hex]")]
    [InlineData("Packet ID", "CH1(mV)")]
    [InlineData("Sample count: 99", "libsigrok samplerate 5")]
    public void Names_survive_both_kinds_of_our_CSV(string first, string second)
    {
        MemoryCapture unnamed = Bus.Of(1000, 9, (true, [2, 5]), (false, [5]));
        var original = new MemoryCapture("test", [first, second], 1000, unnamed.Edges, 9);

        foreach (CaptureFormat format in (CaptureFormat[])[CaptureFormat.Csv, CaptureFormat.CsvSamples])
        {
            using var stream = new MemoryStream();
            new CaptureWriter(new EditedCapture(original, new Edits()), format).Write(stream);
            using Capture back = stream.ToArray().Open();

            Assert.Equal([first, second], back.Channels.Select(channel => channel.Name));
            Bus.AssertSame(original, back);
        }
    }

    [Fact]
    public void A_wide_file_with_a_long_head_is_written_back_as_it_was()
    {
        const int Width = 6000;
        const int RowCount = 200;
        var random = new Random(1);
        IEnumerable<string> names = Enumerable.Range(0, Width).Select(column => $"{new string('n', 50)}{column}");
        var text = new StringBuilder($"; Samplerate: 1 Hz\nTime [s],{string.Join(',', names)}\n");
        string levels = "";
        for (int row = 0; row < RowCount; row++)
        {
            levels = string.Join(',', random.GetItems(['0', '1'], Width));
            text.Append($"{row}.000000000,{levels}\n");
        }

        text.Append($"{RowCount}.000000000,{levels}\n");
        using var folder = new TempFolder();
        using Capture capture = text.ToString().Open();

        Assert.Equal(text.ToString(), File.ReadAllText(capture.Save(folder["wide.csv"])));
    }
}
