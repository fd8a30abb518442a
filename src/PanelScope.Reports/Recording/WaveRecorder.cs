namespace PanelScope.Reports;

/// <summary>A stretch of waveform with its annotations. The first edge gives the starting levels.</summary>
internal sealed record WavePage(List<Edge> Edges, List<Annotation> Annotations)
{
    public long Start => Edges[0].Sample;

    public long End { get; set; }

    public int Size => Edges.Count + Annotations.Count;

    /// <summary>The samples at which one channel changes.</summary>
    public IEnumerable<long> Changes(int bit) =>
        Edges
            .Skip(1)
            .Where((edge, before) => ((edge.Levels ^ Edges[before].Levels) >> bit & 1) != 0)
            .Select(edge => edge.Sample);
}

/// <summary>Keeps the waveform and the top decoders' rows from the start for as long as there is room, and after that only around faults.</summary>
internal sealed class WaveRecorder : DecodeSink
{
    private const int PageSize = 4096;
    private const int RoomFromTheStart = 700_000;
    private const int RoomForFaults = 300_000;

    private readonly List<Annotation> _annotations = [];
    private WavePage? _open;
    private WavePage? _dropped;
    private int _used;
    private int _pagesOwedToFault;

    public IReadOnlyList<CaptureChannel> Channels { get; private set; } = [];

    public List<WavePage> Pages { get; } = [];

    /// <summary>Where the unbroken detail ends, if some was left out.</summary>
    public long? WholeUntil { get; private set; }

    public override bool Wants(DecoderInstance instance, AnnotationRow row, AnnotationClass annotationClass) =>
        instance.IsTop;

    public override void OnBegin(IReadOnlyList<CaptureChannel> channels) => Channels = channels;

    public override void OnAnnotation(in Annotation annotation) => _annotations.Add(annotation);

    // A fault is told before the block that holds it. The page after it is kept too, and the one before.
    public override void OnEntry(TimelineEntry entry) =>
        _pagesOwedToFault = entry is FaultEntry ? 2 : _pagesOwedToFault;

    public override void OnEdges(ReadOnlySpan<Edge> edges, long end)
    {
        if (_open is null && edges.IsEmpty)
            return;
        _open ??= new WavePage([], []);
        _open.Edges.AddRange(edges);
        _open.End = end;
        if (_open.Edges.Count + _annotations.Count >= PageSize)
            Close(_open);
    }

    public override void OnEnd(long end)
    {
        if (_open is not null)
            Close(_open);
    }

    /// <summary>The kept edges between two samples, the first of which gives the levels there.</summary>
    public WavePage? Slice(long from, long to)
    {
        WavePage[] pages = [.. Pages.Where(page => page.End >= from && page.Start <= to)];
        if (pages.Length == 0)
            return null;
        from = Math.Max(from, pages[0].Start);
        List<Edge> edges = [.. pages.SelectMany(page => page.Edges)];
        return new WavePage(
            [
                edges.Last(edge => edge.Sample <= from) with
                {
                    Sample = from,
                },
                .. edges.Where(edge => edge.Sample > from && edge.Sample < to),
            ],
            [
                .. Pages
                    .SelectMany(page => page.Annotations)
                    .Where(annotation => annotation.End > from && annotation.Start < to),
            ]
        )
        {
            End = Math.Max(from + 1, Math.Min(to, pages[^1].End)),
        };
    }

    private void Close(WavePage page)
    {
        page.Annotations.AddRange(_annotations);
        _annotations.Clear();
        _open = new WavePage([page.Edges[^1] with { Sample = page.End }], []) { End = page.End };
        if (
            (WholeUntil is null && _used < RoomFromTheStart)
            || (_pagesOwedToFault > 0 && _used < RoomFromTheStart + RoomForFaults)
        )
        {
            WavePage[] kept = _dropped is null ? [page] : [_dropped, page];
            Pages.AddRange(kept);
            (_used, _dropped) = (_used + kept.Sum(each => each.Size), null);
        }
        else
        {
            (_dropped, WholeUntil) = (page, WholeUntil ?? page.Start);
        }

        _pagesOwedToFault--;
    }
}
