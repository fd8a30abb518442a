using System.Text.Json;

namespace PanelScope.Tests;

/// <summary>Captures that were generated from the protocol notes by other code than ours.</summary>
public class PanelCorpusTests
{
    private static readonly Dictionary<string, string> Roles = new()
    {
        ["cpu"] = "rx",
        ["panel"] = "tx",
        ["sck"] = "clk",
        ["si"] = "mosi",
        ["so"] = "miso",
    };

    public static TheoryData<string> Expected => Corpus.Files("panels", "*.expected.json");

    internal static string StackOf(string expectedFile)
    {
        JsonElement expected = JsonDocument.Parse(File.ReadAllText(Corpus.File(expectedFile))).RootElement;
        return expected.GetProperty("instrument")
            + string.Concat(
                expected
                    .GetProperty("wiring")
                    .EnumerateObject()
                    .Where(wire => wire.Name != "int")
                    .Select(wire => $":{Roles.GetValueOrDefault(wire.Name, wire.Name)}={wire.Value}")
            );
    }

    internal static string CaptureOf(string expectedFile) => Corpus.File(expectedFile.Replace(".expected.json", ".sr"));

    [SkippableTheory]
    [MemberData(nameof(Expected))]
    public void The_timeline_is_as_expected_with_the_wiring_given(string file) => Compare(file, "-P", StackOf(file));

    [SkippableTheory]
    [MemberData(nameof(Expected))]
    public void The_timeline_is_as_expected_with_no_flags(string file) => Compare(file);

    [SkippableFact]
    public void A_real_3478A_gives_its_seven_opcodes() =>
        Assert.Equal(
            ["FC", "B8", "C8", "2A", "BC", "1A", "0A"],
            Run.Ok("decode", Corpus.File("panels/hp3478a-derived.sr"), "-A", "opcode", "--format", "jsonl")
                .JsonLines.Select(line => line.GetProperty("texts")[1].GetString())
        );

    private static void Compare(string file, params string[] flags)
    {
        JsonElement expected = JsonDocument.Parse(File.ReadAllText(Corpus.File(file))).RootElement;
        ILookup<string, JsonElement> entries = Run.Ok([CaptureOf(file), "--format", "jsonl", .. flags])
            .JsonLines.ToLookup(entry => entry.GetProperty("kind").ToString());
        string[] Wanted(string name) => [.. expected.GetProperty(name).EnumerateArray().Select(Flat)];
        IEnumerable<string> Shown(string kind, string name) =>
            entries[kind].Select(entry => Flat(entry.GetProperty(name)));

        Assert.Equal(Wanted("texts"), Bus.Runs(Shown("screen", "text").SkipWhile(text => text == "")));
        Assert.Equal(Wanted("channels"), Bus.Runs(Shown("screen", "channel").Where(channel => channel != "")));

        // The files list what was sent, so not the dark indicators of a screen that comes before any.
        IEnumerable<string> lit = Shown("screen", "indicators")
            .Select(names => file.Contains("34401") ? string.Join(' ', names.Split(' ').Except(["SHIFT"])) : names);
        Assert.Equal(
            Wanted("indicators").SkipWhile(names => names == ""),
            Bus.Runs(lit.SkipWhile(names => names == ""))
        );
        Assert.Equal(
            Wanted("keys"),
            entries["key"]
                .Select(key => $"{key.GetProperty("key")} {key.GetProperty("action")} {key.GetProperty("shift")}")
        );
        Assert.Equal(Wanted("faults").Order(), Shown("fault", "code").Distinct().Order());
    }

    private static string Flat(JsonElement value) =>
        value.ValueKind == JsonValueKind.Array ? string.Join(' ', value.EnumerateArray()) : value.ToString();
}
