using PanelScope.Decoders;
using PanelScope.Formats;
using PanelScope.Reports;

namespace PanelScope.Examples;

/// <summary>What the program's commands do, from C#.</summary>
public static class Tasks
{
    public static void Diagnose(string path, string reportPath, TextWriter output)
    {
        using Capture capture = CaptureFile.Open(path);
        Analysis analysis = capture.Analyse(Catalogue.BuiltIn);
        Verdict verdict = analysis.Diagnose();
        output.WriteLine(verdict.Summary);
        analysis.WriteReport(reportPath);
    }

    public static void List(Analysis analysis, TextWriter output)
    {
        foreach (ScreenEntry entry in analysis.Timeline().OfType<ScreenEntry>())
            output.WriteLine(entry.Screen.Text);
        foreach (Reading reading in analysis.Readings())
            output.WriteLine($"{reading.Value} {reading.Unit}");
    }

    public static List<string> Bytes(string path, IProgress<double> progress, CancellationToken cancellation)
    {
        using Capture capture = CaptureFile.Open(path);
        DecoderStack stack = Catalogue.BuiltIn.Parse("uart:rx=D0:baudrate=187500:parity=even");
        var options = new DecodeOptions { Progress = progress, Cancellation = cancellation };
        IEnumerable<Annotation> bytes = capture.Annotations(stack, "rx-data", options);
        return bytes.Select(annotation => annotation.Text).ToList();
    }

    public static void Convert(string vcdPath)
    {
        using Capture capture = SyntheticCapture.FromScript("instrument hp34970a\ntext HELLO", Catalogue.BuiltIn);
        var edits = new Edits { Channels = "rx=CPU", To = 0.5m };
        capture.Deglitch(seconds: 500e-9m).Edit(edits).Save(vcdPath);
    }
}
