using PanelScope.Decoders;
using PanelScope.Formats;

namespace PanelScope.Tests;

/// <summary>What the tests of the printer's two buses share.</summary>
internal static class PrinterRecordings
{
    public static Capture Open(string name) => CaptureFile.Open(Corpus.File($"displays/{name}.sal"));

    /// <summary>Decodes and judges a capture as when no flag is given, and closes it.</summary>
    public static Examined Examine(Capture capture)
    {
        using Capture closed = capture;
        Analysis analysis = capture.Analyse(Catalogue.BuiltIn);
        var timeline = new EntryList();
        Verdict verdict = analysis.DiagnoseBeside(timeline);
        return new Examined(analysis.Panel?.Top.Id, timeline.Entries, verdict);
    }

    /// <summary>Asserts that the lit part of the last picture is the one that lies beside the recording.</summary>
    public static void AssertLastPicture(string name, IEnumerable<TimelineEntry> entries) =>
        RecordedPictures.AssertLitPart($"{name}.last.pbm", entries.Screens()[^1].Pixels!);

    /// <summary>A stretch of some channels, as an analyzer that is some times slower would take it.</summary>
    public static MemoryCapture Retake(Capture capture, int[] channels, long from, long to, int divisor = 1)
    {
        (bool, IEnumerable<long>) LineOf(int channel)
        {
            Edge[] edges = capture.Edges([channel]);
            bool startsHigh = edges.Last(edge => edge.Sample <= from).Levels != 0;
            IEnumerable<Edge> later = edges.Where(edge => edge.Sample > from);
            return (startsHigh, later.Select(edge => (edge.Sample - from + divisor - 1) / divisor));
        }

        return Bus.Of(capture.SampleRate!.Value / divisor, (to - from) / divisor, [.. channels.Select(LineOf)]);
    }

    private sealed class EntryList : DecodeSink
    {
        public List<TimelineEntry> Entries { get; } = [];

        public override void OnEntry(TimelineEntry entry) => Entries.Add(entry);
    }
}

internal sealed record Examined(string? Decoder, List<TimelineEntry> Entries, Verdict Verdict)
{
    /// <summary>The codes of the warnings and faults.</summary>
    public string[] Complaints =>
        [.. Verdict.Findings.Where(finding => finding.Severity >= Severity.Warning).Select(finding => finding.Code)];
}
