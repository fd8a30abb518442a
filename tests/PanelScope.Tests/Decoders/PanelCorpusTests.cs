using System.Text.Json;

namespace PanelScope.Tests;

/// <summary>Synthetic captures that were generated from the protocol notes by other code than ours.</summary>
public class PanelCorpusTests
{
    // The expected files name some lines as the instruments' manuals do.
    private static readonly Dictionary<string, string> ChannelsByLineName = new()
    {
        ["cpu"] = "rx",
        ["panel"] = "tx",
        ["sck"] = "clk",
        ["si"] = "mosi",
        ["so"] = "miso",
    };

    public static TheoryData<string> Expected => Corpus.Files("panels", "*.expected.json");

    [SkippableTheory]
    [MemberData(nameof(Expected))]
    public void The_timeline_is_as_expected_with_the_wiring_given(string file) =>
        AssertTimeline(file, "-P", StackOf(file));

    [SkippableTheory]
    [MemberData(nameof(Expected))]
    public void The_timeline_is_as_expected_with_no_flags(string file) => AssertTimeline(file);

    [SkippableFact]
    public void A_real_3478A_gives_its_seven_opcodes()
    {
        Run run = Run.Ok("decode", Corpus.File("panels/hp3478a-derived.sr"), "-A", "opcode", "--format", "jsonl");

        IEnumerable<string?> opcodes = run.JsonLines.Select(line => line.GetProperty("texts")[1].GetString());
        Assert.Equal(["FC", "B8", "C8", "2A", "BC", "1A", "0A"], opcodes);
    }

    internal static string StackOf(string expectedFile)
    {
        JsonElement expected = Load(expectedFile);

        // No decoder reads the interrupt line.
        IEnumerable<string> wiring = expected
            .GetProperty("wiring")
            .EnumerateObject()
            .Where(wire => wire.Name != "int")
            .Select(wire => $":{ChannelsByLineName.GetValueOrDefault(wire.Name, wire.Name)}={wire.Value}");
        return expected.GetProperty("instrument") + string.Concat(wiring);
    }

    internal static string CaptureOf(string expectedFile) => Corpus.File(expectedFile.Replace(".expected.json", ".sr"));

    private static JsonElement Load(string expectedFile) =>
        JsonDocument.Parse(File.ReadAllText(Corpus.File(expectedFile))).RootElement;

    private static void AssertTimeline(string file, params string[] flags)
    {
        JsonElement expected = Load(file);
        JsonElement[] timeline = Run.Ok([CaptureOf(file), "--format", "jsonl", .. flags]).JsonLines;
        ILookup<string, JsonElement> entries = timeline.ToLookup(entry => entry.GetProperty("kind").ToString());

        IEnumerable<string> texts = Field(entries["screen"], "text");
        Assert.Equal(Items(expected, "texts"), Bus.Runs(SkipLeadingBlanks(texts)));

        IEnumerable<string> channels = Field(entries["screen"], "channel").Where(channel => channel != "");
        Assert.Equal(Items(expected, "channels"), Bus.Runs(channels));

        // The files list only what was sent to the panel. That leaves out the dark indicators of the first screens,
        // and the 34401A's SHIFT.
        IEnumerable<string> indicators = Field(entries["screen"], "indicators");
        if (expected.GetProperty("instrument").GetString() == "hp34401a")
            indicators = indicators.Select(WithoutShift);
        Assert.Equal(SkipLeadingBlanks(Items(expected, "indicators")), Bus.Runs(SkipLeadingBlanks(indicators)));

        Assert.Equal(Items(expected, "keys"), entries["key"].Select(DescribeKey));

        IEnumerable<string> faults = Field(entries["fault"], "code").Distinct();
        Assert.Equal(Items(expected, "faults").Order(), faults.Order());
    }

    private static string[] Items(JsonElement expected, string list) =>
        [.. expected.GetProperty(list).EnumerateArray().Select(AsText)];

    private static IEnumerable<string> Field(IEnumerable<JsonElement> entries, string name) =>
        entries.Select(entry => AsText(entry.GetProperty(name)));

    private static IEnumerable<string> SkipLeadingBlanks(IEnumerable<string> texts) =>
        texts.SkipWhile(text => text == "");

    private static string WithoutShift(string indicators) => string.Join(' ', indicators.Split(' ').Except(["SHIFT"]));

    private static string DescribeKey(JsonElement key) =>
        $"{key.GetProperty("key")} {key.GetProperty("action")} {key.GetProperty("shift")}";

    private static string AsText(JsonElement value) =>
        value.ValueKind == JsonValueKind.Array ? string.Join(' ', value.EnumerateArray()) : value.ToString();
}
