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

    // Most pages of a long capture are dropped, so these two take turns to be filled, and a page is kept as a copy.
    private WavePage _openPage = new([], []);
    private WavePage _lastPage = new([], []);

    // The last page is held back in case the next has a fault, which needs what led up to it.
    private bool _wasLastPageDropped;
    private int _keptSize;
    private int _pagesWantedForFault;

    public IReadOnlyList<CaptureChannel> Channels { get; private set; } = [];

    public List<WavePage> Pages { get; } = [];

    /// <summary>Where the unbroken detail ends, if some was left out.</summary>
    public long? WholeUntil { get; private set; }

    public override bool Wants(DecoderInstance instance, AnnotationRow row, AnnotationClass annotationClass) =>
        instance.IsTop;

    public override void OnBegin(IReadOnlyList<CaptureChannel> channels) => Channels = channels;

    public override void OnAnnotation(in Annotation annotation) => _openPage.Annotations.Add(annotation);

    public override void OnEntry(TimelineEntry entry)
    {
        if (entry is FaultEntry)
            _pagesWantedForFault = PagesAfterFault;
    }

    public override void OnEdges(ReadOnlySpan<Edge> edges, long end)
    {
        if (_openPage.Edges.Count == 0 && edges.IsEmpty)
            return;

        _openPage.Edges.AddRange(edges);
        _openPage.End = end;
        if (_openPage.Size >= PageSize)
            TurnPage();
    }

    public override void OnEnd(long end)
    {
        if (_openPage.Edges.Count > 0)
            TurnPage();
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

    private void TurnPage()
    {
        WavePage closed = _openPage;
        KeepIfWanted(closed);

        _openPage = _lastPage;
        _lastPage = closed;
        _openPage.Annotations.Clear();
        _openPage.Edges.Clear();
        _openPage.Edges.Add(new Edge(closed.End, closed.Edges[^1].Levels));
        _openPage.End = closed.End;
    }

    private void KeepIfWanted(WavePage page)
    {
        bool fitsFromTheStart = WholeUntil is null && _keptSize < RoomFromTheStart;
        bool fitsForFault = _pagesWantedForFault > 0 && _keptSize < RoomFromTheStart + RoomForFaults;
        bool isWanted = fitsFromTheStart || fitsForFault;
        if (isWanted)
        {
            if (_wasLastPageDropped)
                Keep(_lastPage);
            Keep(page);
        }
        else
        {
            WholeUntil ??= page.Start;
        }

        _wasLastPageDropped = !isWanted;
        _pagesWantedForFault--;
    }

    private void Keep(WavePage page)
    {
        Pages.Add(new WavePage([.. page.Edges], [.. page.Annotations]) { End = page.End });
        _keptSize += page.Size;
    }
}
