namespace PanelScope;

/// <summary>
/// What a program can do with a capture. The sequences are lazy, in bounded memory, and read the capture anew each
/// time.
/// </summary>
public static class CaptureDecoding
{
    /// <summary>
    /// Finds the bus and its wiring, as the program does. Finding none is no error: the verdict says so.
    /// </summary>
    /// <param name="capture">What to analyse. It must stay open while the result is used.</param>
    /// <param name="decoders">The decoders that may be detected.</param>
    /// <param name="options">The decoders to use instead, the stretch to look at, progress and cancellation.</param>
    public static Analysis Analyse(this Capture capture, DecoderCatalogue decoders, AnalysisOptions? options = null) =>
        new(capture, decoders, options ?? new AnalysisOptions());

    /// <summary>Works out from the signals which of some decoders fit, and how they are wired.</summary>
    /// <returns>Best first; empty if none fits.</returns>
    public static IReadOnlyList<Candidate> Detect(
        this Capture capture,
        DecoderCatalogue decoders,
        CancellationToken cancellation = default
    ) => Detector.Detect(capture, decoders.Decoders, cancellation: cancellation).Candidates;

    /// <summary>
    /// The annotations of a stack, in the order of their starts. A stack that names no channels has them found.
    /// </summary>
    /// <param name="capture">What to decode.</param>
    /// <param name="stack">The decoders.</param>
    /// <param name="rows">
    /// The rows or classes wanted, such as "rx-data:tx-data". By default, all of the top decoder's.
    /// </param>
    /// <param name="options">The part to decode, progress and cancellation.</param>
    /// <exception cref="DamagedCaptureException">Thrown after everything before the damage was given.</exception>
    public static IEnumerable<Annotation> Annotations(
        this Capture capture,
        DecoderStack stack,
        string? rows = null,
        DecodeOptions? options = null
    )
    {
        RowSelection selection = rows is null ? RowSelection.Top([stack]) : new RowSelection([stack], [rows]);
        return Pull<Annotation>(capture, stack, options, take => new OrderingSink(
            new AnnotationCollector(selection, take)
        ));
    }

    /// <summary>
    /// What a panel showed, what was pressed and what went wrong. A plain bus gives its bytes, and any other decoder
    /// its annotations as events. A stack that names no channels has them found.
    /// </summary>
    /// <exception cref="DamagedCaptureException">Thrown after everything before the damage was given.</exception>
    public static IEnumerable<TimelineEntry> Timeline(
        this Capture capture,
        DecoderStack stack,
        DecodeOptions? options = null
    )
    {
        DecodeOptions interpreted = (options ?? new DecodeOptions()) with { Interpretation = Interpretation.AllBuses };

        // A panel under a decoder of the caller's has a timeline already.
        if (stack.Layers.Any(layer => layer.Decoder.Instrument is not null))
            return Pull<TimelineEntry>(capture, stack, interpreted, take => new EntryCollector(take));

        return Pull<TimelineEntry>(capture, stack, interpreted, take => new AnnotationTimeline(
            TimelineOrder.Before(new EntryCollector(take), [stack])
        ));
    }

    private static IEnumerable<T> Pull<T>(
        Capture capture,
        DecoderStack stack,
        DecodeOptions? options,
        Func<Action<T>, DecodeSink> createSink
    )
    {
        DecoderStack wired = Detector.Complete(capture, stack, cancellation: options?.Cancellation ?? default).Stack;
        var results = new List<T>();
        foreach (T result in DecodePass.Pull(capture, [wired], createSink(results.Add), results, options))
            yield return result;
    }
}
