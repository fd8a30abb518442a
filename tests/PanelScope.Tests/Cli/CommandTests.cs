using System.Text.Json;

namespace PanelScope.Tests;

public class CommandTests
{
    private const string CaptureFlags = "--from --to --samplerate --deglitch --threshold --raw -I --input-format";
    private const string JobFlags = "-P --protocol-decoders --pvs " + CaptureFlags;

    // That of the capture below.
    private const double SampleRate = 4e6;

    private static readonly string Measuring = Repository.TestData("hp34970a/measuring.sr");

    [Fact]
    public void A_capture_alone_gives_its_timeline_and_a_stack_to_paste()
    {
        const string WholeStack = "uart:rx=0:tx=1:baudrate=187500:parity=even,hp34970a";

        Run detected = Run.Ok(Measuring);
        Run pasted = Run.Ok("timeline", Measuring, "-P", "hp34970a:rx=D0:tx=D1");
        Run named = Run.Ok("timeline", Measuring, "-P", "hp34970a");
        Run piped = Run.WithInput(File.ReadAllBytes(Measuring), "-", "-P", WholeStack);

        Assert.Equal("panelscope: found HP 34970A: -P hp34970a:rx=D0:tx=D1\n", detected.Error);
        Assert.Equal(detected.Output, pasted.Output);
        Assert.Equal(detected.Output, named.Output);
        Assert.Equal(detected.Output, piped.Output);
    }

    [Fact]
    public void Timeline_JSON_gives_each_start_in_seconds_too()
    {
        JsonElement[] entries = Run.Ok(Measuring, "--format", "jsonl").JsonLines;

        Assert.NotEmpty(entries);
        Assert.All(entries, entry => Assert.Equal(Start(entry) / SampleRate, Time(entry), tolerance: 1e-12));
    }

    [Theory]
    [InlineData("screen", "text", "\"+1.234,549 VDC\"")]
    [InlineData("screen", "channel", "\"101\"")]
    [InlineData("screen", "indicators", """["*","CHANNEL","CHANNEL-FRAME","MON","SCAN"]""")]
    [InlineData("screen", "dimmed", "[]")]
    [InlineData("screen", "blinking", "[]")]
    [InlineData("screen", "cursor", "[]")]
    [InlineData("key", "key", "\"Mon\"")]
    [InlineData("key", "action", "\"release\"")]
    [InlineData("key", "shift", "false")]
    [InlineData("event", "name", "\"shutdown\"")]
    public void Timeline_JSON_has_the_promised_fields(string kind, string field, string json)
    {
        JsonElement[] entries = Run.Ok(Measuring, "--format", "jsonl").JsonLines;

        JsonElement last = entries.Last(entry => entry.GetProperty("kind").GetString() == kind);
        Assert.Equal(json, last.GetProperty(field).GetRawText());
    }

    [Theory]
    [InlineData("timeline")]
    [InlineData("decode")]
    public void A_window_gives_what_the_whole_has_there(string command)
    {
        Run whole = Run.Ok(command, Measuring, "--format", "jsonl");
        Run window = Run.Ok(command, Measuring, "--format", "jsonl", "--from", "499.5ms", "--to", "0.9");

        IEnumerable<JsonElement> inside = whole.JsonLines.Where(line => Time(line) is >= 0.4995 and < 0.9);
        Assert.Equal(inside.Select(line => line.GetRawText()), window.Lines);
    }

    [Fact]
    public void A_time_between_two_samples_means_the_later_one()
    {
        byte[] samples = [0, 1, 2, 3, 4, 5, 6, 7];

        byte[] window = ConvertAtOneKilohertz(samples, "--from", "1.5ms", "--to", "4.2ms");

        Assert.Equal([2, 3, 4], window);
    }

    [Fact]
    public void Deglitching_drops_a_pulse_of_exactly_that_length_and_keeps_a_longer_one()
    {
        byte[] samples = [0, 0, 0, 0, 1, 1, 0, 0, 0, 0, 1, 1, 1, 0, 0, 0, 0];

        byte[] filtered = ConvertAtOneKilohertz(samples, "--deglitch", "2ms");

        Assert.Equal([0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 0, 0, 0, 0], filtered);
    }

    [Fact]
    public void Diff_reports_damage_in_either_file()
    {
        using var folder = new TempFolder();
        string cut = folder["cut.sr"];
        byte[] whole = File.ReadAllBytes(Measuring);
        File.WriteAllBytes(cut, whole[..(whole.Length * 3 / 4)]);

        Run.Cli("diff", cut, Measuring).Refused(3, "cut.sr");
        Run.Cli("diff", Measuring, cut).Refused(3, "cut.sr");
    }

