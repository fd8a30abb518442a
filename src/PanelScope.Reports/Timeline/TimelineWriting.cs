namespace PanelScope.Reports;

/// <summary>Writes timelines and verdicts as the program prints them, in UTF-8.</summary>
public static class TimelineWriting
{
    /// <summary>Writes what the panels showed, what was pressed and what went wrong.</summary>
    /// <exception cref="DamagedCaptureException">Thrown after everything before the damage was written.</exception>
    public static void WriteTimeline(
        this Analysis analysis,
        Stream output,
        TimelineFormat format = TimelineFormat.Text,
        TextStyle? style = null
    )
    {
        switch (format)
        {
            case TimelineFormat.JsonLines:
                WriteForScripts(analysis, new JsonTimelineWriter(output, analysis.Rate));
                break;
            case TimelineFormat.Csv:
                WriteForScripts(analysis, new CsvTimelineWriter(output, analysis.Rate, analysis.Stacks.Count > 1));
                break;
            default:
                WriteForPeople(analysis, output, style ?? new TextStyle());
                break;
        }

        analysis.ThrowIfDamaged();
    }

    /// <summary>Begins to follow a recording in progress, and writes its timeline for people as it comes.</summary>
    /// <param name="capture">Gives the channels and the sample rate. It is not read.</param>
    /// <param name="decoders">The decoders that may be detected.</param>
    /// <param name="output">Where the text goes.</param>
    /// <param name="style">How it is laid out.</param>
    /// <param name="stack">The decoders to use instead.</param>
    /// <param name="onNote">Given a line for what was found or guessed.</param>
    public static LiveAnalysis WriteLiveTimeline(
        this Capture capture,
        DecoderCatalogue decoders,
        Stream output,
        TextStyle? style = null,
        DecoderStack? stack = null,
        Action<string>? onNote = null
    )
    {
        long rate = capture.RequireSampleRate();
        style ??= new TextStyle();
        return new LiveAnalysis(capture, decoders, CreateTimeline, stack, onNote);

        DecodeSink CreateTimeline(DecoderStack wired)
        {
            var writer = new TextTimelineWriter(output, rate, style.Ink, [wired])
            {
                IsLive = true,
                Columns = style.Columns,
                DrawsAllScreens = style.DrawsAllScreens,
            };
            return new SettledScreens(writer, rate);
        }
    }

    /// <summary>Every finding, with its evidence and what to check next.</summary>
    public static string ToText(this Verdict verdict, TextStyle? style = null) =>
        VerdictWriter.Text(verdict, (style ?? new TextStyle()).Ink);

    private static void WriteForPeople(Analysis analysis, Stream output, TextStyle style)
    {
        var writer = new TextTimelineWriter(output, analysis.Rate, style.Ink, analysis.Stacks)
        {
            Columns = style.Columns,
            DrawsAllScreens = style.DrawsAllScreens,
        };
        Verdict verdict = analysis.DiagnoseBeside(
            new SettledScreens(analysis.InOrderWithMarkers(writer), analysis.Rate)
        );
        output.WriteText($"\n{verdict.ToText(style)}");
    }

    private static void WriteForScripts(Analysis analysis, DecodeSink writer)
    {
        analysis.Run(new AnnotationTimeline(analysis.InOrderWithMarkers(writer)));
        analysis.NoteIfNothingFound();
    }
}
