using System.Text;
using PanelScope.Decoders;
using PanelScope.Formats;

namespace PanelScope.Tests;

/// <summary>How a synthetic VCD file ends, and the grid on which it is decoded.</summary>
public class VcdEndTests
{
    private const string Head = """
        $timescale 1 us $end $var wire 1 ! a $end $var wire 1 !! b $end $var wire 2 cd c $end $enddefinitions $end
        #0 0! 0!! b0 cd
        #10 1!
        #21 1!!

        """;

    private const long NanosecondsPerSecond = 1_000_000_000;

    [Theory]
    [InlineData("#", "a time")]
    [InlineData("#3", "a time")]
    [InlineData("#30 0", "a value")]
    [InlineData("#30 0!", "a value")]
    [InlineData("#30 b1", "a value")]
    [InlineData("#30 b11 c", "a value")]
    [InlineData("#30 r0.", "a value")]
    [InlineData("$dumpa", "a section")]
    [InlineData("$comment to be\ncontinued\n", "a section")]
    public void A_cut_record_is_damage_after_all_that_is_whole(string last, string record)
    {
        using var folder = new TempFolder();

        Run run = Run.WithInput(Encoding.UTF8.GetBytes(Head + last), "convert", "-", folder["out.sr"]);

        Assert.Equal(3, run.ExitCode);
        Assert.Contains($"line 5: the file ends inside {record}", run.Error);
        using Capture whole = CaptureFile.Open(folder["out.sr"]);
        Assert.Equal([0UL, 1, 3], whole.Edges().Select(edge => edge.Levels));
    }

    [Theory]
    [InlineData("#30", 0b0011)]
    [InlineData("#30 0!!", 0b0001)]
    [InlineData("#30 0!\n", 0b0010)]
    [InlineData("#30 b11 cd", 0b1111)]
    [InlineData("$comment done $end", 0b0011)]
    public void A_whole_last_word_needs_no_line_end(string last, ulong levels)
    {
        using Capture capture = (Head + last).Open();

        Assert.Equal(levels, capture.Edges()[^1].Levels);
    }

    [SkippableFact]
    public void The_cut_file_of_the_corpus_gives_its_bytes_and_its_damage()
    {
        Run run = Run.Cli("decode", Corpus.File("field/cut.vcd"), "-P", "uart:rx=D0:baudrate=187500");

        Assert.Equal(3, run.ExitCode);
        Assert.Contains("ends inside a time", run.Error);
        Assert.Contains("1.2748", run.Lines[^1]);
    }

    [Theory]
    [InlineData(5)]
    [InlineData(300)]
    [InlineData(9600)]
    [InlineData(250_000)]
    [InlineData(3_000_000)]
    public void A_file_that_ends_in_a_change_gives_its_last_byte(int baud)
    {
        foreach (int last in new[] { 0x00, 0x55, 0x80, 0xF0, 0xFE, 0xFF })
        {
            Assert.Equal([0x48, last], Decode(Serial(baud, [0x48, last]), baud));
            Assert.Equal([0x48, last], Decode(Serial(baud, [0x48, last], isInverted: true), baud, ":invert_rx=yes"));
            Assert.Equal([last], Decode(Serial(baud, [last]), baud));
        }
    }

    [Fact]
    public void Nothing_is_held_after_a_start_bit_or_a_clock()
    {
        const string Wire = "$timescale 1 us $end $var wire 1 ! a $end $enddefinitions $end #0 1! ";
        string clock = string.Concat(Enumerable.Range(1, 40).Select(time => $"#{time} {1 - (time % 2)}!\n"));

        using Capture insideByte = (Wire + "#10 0! #11 1! #30 0!\n").Open();
        using Capture clocked = (Wire + clock).Open();

        Assert.Equal(31, insideByte.Samples);
        Assert.Equal(41, clocked.Samples);
    }

    [Fact]
    public void An_end_just_after_the_last_change_does_not_swallow_it()
    {
        using Capture capture = "$var wire 1 ! a $end $enddefinitions $end #0 0! #1000 1! #2000 0! #2001\n".Open();

        Assert.Equal([new(0, 0), new(1, 1), new(2, 0)], capture.Edges());
    }

    [Theory]
    [InlineData(10_000, 2000, 200_000)]
    [InlineData(2000, 2000, 2000)]
    [InlineData(2304, 2000, 2000)]
    public void A_grid_is_made_finer_only_if_its_step_is_several_bits(int baud, long fitted, long decodedAt)
    {
        using Capture capture = Serial(10_000, [0xF0, 0xF0, 0xF0]).Open();

        Capture finer = FinerGridCapture.IfNeeded(capture, [Catalogue.BuiltIn.Parse($"uart:rx=a:baudrate={baud}")]);

        Assert.Equal(fitted, capture.SampleRate);
        Assert.Equal(decodedAt, finer.SampleRate);
    }

    [SkippableFact]
    public void One_sample_to_a_bit_is_enough_on_a_fitted_grid()
    {
        string file = Corpus.File("field/vcd-one-sample-a-bit.vcd");

        Run decode = Run.Ok("decode", file, "-P", "uart:baudrate=250000");
        Run info = Run.Ok("info", file, "-P", "uart:baudrate=250000");

        Assert.Equal("Hello"u8.ToArray().Select(value => (int)value), BytesIn(decode).Take(5));
        Assert.DoesNotContain("slow", decode.Error + info.Output + info.Error);
    }

    /// <summary>8N1 after ten idle bits. The file stops at its last change.</summary>
    private static string Serial(int baud, int[] values, bool isInverted = false)
    {
        List<int> bits = [.. Enumerable.Repeat(1, 10)];
        foreach (int value in values)
            bits.AddRange([0, .. Enumerable.Range(0, 8).Select(place => (value >> place) & 1), 1]);

        var text = new StringBuilder("$timescale 1 ns $end $var wire 1 ! a $end $enddefinitions $end\n");
        for (int bit = 0; bit < bits.Count; bit++)
        {
            int level = isInverted ? 1 - bits[bit] : bits[bit];
            if (bit == 0 || bits[bit] != bits[bit - 1])
                text.Append($"#{bit * NanosecondsPerSecond / baud}\n{level}!\n");
        }

        return text.ToString();
    }

    private static int[] Decode(string vcd, int baud, string options = "")
    {
        using var folder = new TempFolder();
        string stack = $"uart:rx=a:baudrate={baud}{options}";
        string path = folder["a.vcd"];
        File.WriteAllText(path, vcd);
        int[] bytes = BytesIn(Run.Ok("decode", path, "-P", stack));

        // sigrok-cli's spelling and check open the file by ways of their own.
        string[] hex = [.. bytes.Select(value => $"{value:X2}")];
        Assert.Equal(hex, Run.Ok("-i", path, "-P", stack, "-A", "uart=rx-data").Lines.Select(line => line[^2..]));
        File.WriteAllText($"{path}.check.json", $$"""{"stacks": ["{{stack}}"], "rows": ["rx-data"]}""");
        Run.Ok("check", folder.Root, "--accept");
        Assert.Equal(
            hex,
            File.ReadLines($"{path}.snapshot").Where(line => line.EndsWith('|')).Select(line => line[^3..^1])
        );
        return bytes;
    }

    private static int[] BytesIn(Run run)
    {
        IEnumerable<string> rows = run.Lines.Where(line => line.Contains("x-data "));
        return [.. rows.Select(row => Convert.ToInt32(row[^2..], 16))];
    }
}