    [Fact]
    public void Every_format_of_decode_has_the_same_rows_in_time_order()
    {
        static Run Decode(string format) => Run.Ok("decode", Measuring, "-A", "uart,hp34970a", "--format", format);

        long[] starts = [.. Decode("jsonl").JsonLines.Select(Start)];
        Assert.Equal(starts.Order(), starts);

        IEnumerable<string> csvRows = Decode("csv").Lines.Skip(1);
        Assert.Equal(starts, csvRows.Select(row => long.Parse(row.Split(',')[1])));

        Assert.Equal(starts.Length, Decode("text").Lines.Length);

        // A trace counts in microseconds, and its events of phase X are the annotations.
        const double SamplesPerMicrosecond = SampleRate / 1e6;
        IEnumerable<JsonElement> events = Decode("trace").Json.GetProperty("traceEvents").EnumerateArray();
        IEnumerable<JsonElement> spans = events.Where(each => each.GetProperty("ph").GetString() == "X");
        IEnumerable<double> microseconds = spans.Select(span => span.GetProperty("ts").GetDouble());
        Assert.Equal(starts.Select(start => start / SamplesPerMicrosecond), microseconds);
    }

    [Fact]
    public void More_annotations_than_one_batch_stay_in_order()
    {
        const int Samples = 400_000;
        const int Words = Samples / 2 / 8;

        // Eight bits and the word, on each of the two data lines.
        const int AnnotationsPerWord = 18;
        IEnumerable<long> everySample = Enumerable.Range(1, Samples - 1).Select(sample => (long)sample);
        MemoryCapture capture = Bus.Of(1, Samples, (false, everySample), (false, [7]));
        DecoderStack spi = Decoders.Catalogue.BuiltIn.Parse("spi:clk=D0:mosi=D1:miso=D1");

        long[] starts = [.. capture.Annotations(spi).Select(annotation => annotation.Start)];

        Assert.Equal(Words * AnnotationsPerWord, starts.Length);
        Assert.True(starts.SequenceEqual(starts.Order()));
    }

    [Fact]
    public void A_plain_bus_shows_its_bytes_in_bursts()
    {
        Run run = Run.Ok(Measuring, "-P", "uart:rx=D0:baudrate=187500:parity=even");

        Assert.Contains("66 00 09 48 50 20 33 34 39 37 30 41 55           f..HP 34970AU", run.Output);
    }

    [Theory]
    [InlineData("-P hp34970a:rx=D9", "no channel 'D9'", "D0, D1")]
    [InlineData("-P hp3497", "No decoder 'hp3497'", "hp34970a, hp53131a")]
    [InlineData("-P uart:baud=1", "no channel or option 'baud'", "baudrate")]
    [InlineData("-P uart:rx=D0:parity=maybe", "parity cannot be 'maybe'", "even")]
    [InlineData("-P hp34401a", "no channels that carry hp34401a", "clk=CHANNEL")]
    [InlineData("-A nothing", "no row or class 'nothing'", "frames")]
    [InlineData("--from 9s", "before --from", "earlier")]
    [InlineData("--to soon", "'soon' is no time", "200ms")]
    [InlineData("--from 1s --to 1s", "--to must be later", "--from")]
    [InlineData("--samplerate fast", "'fast' is no rate", "500k")]
    [InlineData("--threshold NaN", "'NaN' is no voltage", "1.4")]
    [InlineData("-I binary:numchannels=0", "numchannels cannot be '0'", "from 1")]
    [InlineData("--format xml", "xml", "jsonl")]
    [InlineData("--frmat csv", "'--frmat' is no option", "--help")]
    public void A_mistake_is_answered_with_the_right_choices(string flags, string cause, string remedy) =>
        Run.Cli(["decode", Measuring, .. flags.Split(' ')]).Refused(2, cause, remedy);

    [Fact]
    public void A_missing_rate_says_so_and_can_be_given()
    {
        string timeline = Run.Ok(Measuring).Output;
        byte[] raw = Run.Ok("convert", Measuring, "-", "-O", "binary").Bytes;

        Run withoutRate = Run.WithInput(raw, "-", "--raw", "2");
        Run withRate = Run.WithInput(raw, "-", "--raw", "2", "--samplerate", "4M");
        Run asSigrok = Run.WithInput(raw, "-", "-I", "binary:numchannels=2:samplerate=4000000");

        withoutRate.Refused(2, "no sample rate", "--samplerate");
        Assert.Equal(timeline, withRate.Output);
        Assert.Equal(timeline, asSigrok.Output);
    }

