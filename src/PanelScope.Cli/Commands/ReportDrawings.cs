using PanelScope.Reports;

namespace PanelScope.Cli;

/// <summary>The reports that are only a drawing: of a screen, a replay or a frame.</summary>
internal static class ReportDrawings
{
    // The waveform reaches a fortieth of the frame past each end, so that the idle levels show.
    private const int MarginsPerFrame = 40;

    /// <summary>The screen as it stood at a sample, or else at the end of the window.</summary>
    public static string ScreenAsSvg(Job job, long? sample)
    {
        (DecoderStack panel, PanelLayout layout) = RequirePanel(job);

        // A window leaves out its end, and a screen that starts on this very sample must count.
        long end = sample is null ? job.Window.To : sample.Value + 1;
        var moment = new Moment(long.MaxValue);
        job.RunOnly(panel, moment, job.Window with { To = end });
        if (moment.LastScreen is not { } screen)
            throw NoScreen(job, end);

        return PanelDrawing.File(layout, screen);
    }

    public static byte[] ScreenAsPng(Job job, long? sample) => PngFile.Of(Rasteriser.Still(ScreenAsSvg(job, sample)));

    /// <summary>The screens of the window as an animation. It tells the user what was sped up or left out.</summary>
    public static byte[] ReplayAsGif(Job job, Terminal terminal)
    {
        (DecoderStack panel, PanelLayout layout) = RequirePanel(job);
        long rate = job.Rate;
        var reel = new ScreenReel();
        job.RunOnly(panel, reel);
        if (reel.Count == 0)
            throw NoScreen(job, job.Window.To);

        var replay = Replay.Of(layout, reel, rate);
        foreach (string note in ReplayNotes(replay.Plan, reel, rate))
            terminal.Say(note);
        return replay.Gif;
    }

    /// <summary>The waveform of the frame at or after a sample.</summary>
    public static string FrameAsWaveDrom(Job job, long sample)
    {
        job.RequireStacks();
        var moment = new Moment(sample);
        job.Run(new AnnotationTimeline(moment));
        if (moment.Frame is not { } frame)
        {
            throw new CaptureException(
                job.Capture.Name,
                "no frame comes at or after that time. \"panelscope decode -A frames\" lists them."
            );
        }

        long margin = Math.Max(1, (frame.End - frame.Start) / MarginsPerFrame);
        long from = frame.Start - margin;
        long to = frame.End + margin;
        var wave = new WaveRecorder();
        job.Run(wave, new DecodeOptions { From = Math.Max(0, from), To = to });
        return WaveDrom.Json(frame.Title, wave.Channels, wave.Slice(from, to)!);
    }

    private static (DecoderStack Panel, PanelLayout Layout) RequirePanel(Job job)
    {
        job.RequireStacks();
        if (job.Panel is { Layout: { } layout } panel)
            return (panel, layout);

        throw new CaptureException(
            job.Capture.Name,
            "it holds no panel's bus, so there is no screen to draw. Write a .html report."
        );
    }

    /// <summary>The error for a pass that ran to a sample and met no screen.</summary>
    private static CaptureException NoScreen(Job job, long end)
    {
        string cause = end switch
        {
            _ when job.Damage is not null => "it is damaged before any screen. \"panelscope timeline\" tells how.",
            long.MaxValue => "nothing was sent to the display, so there is no screen to draw. Write a .html report.",
            _ => "nothing was sent to the display by then. \"panelscope timeline\" lists the screens' times.",
        };
        return new CaptureException(job.Capture.Name, cause);
    }

    private static IEnumerable<string> ReplayNotes(ReplayPlan plan, ScreenReel reel, long rate)
    {
        if (plan.Speed > 1)
        {
            string length = Units.Time(Math.Round((double)reel.Length / rate));
            yield return $"the screens span {length}, so the replay runs {plan.Speed} times as fast. "
                + "For real time, pick a stretch with --from and --to.";
        }

        if (plan.Showings.Count < reel.Count)
        {
            string reason = plan.IsThinnedToFit
                ? "to keep the file small. For more, pick a stretch with --from and --to."
                : "as a GIF shows at most 50 a second. A .html report steps through them.";
            yield return $"the replay has {plan.Showings.Count} of the {reel.Count} screens, {reason}";
        }
    }
}
