using PanelScope.Decoders;

namespace PanelScope.Tests;

/// <summary>Asks one decoder's recogniser alone, so that no other bus can outweigh a wrong claim.</summary>
internal static class Recognition
{
    /// <summary>Its candidate however weak, or null.</summary>
    public static Candidate? Ask(this Capture capture, DecoderDescriptor decoder)
    {
        var detection = Detector.Detect(capture, [decoder]);
        return detection.Candidates.Concat(detection.Possibilities).FirstOrDefault();
    }

    /// <summary>The stack that is taken when no decoder is named.</summary>
    public static string Taken(this Capture capture) => capture.Detect(Catalogue.BuiltIn)[0].Stack.ToString();

    /// <summary>The capture with one line held at a level.</summary>
    public static MemoryCapture WithStuck(this Capture capture, int channel, bool isHigh)
    {
        (bool StartsHigh, IEnumerable<long> Flips)[] lines = capture.Lines();
        lines[channel] = (isHigh, []);
        return Bus.Of(capture.SampleRate!.Value, capture.Samples!.Value, lines);
    }
}
