using System.Text.Json;
using PanelScope.Cli;

namespace PanelScope.Tests;

public class CommandTests
{
    private static readonly string Measuring = Repository.TestData("hp34970a/measuring.sr");

    [Fact]
    public void A_capture_alone_gives_its_timeline_and_a_stack_to_paste()
    {
        Run run = Run.Ok(Measuring);
        Assert.Equal("panelscope: found HP 34970A: -P hp34970a:rx=D0:tx=D1\n", run.Error);
        Assert.Equal(run.Output, Run.Ok("timeline", Measuring, "-P", "hp34970a:rx=D0:tx=D1").Output);
        Assert.Equal(run.Output, Run.Ok("timeline", Measuring, "-P", "hp34970a").Output);
        Assert.Equal(
            run.Output,
            Run.WithInput(
                File.ReadAllBytes(Measuring),
                "-",
                "-P",
                "uart:rx=0:tx=1:baudrate=187500:parity=even,hp34970a"
            ).Output
        );
    }

    [Fact]
    public void Timeline_JSON_has_the_promised_fields()
    {
        JsonElement[] entries = Run.Ok(Measuring, "--format", "jsonl").JsonLines;
        string Fields(string kind, params string[] names) =>
            string.Join(
                ' ',
                names.Select(name =>
                    entries.Last(entry => entry.GetProperty("kind").GetString() == kind).GetProperty(name).GetRawText()
                )
            );
        Assert.All(entries, entry =>
            Assert.Equal(entry.GetProperty("start").GetInt64() / 4e6, entry.GetProperty("time").GetDouble(), 1e-12)
        );
        Assert.Equal(
            """
            "+1.234,549 VDC" "101" ["*","CHANNEL","CHANNEL-FRAME","MON","SCAN"] [] [] []
            """,
            Fields("screen", "text", "channel", "indicators", "dimmed", "blinking", "cursor")
        );
        Assert.Equal("\"Mon\" \"release\" false", Fields("key", "key", "action", "shift"));
        Assert.Equal("\"shutdown\"", Fields("event", "name"));
    }

    [Fact]
    public void A_window_gives_what_the_whole_has_there()
    {
        static bool IsInside(JsonElement line) => line.GetProperty("time").GetDouble() is >= 0.4995 and < 0.9;
        foreach (string command in (string[])["timeline", "decode"])
        {
            Assert.Equal(
                Run.Ok(command, Measuring, "--format", "jsonl")
                    .JsonLines.Where(IsInside)
                    .Select(line => line.GetRawText()),
                Run.Ok(command, Measuring, "--format", "jsonl", "--from", "499.5ms", "--to", "0.9").Lines
            );
        }
    }

    [Fact]
    public void Every_format_of_decode_has_the_same_rows_in_time_order()
    {
        string[] args = ["decode", Measuring, "-A", "uart,hp34970a", "--format"];
        long[] starts = [.. Run.Ok([.. args, "jsonl"]).JsonLines.Select(line => line.GetProperty("start").GetInt64())];
        Assert.Equal(starts.Order(), starts);
        Assert.Equal(starts, Run.Ok([.. args, "csv"]).Lines.Skip(1).Select(line => long.Parse(line.Split(',')[1])));
        Assert.Equal(starts.Length, Run.Ok([.. args, "text"]).Lines.Length);
        Assert.Equal(
            starts.Select(start => start / 4.0),
            Run.Ok([.. args, "trace"])
                .Json.GetProperty("traceEvents")
                .EnumerateArray()
                .Where(each => each.GetProperty("ph").GetString() == "X")
                .Select(each => each.GetProperty("ts").GetDouble())
        );
    }

    [Fact]
    public void More_annotations_than_one_batch_stay_in_order()
    {
        MemoryCapture capture = Bus.Of(
            1,
            400_000,
            (false, Enumerable.Range(1, 399_999).Select(sample => (long)sample)),
            (false, [7])
        );
        long[] starts =
        [
            .. capture
                .Annotations(Decoders.Catalogue.BuiltIn.Parse("spi:clk=D0:mosi=D1:miso=D1"))
                .Select(annotation => annotation.Start),
        ];
        Assert.Equal(200_000 / 8 * 18, starts.Length);
        Assert.True(starts.SequenceEqual(starts.Order()));
    }

    [Fact]
    public void A_plain_bus_shows_its_bytes_in_bursts() =>
        Assert.Contains(
            "66 00 09 48 50 20 33 34 39 37 30 41 55           f..HP 34970AU",
            Run.Ok(Measuring, "-P", "uart:rx=D0:baudrate=187500:parity=even").Output
        );

