using System.Text.Json;
using PanelScope.Decoders;
using PanelScope.Formats;

namespace PanelScope.Tests;

/// <summary>Real captures, against sigrok's own expected output.</summary>
public class SigrokCasesTests
{
    public static TheoryData<int> Numbers => [.. Enumerable.Range(0, Corpus.IsPresent ? Cases().Length : 1)];

    internal static JsonElement[] Cases() =>
        [.. JsonDocument.Parse(File.ReadAllText(Corpus.File("sigrok/cases.json"))).RootElement.EnumerateArray()];

    internal static DecoderStack StackOf(JsonElement test) =>
        DecoderStack.Of(
            Catalogue.BuiltIn.Require(test.GetProperty("decoder").GetString()!),
            test.GetProperty("channels")
                .EnumerateObject()
                .Concat(test.GetProperty("options").EnumerateObject())
                .Select(setting => (setting.Name, setting.Value.ToString()))
        );

    [SkippableTheory]
    [MemberData(nameof(Numbers))]
    public void Every_annotation_and_byte_matches(int number)
    {
        JsonElement test = Cases()[number];
        DecoderStack stack = StackOf(test);
        using Capture capture = CaptureFile.Open(Corpus.File($"sigrok/{test.GetProperty("capture")}"));

        // The cases give bits, which a channel that is named by a digit would shadow.
        stack = stack.WithWiring(
            stack.Wiring.ToDictionary(
                wire => wire.Key,
                wire => capture.Channels.Single(channel => $"{channel.Index}" == wire.Value).Name
            )
        );
        foreach (JsonElement expected in test.GetProperty("expected").EnumerateArray())
        {
            var sink = new Recorder(
                expected.GetProperty("type").GetString() == "binary",
                expected.TryGetProperty("class", out JsonElement only) ? only.GetString() : null
            );
            DecodePass.Run(capture, [stack], sink);
            Assert.Equal(File.ReadAllLines(Corpus.File($"sigrok/{expected.GetProperty("file")}")), sink.Lines);
        }
    }

    private sealed class Recorder(bool isBinary, string? only) : DecodeSink
    {
        public List<string> Lines { get; } = [];

        public override bool Wants(DecoderInstance instance, AnnotationRow row, AnnotationClass annotationClass) =>
            !isBinary && (only ?? annotationClass.Id) == annotationClass.Id;

        public override BinaryOutput? Binary(DecoderInstance instance, string name) =>
            !isBinary || (only ?? name) != name
                ? null
                : (start, end, data) =>
                    Lines.Add(
                        $"{start}-{end} {instance.Descriptor.Id}: {Bytes.Hex(data.ToArray()).ToLowerInvariant()}"
                    );

        public override void OnAnnotation(in Annotation annotation) =>
            Lines.Add(
                $"{annotation.Start}-{annotation.End} {annotation.Decoder}: {annotation.Class}: {string.Join(' ', annotation.Texts.Select(text => $"\"{text}\""))}"
            );
    }
}