    [Theory]
    [InlineData("-I binary:samplerate=1k", 1000, 8)]
    [InlineData("-I binary:samplerate=1k:numchannels=3", 1000, 3)]
    [InlineData("-I binary:samplerate=1k:numchannels=3 --samplerate 2k --raw 5", 2000, 5)]
    public void Raw_samples_take_our_options_then_sigroks_then_eight_channels(string flags, long rate, int channels)
    {
        Run run = Run.WithInput([0, 1, 0, 1], ["-i", "-", "--show", .. flags.Split(' ')]).Succeeded();

        Assert.Equal([$"Samplerate: {rate}", $"Channels: {channels}"], run.Lines[..2]);
    }

    [Theory]
    [InlineData("convert")]
    [InlineData("pulseview setup")]
    public void A_usage_mistake_points_to_the_help_of_the_whole_command(string command)
    {
        Run run = Run.WithInput([], command.Split(' '));

        Assert.EndsWith($"See: panelscope {command} --help\n", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--help")]
    [InlineData("help")]
    [InlineData("help timeline")]
    [InlineData("timeline --help")]
    [InlineData("pulseview setup --help")]
    public void Help_has_examples(string args) =>
        Assert.Contains("Examples:\n  panelscope ", Run.Ok(args.Split(' ')).Output);

    [Theory]
    [InlineData("timeline", "--format " + JobFlags)]
    [InlineData("info", "--format " + JobFlags)]
    [InlineData("decode", "-A --rows --format " + JobFlags)]
    [InlineData("report", "-o --output --title --notes --at " + JobFlags)]
    [InlineData("readings", JobFlags)]
    [InlineData("diff", "--digits " + JobFlags)]
    [InlineData("convert", "-C --channels --invert --resample -O --output-format " + CaptureFlags)]
    [InlineData("check", "--accept --junit")]
    [InlineData("synth", "-o --output --samplerate -O --output-format")]
    [InlineData("pulseview install", "--dir")]
    [InlineData("pulseview remove", "--dir")]
    [InlineData("pulseview status", "--dir")]
    [InlineData("pulseview setup", "--force " + JobFlags)]
    [InlineData("capture", "-d --driver --samplerate --time -o --output -C --channels -c --config -P")]
    [InlineData("sigrok", "-i --input-file -A --protocol-decoder-annotations -B --protocol-decoder-binary")]
    [InlineData("sigrok", "--protocol-decoder-samplenum --show -C --channels -L --list-supported")]
    [InlineData("sigrok", "-o --output-file -O --output-format " + JobFlags)]
    public void A_command_keeps_its_released_flags(string command, string flags)
    {
        string help = Run.Ok([.. command.Split(' '), "--help"]).Output;

        string options = help[help.IndexOf("Options:", StringComparison.Ordinal)..];
        string table = options[..options.IndexOf("Examples:", StringComparison.Ordinal)];
        string[] words = table.Split(' ', ',');
        Assert.All(flags.Split(' '), flag => Assert.Contains(flag, words));
    }

    [Theory]
    [InlineData("W601")]
    [InlineData("SCK")]
    [InlineData("floats")]
    [InlineData("frames")]
    [InlineData("cpol=1")]
    public void A_decoder_is_described_with_its_pinout_and_hazard(string words) =>
        Assert.Contains(words, Run.Ok("decoders", "hp34401a").Output);

    [Theory]
    [InlineData("PANELSCOPE_KERNEL", "plain")]
    [InlineData("DOTNET_EnableHWIntrinsic", "0")]
    [InlineData("DOTNET_PROCESSOR_COUNT", "1")]
    public void The_processor_changes_nothing(string variable, string value)
    {
        Run usual = Run.Ok("decode", Measuring);
        Run restricted = Run.Process(Run.Program, ["decode", Measuring], (variable, value));

        Assert.Equal(usual.Output, restricted.Output);
    }

    private static byte[] ConvertAtOneKilohertz(byte[] samples, params string[] flags)
    {
        string[] args = ["convert", "-", "-", "--raw", "8", "--samplerate", "1k", "-O", "binary", .. flags];
        return Run.WithInput(samples, args).Succeeded().Bytes;
    }

    private static long Start(JsonElement line) => line.GetProperty("start").GetInt64();

    private static double Time(JsonElement line) => line.GetProperty("time").GetDouble();
}
