using System.Text.Json;
using PanelScope.Decoders;
using PanelScope.Formats;

namespace PanelScope.Tests;

/// <summary>Real recordings, with no flags.</summary>
public class Hd44780CorpusTests
{
    public static TheoryData<string> Recordings => Corpus.Files("displays", "hd44780-*.sr");

    [SkippableTheory]
    [MemberData(nameof(Recordings))]
    public void A_recording_shows_its_texts_and_is_healthy(string file)
    {
        using Capture capture = CaptureFile.Open(Corpus.File(file));

        DecoderStack stack = capture.Detect(Catalogue.BuiltIn)[0].Stack;

        string shown = string.Join('\n', capture.Timeline(stack).Texts());
        Assert.Equal("hd44780", stack.Top.FormId);
        Assert.All(ExpectedTexts(file), text => Assert.Contains(text, shown));
        Verdicts.Of(capture, stack).Is("healthy:good");
    }

    [SkippableTheory]
    [MemberData(nameof(Recordings))]
    public void Shuffled_channels_change_nothing(string file)
    {
        using Capture capture = CaptureFile.Open(Corpus.File(file));
        (bool StartsHigh, IEnumerable<long> Flips)[] lines = capture.Lines();
        new Random(1).Shuffle(lines);
        MemoryCapture shuffled = Bus.Of(capture.SampleRate!.Value, capture.Samples!.Value, lines);

        Assert.Equal(TextsOf(capture), TextsOf(shuffled));
    }

    private static string[] TextsOf(Capture capture) =>
        capture.Timeline(capture.Detect(Catalogue.BuiltIn)[0].Stack).Texts();

    private static string[] ExpectedTexts(string file)
    {
        using var expected = JsonDocument.Parse(File.ReadAllText(Corpus.File("displays/expected.json")));
        JsonElement texts = expected.RootElement.GetProperty(Path.GetFileName(file)).GetProperty("texts");
        return [.. texts.EnumerateArray().Select(text => text.GetString()!)];
    }
}
