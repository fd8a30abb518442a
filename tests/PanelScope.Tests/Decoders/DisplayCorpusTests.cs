using System.Text.Json;

namespace PanelScope.Tests;

/// <summary>Every real recording of a display, through the command line with no flags.</summary>
public class DisplayCorpusTests
{
    public static TheoryData<string> Recordings =>
        Corpus.IsPresent ? [.. AllExpected().EnumerateObject().Select(entry => entry.Name)] : ["absent"];

    [SkippableTheory]
    [MemberData(nameof(Recordings))]
    public void It_is_detected_and_has_no_fault(string name)
    {
        JsonElement expected = AllExpected().GetProperty(name);

        JsonElement info = Run.Ok("info", Corpus.File($"displays/{name}"), "--format", "json").Json;

        JsonElement best = info.GetProperty("detected")[0];
        Assert.Equal(Text(expected, "decoder"), Text(best, "decoder"));
        if (expected.TryGetProperty("panel", out JsonElement panel))
            Assert.Contains($"panel={panel}", Text(best, "stack"));
        Assert.DoesNotContain(
            "fault",
            info.GetProperty("findings").EnumerateArray().Select(each => Text(each, "severity"))
        );
    }

    [SkippableTheory]
    [MemberData(nameof(Recordings))]
    public void Its_timeline_has_the_texts_keys_and_last_picture(string name)
    {
        JsonElement expected = AllExpected().GetProperty(name);

        JsonElement[] entries = Run.Ok(Corpus.File($"displays/{name}"), "--format", "jsonl").JsonLines;

        ILookup<string, JsonElement> byKind = entries.ToLookup(entry => Text(entry, "kind"));
        Assert.Empty(byKind["fault"]);
        if (expected.TryGetProperty("texts", out JsonElement texts))
            Assert.All(texts.EnumerateArray(), text => AssertShown(text.GetString()!, byKind["screen"]));
        if (expected.TryGetProperty("keys", out JsonElement keys))
            AssertPressed(keys, byKind["key"]);
        if (expected.TryGetProperty("picture", out JsonElement picture))
            AssertPicture(picture.GetString()!, byKind["screen"].Last().GetProperty("pixels"));
    }

    private static JsonElement AllExpected() =>
        JsonDocument.Parse(File.ReadAllBytes(Corpus.File("displays/expected.json"))).RootElement;

    private static string Text(JsonElement element, string property) => element.GetProperty(property).GetString()!;

    // The expected texts leave a radio's point aside.
    private static void AssertShown(string text, IEnumerable<JsonElement> screens) =>
        Assert.Contains(screens.Select(screen => Text(screen, "text")), shown =>
            shown.Contains(text) || shown.Replace(".", "").Contains(text)
        );

    private static void AssertPressed(JsonElement expected, IEnumerable<JsonElement> keys)
    {
        IEnumerable<JsonElement> presses = keys.Where(key => Text(key, "action") == "press");
        Assert.Equal(expected.EnumerateArray().Select(key => key.GetString()), presses.Select(key => Text(key, "key")));
    }

    private static void AssertPicture(string file, JsonElement pixels)
    {
        int width = pixels.GetProperty("width").GetInt32();
        int height = pixels.GetProperty("height").GetInt32();
        byte[] lit = pixels.GetProperty("data").GetBytesFromBase64();

        RecordedPictures.AssertLitPart(file, new Picture(width, height, lit, new byte[lit.Length]));
    }
}
