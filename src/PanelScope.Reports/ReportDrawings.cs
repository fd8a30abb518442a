namespace PanelScope.Reports;

/// <summary>The reports that are only a drawing: of a screen, a replay or a frame.</summary>
internal static class ReportDrawings
{
    // The waveform reaches a fortieth of the frame past each end, so that the idle levels show.
    private const int MarginsPerFrame = 40;

    /// <summary>The screen as it stood at a sample, or else at the end of the window.</summary>
    public static string ScreenAsSvg(Analysis analysis, long? sample)
    {
        (DecoderStack panel, PanelLayout layout) = RequirePanel(analysis);

        // A window leaves out its end, and a screen that starts on this very sample must count.
        long end = sample is null ? analysis.Window.To : sample.Value + 1;
        var moment = new Moment(long.MaxValue);
        analysis.RunOnly(panel, moment, analysis.Window with { To = end });
        if (moment.LastScreen is not { } screen)
            throw NoScreen(analysis, end);

        return PanelDrawing.File(layout, screen);
    }

    public static byte[] ScreenAsPng(Analysis analysis, long? sample) =>
        PngFile.Of(Rasteriser.Still(ScreenAsSvg(analysis, sample)));

    /// <summary>The screens of the window as an animation. It notes what was sped up or left out.</summary>
    public static byte[] ReplayAsGif(Analysis analysis)
    {
        (DecoderStack panel, PanelLayout layout) = RequirePanel(analysis);
        long rate = analysis.Rate;
        var reel = new ScreenReel();
        analysis.RunOnly(panel, reel);
        if (reel.Count == 0)
            throw NoScreen(analysis, analysis.Window.To);

        var replay = Replay.Of(layout, reel, rate);
        foreach (string note in ReplayNotes(replay.Plan, reel, rate))
            analysis.Log.Add(note);
        return replay.Gif;
    }

    /// <summary>The waveform of the frame at or after a sample.</summary>
    public static string FrameAsWaveDrom(Analysis analysis, long sample)
    {
        analysis.RequireStacks();
        var moment = new Moment(sample);
        analysis.Run(new AnnotationTimeline(moment));
        if (moment.Frame is not { } frame)
        {
            throw new CaptureException(
                analysis.Capture.Name,
                $"no frame comes at or after that time. {Term.Timeline} gives the times of the traffic."
            );
        }

        long margin = Math.Max(1, (frame.End - frame.Start) / MarginsPerFrame);
        long from = frame.Start - margin;
        long to = frame.End + margin;
        var wave = new WaveRecorder();
        analysis.Run(wave, new DecodeOptions { From = Math.Max(0, from), To = to });
        return WaveDrom.Json(frame.Title, wave.Channels, wave.Slice(from, to)!);
    }

    private static (DecoderStack Panel, PanelLayout Layout) RequirePanel(Analysis analysis)
    {
        analysis.RequireStacks();
        if (analysis.Panel is { Layout: { } layout } panel)
            return (panel, layout);

        throw new CaptureException(
            analysis.Capture.Name,
            "it holds no panel's bus, so there is no screen to draw. Write a .html report."
        );
    }

    /// <summary>The error for a pass that ran to a sample and met no screen.</summary>
    private static CaptureException NoScreen(Analysis analysis, long end)
    {
        string cause = end switch
        {
            _ when analysis.Damage is not null => $"it is damaged before any screen. {Term.Timeline} tells how.",
            long.MaxValue => "nothing was sent to the display, so there is no screen to draw. Write a .html report.",
            _ => $"nothing was sent to the display by then. {Term.Timeline} lists the screens' times.",
        };
        return new CaptureException(analysis.Capture.Name, cause);
    }

    private static IEnumerable<string> ReplayNotes(ReplayPlan plan, ScreenReel reel, long rate)
    {
        if (plan.Speed > 1)
        {
            string length = Units.Time(Math.Round((double)reel.Length / rate));
            yield return $"the screens span {length}, so the replay runs {plan.Speed} times as fast. "
                + $"For real time, pick a stretch with {Term.From} and {Term.To}.";
        }

        if (plan.Showings.Count < reel.Count)
        {
            string reason = plan.IsThinnedToFit
                ? $"to keep the file small. For more, pick a stretch with {Term.From} and {Term.To}."
                : "as a GIF shows at most 50 a second. A .html report steps through them.";
            yield return $"the replay has {plan.Showings.Count} of the {reel.Count} screens, {reason}";
        }
    }
}
