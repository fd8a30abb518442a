using PanelScope.Decoders;

namespace PanelScope.Tests;

/// <summary>Small synthetic captures that are typed as rows of 0 and 1, and what a stack makes of them.</summary>
internal static class Sketch
{
    public const long SampleRate = 1000;
    public const int SamplesPerDigit = 10;

    /// <summary>The rows are channels D0, D1.. Blanks are ignored, and a short row keeps its last level.</summary>
    public static MemoryCapture Of(params string[] rows)
    {
        string[] digits = [.. rows.Select(row => row.Replace(" ", ""))];
        long samples = digits.Max(row => row.Length) * SamplesPerDigit;
        return Bus.Of(SampleRate, samples, [.. digits.Select(ToLine)]);
    }

    /// <summary>The annotations of some classes, or of all, as "10-20 rx-start: Start bit|Start|S".</summary>
    public static List<string> Annotations(Capture capture, string stack, params string[] classes)
    {
        var sink = new AnnotationLines(classes);
        DecodePass.Run(capture, [Catalogue.BuiltIn.Parse(stack)], sink);
        return sink.Lines;
    }

    /// <summary>One binary output, as "20-100 01 A5".</summary>
    public static List<string> Binary(Capture capture, string stack, string output)
    {
        var sink = new BinaryLines(output);
        DecodePass.Run(capture, [Catalogue.BuiltIn.Parse(stack)], sink);
        return sink.Lines;
    }

    private static (bool StartsHigh, IEnumerable<long> Flips) ToLine(string digits)
    {
        IEnumerable<long> flips = Enumerable
            .Range(1, digits.Length - 1)
            .Where(place => digits[place] != digits[place - 1])
            .Select(place => (long)place * SamplesPerDigit);
        return (digits[0] == '1', flips);
    }

    private sealed class AnnotationLines(string[] classes) : DecodeSink
    {
        public List<string> Lines { get; } = [];

        public override bool Wants(DecoderInstance instance, AnnotationRow row, AnnotationClass annotationClass) =>
            classes.Length == 0 || classes.Contains(annotationClass.Id);

        public override void OnAnnotation(in Annotation annotation) =>
            Lines.Add($"{annotation.Start}-{annotation.End} {annotation.Class}: {string.Join('|', annotation.Texts)}");
    }

    private sealed class BinaryLines(string output) : DecodeSink
    {
        public List<string> Lines { get; } = [];

        public override BinaryOutput? Binary(DecoderInstance instance, string name) => name == output ? Add : null;

        private void Add(long start, long end, ReadOnlySpan<byte> data) =>
            Lines.Add($"{start}-{end} {Bytes.Hex(data.ToArray())}");
    }
}
