using System.Text;
using PanelScope.Formats;

namespace PanelScope.Tests;

public class OlsFormatTests
{
    public const string Sound = """
        ;Size: 3
        ;Rate: 1000
        ;Channels: 2
        ;EnabledChannels: 255
        ;TriggerPosition: 12
        ;Compressed: true
        ;AbsoluteLength: 200
        ;CursorEnabled: true
        ;Cursor0: 15
        ;Cursor1: -9223372036854775808
        00000001@0
        00000002@20
        00000003@110

        """;

    private static readonly Edge[] Expected = [new(0, 1), new(20, 2), new(110, 3)];

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    [InlineData("\r")]
    public void The_trigger_the_cursors_and_the_line_ends_move_no_sample(string lineEnd)
    {
        using Capture capture = Sound.ReplaceLineEndings(lineEnd).Open();

        Assert.Equal(1000, capture.SampleRate);
        Assert.Equal(200, capture.Samples);
        Assert.Equal(Expected, capture.Edges());
        Assert.Empty(capture.Notes);
    }

    [Theory]
    [InlineData(2, 0xFF00, "100", "8 9")]
    [InlineData(3, 0b10101, "4", "0 2 4")]
    [InlineData(32, 0b11, "1", "0 1")]
    [InlineData(32, int.MinValue, "80000000", "31")]
    [InlineData(2, -1, "20", "0 1 5")]
    public void The_mask_places_the_channels(int count, int mask, string levels, string names)
    {
        using Capture capture = $";Channels: {count}\n;EnabledChannels: {mask}\n0@0\n{levels}@1\n".Open();

        Assert.Equal(names.Split(' '), capture.Channels.Select(channel => channel.Name));
        Assert.Equal(2, capture.Edges().Length);
    }

    [Fact]
    public void A_disabled_channel_that_changes_gets_a_note()
    {
        using Capture capture = Sound.Replace("255", "1").Open();

        Assert.Contains("left out", Assert.Single(capture.Notes));
    }

    [Theory]
    [InlineData(";Rate: -1")]
    [InlineData("")]
    public void The_rate_may_be_missing(string line)
    {
        string text = Sound.Replace(";Rate: 1000", line);
        using Capture bare = text.Open();
        using Capture given = text.Open(new OpenOptions { SampleRate = 5 });

        Assert.Null(bare.SampleRate);
        Assert.Equal(5, given.SampleRate);
    }

    [Fact]
    public void Without_a_length_the_last_byte_still_ends()
    {
        byte[] file = Encoding.UTF8.GetBytes(";Rate: 3000\n;Channels: 1\n1@0\n0@100\n1@110\n");
        Run run = Run.WithInput(file, "decode", "-", "-P", "uart:rx=0:baudrate=300", "-A", "uart=rx-data");

        Assert.EndsWith("FF", Assert.Single(run.Succeeded().Lines));
    }

    [Theory]
    [InlineData("", "2 of its 3 rows")]
    [InlineData("000000", "line 13")]
    [InlineData("00000003@11", "back in time")]
    public void A_cut_file_gives_its_whole_rows(string lastLine, string cause)
    {
        using Capture capture = (Sound[..Sound.IndexOf("00000003@", StringComparison.Ordinal)] + lastLine).Open();
        var reading = DamagedReading.Of(capture);

        Assert.Equal(Expected[..2], reading.Edges);
        Assert.Contains(cause, reading.Message);
    }

    [SkippableFact]
    public void What_sigrok_writes_has_the_edges_of_its_source()
    {
        using var folder = new TempFolder();
        string source = Bus.Synth("hp34970a", "rate 1M; text A; stop-recording").Save(folder["a.sr"]);
        using Capture original = CaptureFile.Open(source);
        using Capture capture = Run.SigrokCli("-i", source, "-O", "ols").Bytes.Open();

        Assert.Equal(original.SampleRate, capture.SampleRate);
        Assert.Equal(original.Samples, capture.Samples);
        Assert.Equal(original.Edges(), capture.Edges());
    }

    [SkippableFact]
    public void The_field_files_give_their_bytes()
    {
        Assert.Equal(["48", "69"], UartBytes("hi.ols", 10000));
        Assert.Equal(22, UartBytes("jawi-uart-38400.ols", 38400).Length);
    }

    private static string[] UartBytes(string name, int baud)
    {
        string path = Corpus.File($"field/{name}");
        Run run = Run.Ok("decode", path, "-P", $"uart:rx=0:baudrate={baud}", "-A", "uart=rx-data");
        return [.. run.Lines.Select(line => line[^2..])];
    }
}
