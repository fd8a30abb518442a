using System.Text;
using PanelScope.Decoders;
using PanelScope.Formats;

namespace PanelScope.Tests;

public class Ks0108RecogniserTests
{
    private const string Plain = "ks0108:e=e:rs=rs:d0=d0:d1=d1:d2=d2:d3=d3:d4=d4:d5=d5:d6=d6:d7=d7";
    private const string OvenFile = "displays/ks0108-oven.csv.gz";
    private const string OvenWiring =
        "ks0108:e=E:rs=D/I:d0=DB0:d1=DB1:d2=DB2:d3=DB3:d4=DB4:d5=DB5:d6=DB6:d7=DB7:rw=R/W:cs1=CS1:cs2=CS2";

    private static readonly Lazy<MemoryCapture> OvenInMemory = new(ReadOven);

    /// <summary>The ways in which common libraries draw.</summary>
    public enum Driver
    {
        PageByPage,
        HalfByHalf,
        ByteByByte,
        ReadModifyWrite,
    }

    [Theory]
    [InlineData(Driver.PageByPage, "polling none")]
    [InlineData(Driver.PageByPage, "polling all; selects low")]
    [InlineData(Driver.HalfByHalf, "polling none; selects low; select both; command 3F C0")]
    [InlineData(Driver.ByteByByte, "polling all")]
    [InlineData(Driver.ReadModifyWrite, "polling commands; selects low")]
    public void Any_driver_is_found_with_its_channels_shuffled(Driver driver, string setup)
    {
        string drawing = Drawing(driver);
        MemoryCapture capture = Bus.Synth("ks0108", $"{setup}; {drawing}; wait 50ms; {drawing}");

        MemoryCapture shuffled = Shuffled(capture, seed: setup.Length);

        Picture picture = LastPicture(shuffled, shuffled.Ask(Ks0108.Descriptor)!.Stack);

        Assert.Equal(Picture.Of(128, 64, (x, y) => IsOnGraph(x, y)), picture);
    }

    [Theory]
    [InlineData("text A", $"{Plain}:rw=rw:cs1=cs1:cs2=cs2")]
    [InlineData("selects low; text A", $"{Plain}:rw=rw:cs1=cs1:cs2=cs2:select=low")]
    [InlineData("polling none; text A", $"{Plain}:rw=rw:cs1=cs1:cs2=cs2")]
    [InlineData("polling none; stuck d4 low; text ABC", $"{Plain}:rw=rw:cs1=cs1:cs2=cs2")]
    [InlineData("stuck d1 high; text ABC", $"{Plain}:rw=rw:cs1=cs1:cs2=cs2")]
    [InlineData("stuck d7 low; text ABC", $"{Plain}:rw=rw:cs1=cs1:cs2=cs2")]
    [InlineData("busy right; text A", $"{Plain}:rw=rw:cs1=cs1:cs2=cs2")]
    [InlineData("unselectable right; text A", $"{Plain}:rw=rw:cs1=cs1:cs2=cs2")]
    [InlineData("unselectable left; text A", $"{Plain}:rw=rw:cs1=cs1:cs2=cs2")]
    [InlineData("probe e rs rw d0 d1 d2 d3 d4 d5 d6 d7 cs2; text A", $"{Plain}:rw=rw:cs1=cs2:select=low")]
    public void A_broken_or_partly_probed_bus_is_still_found(string script, string stack) =>
        Assert.Equal(stack, Bus.Synth("ks0108", script).Taken());

    [Fact]
    public void An_order_that_the_traffic_cannot_tell_is_owned_up_to()
    {
        // Blank pages from column 0 treat D3, D4 and D5 alike.
        string blanks = string.Join(' ', Enumerable.Repeat("00", 64));
        IEnumerable<string> pages =
            from page in Enumerable.Range(0, 8)
            from half in (string[])["left", "right"]
            select $"select {half}; command {0xB8 + page:X2} 40; data {blanks}";

        Candidate found = Bus.Synth("ks0108", string.Join("; ", pages)).Ask(Ks0108.Descriptor)!;

        Assert.StartsWith(Plain, found.Stack.ToString());
        Assert.Contains("d3, d4, d5", found.Caveat);
        Assert.Null(Bus.Synth("ks0108", "text A").Ask(Ks0108.Descriptor)!.Caveat);
    }

    [Fact]
    public void A_CPU_that_runs_in_a_loop_is_not_claimed() => Assert.All(Enumerable.Range(10, 5), seed =>
        {
            var random = new Random(seed);
            int addressLines = random.Next(3, 9);
            int start = random.Next(256);
            int[] loop = [.. Enumerable.Range(start, random.Next(5, 80)).Select(at => (at << 8) | random.Next(256))];
            int[] cycles = [.. Enumerable.Range(0, 800).Select(cycle => loop[cycle % loop.Length])];
            (bool, IEnumerable<long>)[] lines =
            [
                Bus.Line(false, 4, cycles.SelectMany(_ => (bool[])[false, true, false]).Prepend(false)),
                .. Enumerable.Range(0, 8 + addressLines).Select(bit => BitLine(cycles, bit)),
            ];

            Assert.Empty(Detector.Detect(Bus.Of(12_000_000, 10_000, lines), [Ks0108.Descriptor]).Candidates);
        });

