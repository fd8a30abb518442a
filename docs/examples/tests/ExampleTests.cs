using Libsigrok;
using PanelScope.Decoders;
using PanelScope.Formats;
using PanelScope.Sigrok;

namespace PanelScope.Examples;

public sealed class ExampleTests : IDisposable
{
    private const string Measuring = "measuring.sr";

    private readonly ScratchFolder _folder = new();
    private readonly StringWriter _output = new() { NewLine = "\n" };

    public void Dispose()
    {
        _output.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public void Five_lines_give_a_verdict_and_a_report()
    {
        Tasks.Diagnose(Measuring, _folder["a.html"], _output);

        Assert.StartsWith("The bus is healthy", _output.ToString());
        Assert.Contains("+1.234,567 VDC", File.ReadAllText(_folder["a.html"]));
    }

    [Fact]
    public void They_do_so_also_where_nothing_is_detected()
    {
        File.WriteAllLines(_folder["flat.csv"], ["Time [s],D0", "0,1", "5,1"]);

        Tasks.Diagnose(_folder["flat.csv"], _folder["a.html"], _output);

        Assert.Contains("no channel carries traffic", _output.ToString());
        Assert.Contains("no channel carries traffic", File.ReadAllText(_folder["a.html"]));
    }

    [Fact]
    public void Screens_and_readings_are_listed()
    {
        using Capture capture = CaptureFile.Open(Measuring);

        Tasks.List(capture.Analyse(Catalogue.BuiltIn), _output);

        Assert.StartsWith("HP 34970A\n", _output.ToString());
        Assert.Contains("\n1.234567 V\n", _output.ToString());
    }

    [Fact]
    public void The_bytes_come_with_their_progress()
    {
        var progress = new ProgressLog();

        List<string> bytes = Tasks.Bytes(Measuring, progress, CancellationToken.None);

        // After the power-on frame comes the header of a text: start of frame, command 0, nine characters.
        Assert.Equal(["66", "00", "09"], bytes[3..6]);
        Assert.Equal(progress.Shares.Order(), progress.Shares);
        Assert.Equal(1, progress.Shares[^1]);
    }

    [Fact]
    public void The_bytes_can_be_cancelled()
    {
        var cancelled = new CancellationToken(canceled: true);

        Assert.Throws<OperationCanceledException>(() => Tasks.Bytes(Measuring, new ProgressLog(), cancelled));
    }

    [Fact]
    public void A_converted_capture_holds_the_scripts_text()
    {
        Tasks.Convert(_folder["a.vcd"]);

        using Capture capture = CaptureFile.Open(_folder["a.vcd"]);
        IEnumerable<ScreenEntry> screens = capture
            .Timeline(Catalogue.BuiltIn.Parse("hp34970a:rx=CPU"))
            .OfType<ScreenEntry>();
        Assert.Equal("CPU", Assert.Single(capture.Channels).Name);
        Assert.Equal("HELLO", Assert.Single(screens).Screen.Text);
    }

    [Fact]
    public void A_reader_of_ones_own_feeds_a_decoder_of_ones_own()
    {
        using Capture capture = ChangeList.Open(WriteLineOfText());

        TimelineEntry entry = Assert.Single(capture.Timeline(DecoderStack.Of(LineDecoder.Descriptor, ("rx", "A"))));

        Assert.Equal("Hi", entry.Summary);
    }

    [Fact]
    public void That_decoder_is_checked_against_a_snapshot()
    {
        using Capture capture = ChangeList.Open(WriteLineOfText());
        capture.Save(_folder["a.sr"]);
        File.WriteAllText(_folder["a.sr.check.json"], """{ "stacks": ["lines:rx=A"] }""");

        // It fails while it has no snapshot.
        Assert.Single(LineDecoder.Failures(_folder.Root));

        Snapshots.Check(_folder.Root, Catalogue.BuiltIn.With(LineDecoder.Descriptor), accept: true);

        Assert.Matches(@"^1000-41\d\d lines line \|Hi\|$", File.ReadAllLines(_folder["a.sr.snapshot"])[^1]);
        Assert.Empty(LineDecoder.Failures(_folder.Root));
    }

    [SkippableFact(typeof(SigrokUnavailableException))]
    public void The_demo_device_is_recorded()
    {
        using var samples = new MemoryStream();

        Recording.Record(samples);

        Assert.Equal(1000, samples.Length);

        using Recorder recorder = Recorder.Open(
            new RecordOptions
            {
                Driver = "demo",
                SampleRate = 100_000,
                Seconds = 0.01m,
            }
        );
        Assert.Equal(1000, recorder.Record(_folder["a.sr"]));
    }

    /// <summary>"Hi" and a line feed at 9600 baud, from 1 ms on.</summary>
    private string WriteLineOfText()
    {
        const int BitMicroseconds = 104;
        IEnumerable<int> bits = "Hi\n".SelectMany(FrameOf);
        IEnumerable<string> changes = bits.Select((bit, place) => $"{1000 + (place * BitMicroseconds)} {bit}");
        File.WriteAllLines(_folder["a.changes"], ["0 1", .. changes, "9000 1"]);
        return _folder["a.changes"];

        // A start bit, eight data bits with the lowest first, and a stop bit.
        static IEnumerable<int> FrameOf(char character) =>
            [0, .. Enumerable.Range(0, 8).Select(bit => (character >> bit) & 1), 1];
    }

    private sealed class ProgressLog : IProgress<double>
    {
        public List<double> Shares { get; } = [];

        public void Report(double value) => Shares.Add(value);
    }
}
