using System.Text.Json;
using PanelScope.Decoders;
using PanelScope.Formats;

namespace PanelScope.Tests;

/// <summary>Real captures, against sigrok's own expected output.</summary>
public class SigrokCasesTests
{
    /// <summary>Without a corpus there is one row, so that the skip shows.</summary>
    public static TheoryData<int> Numbers => [.. Enumerable.Range(0, Corpus.IsPresent ? Cases().Length : 1)];

    [SkippableTheory]
    [MemberData(nameof(Numbers))]
    public void Every_annotation_and_byte_matches(int number)
    {
        JsonElement test = Cases()[number];
        using Capture capture = CaptureFile.Open(Corpus.File($"sigrok/{test.GetProperty("capture")}"));
        DecoderStack stack = WireByName(StackOf(test), capture);

        foreach (JsonElement expected in test.GetProperty("expected").EnumerateArray())
        {
            bool isBinary = expected.GetProperty("type").GetString() == "binary";
            string? onlyClass = expected.TryGetProperty("class", out JsonElement name) ? name.GetString() : null;
            var recorder = new Recorder(isBinary, onlyClass);

            DecodePass.Run(capture, [stack], recorder);

            string expectedFile = Corpus.File($"sigrok/{expected.GetProperty("file")}");
            Assert.Equal(File.ReadAllLines(expectedFile), recorder.Lines);
        }
    }

    internal static JsonElement[] Cases()
    {
        string json = File.ReadAllText(Corpus.File("sigrok/cases.json"));
        return [.. JsonDocument.Parse(json).RootElement.EnumerateArray()];
    }

    internal static DecoderStack StackOf(JsonElement test)
    {
        DecoderDescriptor decoder = Catalogue.BuiltIn.Require(test.GetProperty("decoder").GetString()!);
        IEnumerable<JsonProperty> channels = test.GetProperty("channels").EnumerateObject();
        IEnumerable<JsonProperty> options = test.GetProperty("options").EnumerateObject();
        var settings = channels.Concat(options).Select(setting => (setting.Name, setting.Value.ToString()));
        return DecoderStack.Of(decoder, settings);
    }

    /// <summary>The cases give channels by index, but in a stack a channel named "1" wins over index 1.</summary>
    private static DecoderStack WireByName(DecoderStack stack, Capture capture)
    {
        string NameOf(string index) => capture.Channels.Single(channel => $"{channel.Index}" == index).Name;

        return stack.WithWiring(stack.Wiring.ToDictionary(wire => wire.Key, wire => NameOf(wire.Value)));
    }

    /// <summary>Writes annotations or binary output as the lines of sigrok's expected files.</summary>
    private sealed class Recorder(bool isBinary, string? onlyClass) : DecodeSink
    {
        public List<string> Lines { get; } = [];

        public override bool Wants(DecoderInstance instance, AnnotationRow row, AnnotationClass annotationClass) =>
            !isBinary && IsSelected(annotationClass.Id);

        public override BinaryOutput? Binary(DecoderInstance instance, string name)
        {
            if (!isBinary || !IsSelected(name))
                return null;

            return (start, end, data) =>
            {
                string hex = Bytes.Hex(data.ToArray()).ToLowerInvariant();
                Lines.Add($"{start}-{end} {instance.Descriptor.Id}: {hex}");
            };
        }

        public override void OnAnnotation(in Annotation annotation)
        {
            string texts = string.Join(' ', annotation.Texts.Select(text => $"\"{text}\""));
            Lines.Add($"{annotation.Start}-{annotation.End} {annotation.Decoder}: {annotation.Class}: {texts}");
        }

        private bool IsSelected(string name) => onlyClass is null || onlyClass == name;
    }
}