    [Theory]
    [InlineData("-P hp34970a:rx=D9", "no channel 'D9'", "D0, D1")]
    [InlineData("-P hp3497", "No decoder 'hp3497'", "hp34970a, hp53131a")]
    [InlineData("-P uart:baud=1", "no channel or option 'baud'", "baudrate")]
    [InlineData("-P uart:rx=D0:parity=maybe", "parity cannot be 'maybe'", "even")]
    [InlineData("-P hp34401a", "no channels that carry hp34401a", "clk=CHANNEL")]
    [InlineData("-A nothing", "no row or class 'nothing'", "frames")]
    [InlineData("--from 9s", "before --from", "earlier")]
    [InlineData("--to soon", "'soon' is no time", "200ms")]
    [InlineData("--format xml", "xml", "jsonl")]
    [InlineData("--frmat csv", "'--frmat' is no option", "--help")]
    public void A_mistake_is_answered_with_the_right_choices(string flags, string cause, string remedy) =>
        Run.Cli(["decode", Measuring, .. flags.Split(' ')]).Refused(2, cause, remedy);

    [Fact]
    public void A_missing_rate_says_so_and_can_be_given()
    {
        byte[] raw = Run.Ok("convert", Measuring, "-", "-O", "binary").Bytes;
        Run.WithInput(raw, "-", "--raw", "2").Refused(2, "no sample rate", "--samplerate");
        Assert.Equal(Run.Ok(Measuring).Output, Run.WithInput(raw, "-", "--raw", "2", "--samplerate", "4M").Output);
        Assert.Equal(
            Run.Ok(Measuring).Output,
            Run.WithInput(raw, "-", "-I", "binary:numchannels=2:samplerate=4000000").Output
        );
    }

    [Theory]
    [InlineData("")]
    [InlineData("timeline")]
    [InlineData("pulseview setup")]
    public void Help_has_examples(string command) =>
        Assert.Contains(
            "Examples:\n  panelscope ",
            Run.Ok([.. command.Split(' ', StringSplitOptions.RemoveEmptyEntries), "--help"]).Output
        );

    [Fact]
    public void A_decoder_is_described_with_its_pinout_and_hazard() =>
        Assert.All((string[])["W601", "SCK", "floats", "frames", "cpol=1"], words =>
            Assert.Contains(words, Run.Ok("decoders", "hp34401a").Output)
        );

    [Fact]
    public void Control_characters_in_names_never_reach_the_terminal()
    {
        Run run = Run.WithInput("Time [s],\e[2Jboo\n0,0\n1,1\n"u8.ToArray(), "info", "-").Succeeded();
        Assert.Contains(@"\x1B[2Jboo", run.Output);
        Assert.DoesNotContain('\e', run.Output + run.Error);
    }

    [Fact]
    public void The_progress_bar_waits_then_draws_and_is_erased()
    {
        var terminal = new MemoryStream();
        var bar = new ProgressBar(terminal);
        SpinWait.SpinUntil(() =>
        {
            bar.Report(0.5);
            return terminal.Length > 0;
        });
        bar.Report(1);
        Assert.Matches(@"^\r\[#{15} {15}\] 50%\r +\r$", System.Text.Encoding.ASCII.GetString(terminal.ToArray()));
    }

    [SkippableFact]
    public void A_closed_pipe_ends_quietly()
    {
        Run run = Run.Process(
            Run.Tool("bash"),
            ["-o", "pipefail", "-c", "\"$0\" -i \"$1\" -O csv | head -1", Run.Program, Measuring]
        );
        Assert.Equal((0, "", "; CSV generated by PanelScope\n"), (run.ExitCode, run.Error, run.Output));
    }

    [Fact]
    public void A_closed_pipe_does_not_hide_a_difference()
    {
        using var folder = new TempFolder();
        File.Copy(Measuring, folder["no-snapshot.sr"]);
        int Unread(params string[] args) =>
            CommandLine.Run(args, new Terminal(() => Stream.Null, new ClosedPipe(), Stream.Null));
        Assert.Equal(1, Unread("diff", Measuring, Repository.TestData("hp34970a/faults.sr")));
        Assert.Equal(1, Unread("check", folder.Root, "--junit", folder["results.xml"]));
        Assert.Contains("<failure", File.ReadAllText(folder["results.xml"]));
    }

    [Theory]
    [InlineData("PANELSCOPE_KERNEL", "plain")]
    [InlineData("DOTNET_EnableHWIntrinsic", "0")]
    [InlineData("DOTNET_PROCESSOR_COUNT", "1")]
    public void The_processor_changes_nothing(string name, string value) =>
        Assert.Equal(
            Run.Ok("decode", Measuring).Output,
            Run.Process(Run.Program, ["decode", Measuring], (name, value)).Output
        );

    private sealed class ClosedPipe : MemoryStream
    {
        public override void Write(ReadOnlySpan<byte> buffer) => throw new IOException("Broken pipe", 32);
    }
}
