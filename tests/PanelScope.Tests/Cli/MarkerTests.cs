using System.Text.Json;

namespace PanelScope.Tests;

/// <summary>The user's markers, in a synthetic Saleae session.</summary>
public sealed class MarkerTests : IDisposable
{
    private const string Uart = "uart:rx=0:baudrate=10000";

    // A pair around the first byte, a marker between the bytes, and one after them whose note is not plain text.
    private const string Metadata = """
        {"data": {"timingMarkers": {
          "markers": {
            "0": {"label": "0", "note": "<b>late</b> | \"x\"\n\u001b[2J", "timeSec": 0.25},
            "1": {"label": "1", "note": "", "timeSec": 0.1}},
          "pairs": {"0": {"label": "A", "note": "First", "timesSec": [0.01, 0.011]}}}}}
        """;

    // At 10000 baud, the byte FF at 10 ms and at 200 ms. An entry starts at the first data bit, 100 samples later.
    private static readonly byte[] TwoBytes = SalFiles.Channel(new SalBlock(0, 1, 10000, 100, 189900, 100, 99900));

    private readonly TempFolder _folder = new();

    public MarkerTests()
    {
        File.WriteAllBytes(Marked, SalFiles.Session(Metadata, TwoBytes));
        File.WriteAllBytes(Unmarked, SalFiles.Session("{}", TwoBytes));
    }

    private string Marked => _folder["marked.sal"];

    private string Unmarked => _folder["unmarked.sal"];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Markers_are_events_in_time_order()
    {
        JsonElement[] entries = Run.Ok("timeline", Marked, "-P", Uart, "--format", "jsonl").JsonLines;

        Assert.Equal(["event", "bytes", "event", "bytes", "event"], entries.Select(entry => TextOf(entry, "kind")));
        Assert.Equal([10000, 10100, 100000, 200100, 250000], entries.Select(StartOf));
        Assert.Equal("marker", TextOf(entries[0], "name"));
        Assert.Equal("marker A, for 1 ms: First", TextOf(entries[0], "message"));
        Assert.Equal(11000, entries[0].GetProperty("end").GetInt64());
        Assert.Equal("marker 1", TextOf(entries[2], "message"));
    }

    [Fact]
    public void Only_markers_that_start_inside_the_window_are_shown()
    {
        Run run = Run.Ok("timeline", Marked, "-P", Uart, "--format", "jsonl", "--from", "100ms", "--to", "250ms");

        Assert.Equal([100000, 200100], run.JsonLines.Select(StartOf));
    }

    [Theory]
    [InlineData("text")]
    [InlineData("jsonl")]
    [InlineData("csv")]
    public void Markers_are_shown_as_text_where_no_bus_is_found(string format)
    {
        byte[] idle = SalFiles.Session(Metadata, SalFiles.Channel(new SalBlock(0, 1, 300000)));

        Run run = Run.WithInput(idle, "timeline", "-", "--format", format).Succeeded();

        string[] markers = [.. run.Lines.Where(line => line.Contains("marker"))];
        Assert.Equal(3, markers.Length);
        Assert.Contains("[2J", markers[2]);
        Assert.DoesNotContain('\e', run.Output);
    }

    [Theory]
    [InlineData("report.html")]
    [InlineData("report.md")]
    public void A_report_lists_markers_as_text(string name)
    {
        Run.Ok("report", Marked, "-P", Uart, "--deglitch", "2us", "-o", _folder[name]);

        string report = File.ReadAllText(_folder[name]);
        Assert.Contains("marker A, for 1 ms: First", report);
        Assert.Contains("marker 0: ", report);
        Assert.DoesNotContain("<b>late", report);
        Assert.DoesNotContain('\e', report);
    }

    [Fact]
    public void Markers_change_nothing_else_in_the_timeline_or_the_verdict()
    {
        string[] marked = Run.Ok("timeline", Marked, "-P", Uart).Lines;

        Assert.Equal(Run.Ok("timeline", Unmarked, "-P", Uart).Lines, marked.Where(line => !line.Contains("marker")));
    }

    [Fact]
    public void A_snapshot_still_matches_after_markers_are_added()
    {
        File.Delete(Marked);
        File.WriteAllText(CheckFolder.SettingsOf(Unmarked), $$"""{"stacks": ["{{Uart}}"]}""");
        Run.Ok("check", _folder.Root, "--accept");
        Assert.Contains("FF", File.ReadAllText(CheckFolder.SnapshotOf(Unmarked)));

        File.WriteAllBytes(Unmarked, SalFiles.Session(Metadata, TwoBytes));

        Run.Ok("check", _folder.Root);
    }

    private static string TextOf(JsonElement entry, string field) => entry.GetProperty(field).GetString()!;

    private static long StartOf(JsonElement entry) => entry.GetProperty("start").GetInt64();
}
