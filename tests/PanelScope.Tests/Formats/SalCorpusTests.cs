using System.Globalization;
using System.Text.Json;
using PanelScope.Formats;

namespace PanelScope.Tests;

/// <summary>Sessions that Logic 2 itself saved.</summary>
public class SalCorpusTests
{
    public static TheoryData<string> PrinterPanelSessions => Corpus.Files("displays", "mx340-*.sal");

    [SkippableFact]
    public void Uart_gives_the_bytes_and_times_of_the_export_by_Logic()
    {
        const decimal Rate = 10_000_000;
        string[] export = File.ReadAllLines(Corpus.File("displays/mx340-lcd-sleep-and-wake.bytes.csv"));
        string[][] rows = [.. export.Select(line => line.Split(','))];
        long[] starts = [.. rows.Select(row => (long)(decimal.Parse(row[2], CultureInfo.InvariantCulture) * Rate))];
        string[] bytes = [.. rows.Select(row => row[4]["0x".Length..])];

        JsonElement[] annotations = Run.Ok(
            "decode",
            Corpus.File("displays/mx340-lcd-sleep-and-wake.sal"),
            "-P",
            "uart:rx=4:baudrate=250000:parity=even",
            "-A",
            "uart=rx-start:rx-data",
            "--format",
            "jsonl"
        ).JsonLines;

        // The export holds only one stretch of the capture.
        ILookup<string?, JsonElement> byClass = annotations
            .Where(annotation => StartOf(annotation) >= starts[0])
            .ToLookup(annotation => annotation.GetProperty("class").GetString());
        Assert.Equal(starts, byClass["rx-start"].Take(rows.Length).Select(StartOf));
        Assert.Equal(bytes, byClass["rx-data"].Take(rows.Length).Select(FirstTextOf));
    }

    [SkippableTheory]
    [MemberData(nameof(PrinterPanelSessions))]
    public void A_printer_panel_is_found_on_its_two_lines(string path)
    {
        JsonElement info = Run.Ok("info", Corpus.File(path), "--format", "json").Json;

        JsonElement best = info.GetProperty("detected")[0];
        string? stack = best.GetProperty("stack").GetString();
        Assert.Equal("mx340", best.GetProperty("decoder").GetString());
        Assert.All([":rx=From main board", ":tx=To main board"], part => Assert.Contains(part, stack));
        Assert.All(info.GetProperty("findings").EnumerateArray(), finding =>
            Assert.NotEqual("fault", finding.GetProperty("severity").GetString())
        );
    }

    [SkippableFact]
    public void A_handset_is_i2c()
    {
        JsonElement info = Run.Ok("info", Corpus.File("displays/i2c-handset.sal"), "--format", "json").Json;

        Assert.Equal("i2c", info.GetProperty("detected")[0].GetProperty("decoder").GetString());
    }

    [SkippableFact]
    public void Version_2_gives_its_counts()
    {
        using Capture capture = CaptureFile.Open(Corpus.File("field/saleae-version-2.sal"));

        Assert.Equal(4_000_000, capture.SampleRate);
        Assert.Equal(32_440_320, capture.Samples);
        Assert.Equal(
            [211, 1, 68, 45451, 7135, 0, 0, 0],
            capture.Channels.Select(channel => capture.Edges([channel.Index]).Length - 1)
        );
    }

    [SkippableFact]
    public void A_marker_of_a_trimmed_session_lies_on_the_edge_that_it_was_set_on()
    {
        using Capture capture = CaptureFile.Open(Corpus.File("displays/mx340-lcd-sleep-and-wake.sal"));

        Marker sleep = capture.Markers[0];
        Assert.Equal("Deactivate LCD screen", sleep.Note);
        Assert.Contains(new Edge(sleep.Start, 0), capture.Edges([4]));
    }

    private static long StartOf(JsonElement annotation) => annotation.GetProperty("start").GetInt64();

    private static string FirstTextOf(JsonElement annotation) => annotation.GetProperty("texts")[0].GetString()!;
}
