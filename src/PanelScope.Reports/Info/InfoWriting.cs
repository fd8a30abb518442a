namespace PanelScope.Reports;

/// <summary>Writes a capture's rate and length, what each channel does, what was detected, and the verdict.</summary>
public static class InfoWriting
{
    /// <summary>Writes them for people, in UTF-8.</summary>
    /// <exception cref="DamagedCaptureException">Thrown after what can be read was described.</exception>
    public static void WriteInfo(this Analysis analysis, Stream output, TextStyle? style = null)
    {
        output.WriteText(Gather(analysis).Text((style ?? new TextStyle()).Ink));
        analysis.ThrowIfDamaged();
    }

    /// <summary>Writes them as one JSON object.</summary>
    /// <exception cref="DamagedCaptureException">Thrown after what can be read was described.</exception>
    public static void WriteInfoAsJson(this Analysis analysis, Stream output)
    {
        output.WriteText(Gather(analysis).Json());
        analysis.ThrowIfDamaged();
    }

    private static InfoWriter Gather(Analysis analysis)
    {
        List<LineWatch> lines = WatchEveryChannel(analysis);
        Verdict verdict = analysis.Diagnose();

        // What can be detected is listed even if the user chose the stack.
        DecodeOptions window = analysis.Window;
        Detection detection = analysis.Detection
            ?? Detector.Detect(analysis.Capture, analysis.Decoders.Decoders, window.Channels, window.Cancellation);
        return new InfoWriter(analysis.Capture, lines, detection.Candidates, verdict);
    }

    /// <summary>One pass can read only so many channels, so a very wide capture takes several.</summary>
    private static List<LineWatch> WatchEveryChannel(Analysis analysis)
    {
        var lines = new List<LineWatch>();
        foreach (CaptureChannel[] channels in analysis.Capture.Channels.Chunk(Capture.MaxChannelsInUse))
        {
            var watcher = new LineWatcher();
            DecodeOptions options = analysis.Window with { Channels = channels };
            analysis.KeepDamage(() => DecodePass.Run(analysis.Capture, [], watcher, options));
            lines.AddRange(watcher.Lines);
        }

        return lines;
    }
}
