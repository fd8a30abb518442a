namespace PanelScope;

/// <summary>
/// What a program can do with a capture. The sequences are lazy, in bounded memory, and read the capture anew each
/// time.
/// </summary>
public static class CaptureDecoding
{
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
    /// <param name="rows">The rows or classes wanted, as for <c>-A</c>. By default, all of the top decoder's.</param>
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
    /// What a panel showed, what was pressed and what went wrong. A stack that names no channels has them found.
    /// </summary>
    /// <exception cref="DamagedCaptureException">Thrown after everything before the damage was given.</exception>
    public static IEnumerable<TimelineEntry> Timeline(
        this Capture capture,
        DecoderStack stack,
        DecodeOptions? options = null
    ) =>
        Pull<TimelineEntry>(
            capture,
            stack,
            (options ?? new DecodeOptions()) with
            {
                Interpretation = Interpretation.Panels,
            },
            take => new EntryCollector(take)
        );

    /// <summary>
    /// Turns a pass, which pushes its results, into a sequence that decodes one block whenever it runs dry.
    /// </summary>
    private static IEnumerable<T> Pull<T>(
        Capture capture,
        DecoderStack stack,
        DecodeOptions? options,
        Func<Action<T>, DecodeSink> createSink
    )
    {
        DecoderStack wired = Detector.Complete(capture, stack, cancellation: options?.Cancellation ?? default).Stack;
        var results = new List<T>();
        using var pass = new DecodePass(capture, [wired], createSink(results.Add), options);
        while (pass.Step())
        {
            foreach (T result in results)
                yield return result;
            results.Clear();
        }
    }

    private sealed class EntryCollector(Action<TimelineEntry> take) : DecodeSink
    {
        public override void OnEntry(TimelineEntry entry) => take(entry);
    }
}
