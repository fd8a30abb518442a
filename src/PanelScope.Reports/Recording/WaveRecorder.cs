namespace PanelScope.Reports;

/// <summary>
/// Keeps the waveform and the top decoders' rows from the start for as long as there is room, and after that only
/// around faults.
/// </summary>
internal sealed class WaveRecorder : DecodeSink
{
    // Sizes count edges and annotations. The two rooms together bound the size of an HTML report.
    private const int PageSize = 4096;
    private const int RoomFromTheStart = 700_000;
    private const int RoomForFaults = 300_000;

    // A fault arrives before the block that holds it, so it asks for the open page and the next.
    private const int PagesAfterFault = 2;

    private readonly List<Annotation> _openAnnotations = [];
    private WavePage? _openPage;

    // Held back in case the next page has a fault, which needs what led up to it.
    private WavePage? _lastDroppedPage;
    private int _keptSize;
    private int _pagesWantedForFault;

    public IReadOnlyList<CaptureChannel> Channels { get; private set; } = [];

    public List<WavePage> Pages { get; } = [];

    /// <summary>Where the unbroken detail ends, if some was left out.</summary>
    public long? WholeUntil { get; private set; }

    public override bool Wants(DecoderInstance instance, AnnotationRow row, AnnotationClass annotationClass) =>
        instance.IsTop;

    public override void OnBegin(IReadOnlyList<CaptureChannel> channels) => Channels = channels;

    public override void OnAnnotation(in Annotation annotation) => _openAnnotations.Add(annotation);

    public override void OnEntry(TimelineEntry entry)
    {
        if (entry is FaultEntry)
            _pagesWantedForFault = PagesAfterFault;
    }

    public override void OnEdges(ReadOnlySpan<Edge> edges, long end)
    {
        if (_openPage is null && edges.IsEmpty)
            return;

        _openPage ??= new WavePage([], []);
        _openPage.Edges.AddRange(edges);
        _openPage.End = end;
        if (_openPage.Edges.Count + _openAnnotations.Count >= PageSize)
            Close(_openPage);
    }

    public override void OnEnd(long end)
    {
        if (_openPage is not null)
            Close(_openPage);
    }

    /// <summary>What was kept between two samples, or null if nothing was.</summary>
    public WavePage? Slice(long from, long to)
    {
        WavePage[] overlapping = [.. Pages.Where(page => page.End >= from && page.Start <= to)];
        if (overlapping.Length == 0)
            return null;

        long start = Math.Max(from, overlapping[0].Start);
        long end = Math.Min(to, overlapping[^1].End);
        List<Edge> edges = [.. overlapping.SelectMany(page => page.Edges)];
        ulong startingLevels = edges.Last(edge => edge.Sample <= start).Levels;
        IEnumerable<Edge> edgesInside = edges.Where(edge => edge.Sample > start && edge.Sample < to);

        // An annotation is in the page that was open when it was put, which may be later than the one it covers.
        IEnumerable<Annotation> annotations = Pages
            .SelectMany(page => page.Annotations)
            .Where(annotation => annotation.End > start && annotation.Start < to);
        return new WavePage([new Edge(start, startingLevels), .. edgesInside], [.. annotations])
        {
            End = Math.Max(start + 1, end),
        };
    }

    private void Close(WavePage page)
    {
        page.Annotations.AddRange(_openAnnotations);
        _openAnnotations.Clear();
        var nextStart = new Edge(page.End, page.Edges[^1].Levels);
        _openPage = new WavePage([nextStart], []) { End = page.End };

        bool fitsFromTheStart = WholeUntil is null && _keptSize < RoomFromTheStart;
        bool fitsForFault = _pagesWantedForFault > 0 && _keptSize < RoomFromTheStart + RoomForFaults;
        if (fitsFromTheStart || fitsForFault)
        {
            if (_lastDroppedPage is not null)
                Keep(_lastDroppedPage);
            _lastDroppedPage = null;
            Keep(page);
        }
        else
        {
            _lastDroppedPage = page;
            WholeUntil ??= page.Start;
        }

        _pagesWantedForFault--;
    }

    private void Keep(WavePage page)
    {
        Pages.Add(page);
        _keptSize += page.Size;
    }
}