    [SkippableFact]
    public void The_oven_needs_no_flags_and_has_no_fault()
    {
        MemoryCapture capture = Oven();

        DecoderStack stack = capture.Detect(Catalogue.BuiltIn)[0].Stack;

        Assert.Equal($"{OvenWiring}:rst=RESET", stack.ToString());
        Assert.Equal(OvenPicture(), LastPicture(capture, stack));
        Assert.Equal(
            ["healthy"],
            Verdicts.Of(capture, stack).Findings.Select(finding => finding.Code).Except(["glitches"])
        );
    }

    [SkippableFact]
    public void The_oven_is_found_with_its_channels_shuffled_and_renamed()
    {
        MemoryCapture capture = Oven();
        MemoryCapture shuffled = Shuffled(capture, seed: 1);

        Candidate found = shuffled.Ask(Ks0108.Descriptor)!;

        Assert.Equal(OvenPicture(), LastPicture(shuffled, found.Stack));
        Assert.Null(found.Caveat);
    }

    [SkippableTheory]
    [InlineData(3.25)]
    [InlineData(4.1)]
    public void The_oven_is_found_from_mid_traffic(double seconds)
    {
        MemoryCapture capture = Oven();
        long start = (long)(seconds * capture.SampleRate!.Value);
        Edge[] edges =
        [
            .. capture
                .Edges()
                .Where(edge => edge.Sample >= start)
                .Select(edge => edge with { Sample = edge.Sample - start }),
        ];
        edges[0] = edges[0] with { Sample = 0 };
        string[] names = [.. capture.Channels.Select(channel => channel.Name)];
        using var cut = new MemoryCapture("oven", names, capture.SampleRate, edges, capture.Samples!.Value - start);

        Assert.StartsWith(OvenWiring, cut.Taken());
    }

    private static MemoryCapture Oven()
    {
        Skip.IfNot(Corpus.IsPresent, "../shared/corpus is absent");
        return OvenInMemory.Value;
    }

    private static MemoryCapture ReadOven()
    {
        using Capture capture = CaptureFile.Open(Corpus.File(OvenFile));
        string[] names = [.. capture.Channels.Select(channel => channel.Name)];
        return new MemoryCapture("oven", names, capture.SampleRate, capture.Edges(), capture.Samples!.Value);
    }

    /// <summary>A frame with a curve and a filled disc in it.</summary>
    private static bool IsOnGraph(int x, int y)
    {
        bool isOnFrame = x is 0 or 127 || y is 0 or 63;
        bool isOnCurve = Math.Abs(y - 32 - (25 * Math.Sin(x / 11.0))) < 1.5;
        bool isInDisc = ((x - 50) * (x - 50)) + ((y - 40) * (y - 40)) < 150;
        return isOnFrame || isOnCurve || isInDisc;
    }

    private static string Drawing(Driver driver)
    {
        IEnumerable<(int Page, int X)> places =
            from page in Enumerable.Range(0, 8)
            from x in Enumerable.Range(0, 128)
            select (page, x);
        var script = new StringBuilder();
        foreach ((int page, int x) in driver == Driver.HalfByHalf ? places.OrderBy(place => place.X / 64) : places)
        {
            string column = $"{0x40 + (x % 64):X2}";
            if (x % 64 == 0 || driver is Driver.ByteByByte or Driver.ReadModifyWrite)
                script.Append($"select {(x < 64 ? "left" : "right")}; command {0xB8 + page:X2} {column}; ");
            if (driver == Driver.ReadModifyWrite)
                script.Append($"read 2; command {column}; ");
            int value = Enumerable.Range(0, 8).Sum(bit => IsOnGraph(x, (8 * page) + bit) ? 1 << bit : 0);
            script.Append($"data {value:X2}; ");
        }

        return script.Append("wait 1ms").ToString();
    }

    private static (bool, IEnumerable<long>) BitLine(int[] cycles, int bit) =>
        Bus.Line(false, 4, cycles.SelectMany(cycle => Enumerable.Repeat(((cycle >> bit) & 1) != 0, 3)).Prepend(false));

    private static MemoryCapture Shuffled(MemoryCapture capture, int seed)
    {
        (bool, IEnumerable<long>)[] lines = capture.Lines();
        new Random(seed).Shuffle(lines);
        return Bus.Of(capture.SampleRate!.Value, capture.Samples!.Value, lines);
    }

    private static Picture LastPicture(Capture capture, DecoderStack stack) =>
        capture.Timeline(stack).Screens()[^1].Pixels!;

    private static Picture OvenPicture()
    {
        string[] lines = File.ReadAllLines(Corpus.File("displays/ks0108-oven.last.pbm"));
        string pixels = string.Concat(lines[2..]).Replace(" ", "");
        return Picture.Of(128, 64, (x, y) => pixels[(128 * y) + x] == '1');
    }
}
