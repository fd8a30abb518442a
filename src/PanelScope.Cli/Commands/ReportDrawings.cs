using PanelScope.Reports;

namespace PanelScope.Cli;

/// <summary>The reports that show a single moment of a capture.</summary>
internal static class ReportDrawings
{
    // The waveform reaches a fortieth of the frame past each end, so that the idle levels show.
    private const int MarginsPerFrame = 40;

    /// <summary>The screen as it stood at a sample, or else at the end of the window.</summary>
    public static string ScreenAsSvg(Job job, long? sample)
    {
        job.RequireStacks();
        if (job.Panel?.Layout is not { } layout)
        {
            throw new CaptureException(
                job.Capture.Name,
                "it holds no panel's bus, so there is no screen to draw. Write a .html report."
            );
        }

        // A window leaves out its end, and a screen that starts on this very sample must count.
        long end = sample is null ? job.Window.To : sample.Value + 1;
        var moment = new Moment(long.MaxValue);
        job.RunOnly(job.Panel, moment, job.Window with { To = end });
        if (moment.LastScreen is not { } screen)
        {
            throw new CaptureException(
                job.Capture.Name,
                "nothing was sent to the display by then. \"panelscope timeline\" lists the screens' times."
            );
        }

        return PanelDrawing.File(layout, screen);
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
}
