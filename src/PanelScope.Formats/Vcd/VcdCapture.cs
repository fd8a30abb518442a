namespace PanelScope.Formats;

/// <summary>A value change dump. Opening reads it through once, to check it and to find its grid and length.</summary>
internal sealed class VcdCapture : FileCapture
{
    private readonly TextFile _file;
    private readonly TimeGrid _grid;

    public VcdCapture(TextFile file, OpenOptions options)
        : base(file.File)
    {
        using var changes = new VcdChanges(_file = file, []);
        var finder = new GridFinder(changes.TicksPerSecond);
        long start = changes.MoveNext()
            ? changes.Time
            : throw Problem("it declares signals but holds no values. Export it again.");
        long? firstChange = null,
            rate = options.SampleRate ?? changes.Header.Rate;
        (long end, bool endsInChange) = (start, true);
        while (changes.MoveNext())
        {
            (end, endsInChange) = (changes.Time, changes.HasValues);
            firstChange ??= endsInChange ? end : null;
            if (endsInChange && rate is null)
                finder.Add(end);
        }

        NoteGrid(_grid = finder.Find(start, firstChange, rate));
        (Channels, Samples) = (changes.Header.Channels, Math.Max(1, _grid.SampleOf(end) + (endsInChange ? 1 : 0)));
        if (Samples >= Limits.Samples)
            throw Problem("at that rate it has too many samples to count. Give a lower --samplerate.");
        if (changes.Header.Exponent is null)
            Note("it has no $timescale, so 1 ns is assumed.");
        if (changes.MetUnknownLevels)
            Note("its x and z values are read as low.");
        if (changes.Header.Skipped.Count > 0)
            Note($"variables that hold no bits are left out: {string.Join(", ", changes.Header.Skipped)}.");
    }

    public override IReadOnlyList<CaptureChannel> Channels { get; }

    public override long? SampleRate => _grid.Rate;

    public override long? Samples { get; }

    internal override string Format => "vcd";

    internal override EdgeReader Read(IReadOnlyList<int> channels, long from = 0) =>
        new EdgeEnumerator(Changes(channels));

    private IEnumerable<Edge> Changes(IReadOnlyList<int> channels)
    {
        using var changes = new VcdChanges(_file, channels);
        while (changes.MoveNext())
            yield return new Edge(_grid.SampleOf(changes.Time), changes.Levels);
        yield return new Edge(Samples!.Value, changes.Levels);
    }
}
