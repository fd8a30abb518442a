using PanelScope.Decoders;
using PanelScope.Formats;

namespace PanelScope.Examples;

public static class DecodeCapture
{
    public static IEnumerable<string> Screens(string path)
    {
        using Capture capture = CaptureFile.Open(path);
        Candidate best = capture.Detect(Catalogue.BuiltIn)[0];
        foreach (ScreenEntry entry in capture.Timeline(best.Stack).OfType<ScreenEntry>())
            yield return entry.Screen.Text;
    }

    public static List<string> Bytes(string path, IProgress<double> progress, CancellationToken cancellation)
    {
        using Capture capture = CaptureFile.Open(path);
        DecoderStack stack = Catalogue.BuiltIn.Parse("uart:rx=D0:baudrate=187500:parity=even");
        var options = new DecodeOptions { Progress = progress, Cancellation = cancellation };
        IEnumerable<Annotation> bytes = capture.Annotations(stack, "rx-data", options);
        return bytes.Select(annotation => annotation.Text).ToList();
    }
}
