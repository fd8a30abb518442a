using System.Text.Json;

namespace PanelScope.Tests;

/// <summary>Synthetic captures from another generator, with the flaws of real hardware.</summary>
public class RoughCorpusTests
{
    private const string ExpectedSuffix = ".expected.json";

    // The expected files name the lines as the schematics do.
    private static readonly Dictionary<string, string> ChannelOfSignal = new()
    {
        ["cpu"] = "rx",
        ["dp"] = "tx",
        ["sck"] = "clk",
        ["si"] = "mosi",
        ["so"] = "miso",
        ["ld"] = "load",
    };

    public static TheoryData<string> ExpectedFiles => Corpus.Files("rough", $"*{ExpectedSuffix}");

    [SkippableTheory]
    [MemberData(nameof(ExpectedFiles))]
    public void The_timeline_holds_with_no_flags(string expectedFile)
    {
        JsonElement expected = Read(expectedFile);
        string decoder = expected.GetProperty("decoder").GetString()!;
        JsonElement detected = Info(expectedFile).GetProperty("detected");
        Assert.Equal(decoder, detected.EnumerateArray().Select(each => Text(each, "decoder")).FirstOrDefault());

        JsonElement[] entries = Run.Ok("timeline", CaptureOf(expectedFile), "--format", "jsonl").JsonLines;
        IEnumerable<string> shown = OfKind(entries, "screen").Select(screen => Text(screen, "text"));
        SortedSet<string> texts = new(shown.Where(text => text.Length > 0), StringComparer.Ordinal);
        SortedSet<string> expectedTexts = new(Strings(expected, "texts"), StringComparer.Ordinal);

        // The LaserJet's text is written a character at a time, so parts of it may show too.
        if (decoder == "lj4panel")
            Assert.Superset(expectedTexts, texts);
        else
            Assert.Equal(expectedTexts, texts);

        if (expected.GetProperty("keys") is { ValueKind: JsonValueKind.Number } keys)
            Assert.Equal(keys.GetInt32(), OfKind(entries, "key").Count());
    }

    [SkippableTheory]
    [MemberData(nameof(ExpectedFiles))]
    public void The_verdict_holds_with_no_flags(string expectedFile)
    {
        JsonElement expected = Read(expectedFile);
        (string Code, string Severity)[] findings = Findings(Info(expectedFile));
        string[] codes = [.. findings.Select(finding => finding.Code)];
        Assert.All(Strings(expected, "needs"), code => Assert.Contains(code, codes));
        Assert.All(Strings(expected, "never"), code => Assert.DoesNotContain(code, codes));

        string verdict = Text(expected, "verdict");
        if (verdict == "fault")
        {
            Assert.Contains(findings, finding => finding.Severity == "fault");
            Assert.DoesNotContain("healthy", codes);
            return;
        }

        Assert.DoesNotContain(findings, finding => finding.Severity == "fault");
        if (verdict == "healthy")
            Assert.Contains("healthy", codes);
    }

    [SkippableTheory]
    [MemberData(nameof(ExpectedFiles))]
    public void The_verdict_is_the_same_with_the_wiring_given(string expectedFile)
    {
        JsonElement expected = Read(expectedFile);
        IEnumerable<string> wires = expected
            .GetProperty("wiring")
            .EnumerateObject()
            .Select(wire => $":{ChannelOfSignal.GetValueOrDefault(wire.Name, wire.Name)}={wire.Value.GetString()}");
        string stack = Text(expected, "decoder") + string.Concat(wires);
        Assert.Equal(Findings(Info(expectedFile, "-P", stack)), Findings(Info(expectedFile)));
    }

    private static JsonElement Read(string expectedFile) =>
        JsonDocument.Parse(File.ReadAllText(Corpus.File(expectedFile))).RootElement;

    private static string CaptureOf(string expectedFile) => Corpus.File(expectedFile[..^ExpectedSuffix.Length] + ".sr");

    private static JsonElement Info(string expectedFile, params string[] flags) =>
        Run.Ok(["info", CaptureOf(expectedFile), "--format", "json", .. flags]).Json;

    private static (string Code, string Severity)[] Findings(JsonElement info) =>
        [.. info.GetProperty("findings").EnumerateArray().Select(each => (Text(each, "code"), Text(each, "severity")))];

    private static IEnumerable<JsonElement> OfKind(JsonElement[] entries, string kind) =>
        entries.Where(entry => Text(entry, "kind") == kind);

    private static string Text(JsonElement owner, string name) => owner.GetProperty(name).GetString()!;

    private static IEnumerable<string> Strings(JsonElement owner, string name) =>
        owner.GetProperty(name).EnumerateArray().Select(each => each.GetString()!);
}
