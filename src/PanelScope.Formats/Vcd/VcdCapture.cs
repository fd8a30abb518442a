namespace PanelScope.Formats;

/// <summary>A value change dump. Opening reads it through once, to check it and to find its grid and length.</summary>
internal sealed class VcdCapture : FileCapture
{
    private readonly TextFile _file;
    private readonly TimeGrid _grid;
    private readonly long _samples;

    public VcdCapture(TextFile file, OpenOptions options)
        : base(file.File)
    {
        _file = file;
        using var changes = new VcdChanges(file, channels: []);
        Channels = changes.Header.Channels;
        (_grid, _samples) = Survey(changes, options.SampleRate ?? changes.Header.Rate);
        if (_samples >= Limits.Samples)
            throw Problem("at that rate it has too many samples to count. Give a lower --samplerate.");

        NoteGrid(_grid);
        if (changes.Header.Timescale is null)
            Note("it has no $timescale, so 1 ns is assumed.");
        if (changes.HasUnknownLevels)
            Note("its x and z values are read as low.");
        if (changes.Header.Skipped.Count > 0)
            Note($"variables that hold no bits are left out: {string.Join(", ", changes.Header.Skipped)}.");
    }

    public override IReadOnlyList<CaptureChannel> Channels { get; }

    public override long? SampleRate => _grid.Rate;

    public override long? Samples => _samples;

    internal override bool HasFittedGrid => _grid.IsFound;

    internal override string Format => "vcd";

    internal override EdgeReader Read(IReadOnlyList<int> channels, long from = 0) =>
        new EdgeEnumerator(Edges(channels));

    private (TimeGrid Grid, long Samples) Survey(VcdChanges changes, long? statedRate)
    {
        if (!changes.MoveNext())
            throw Problem("it declares signals but holds no values. Export it again.");

        var finder = new GridFinder(changes.TicksPerSecond);
        long start = changes.Time;
        long end = start;
        long? firstChange = null;
        bool endsInChange = true;
        while (changes.MoveNext())
        {
            end = changes.Time;
            endsInChange = changes.HasValues;
            if (!changes.HasValues)
                continue;
            firstChange ??= changes.Time;
            if (statedRate is null)
                finder.Add(changes.Time);
        }

        // A last time without values only marks the end. One with values needs a sample to hold them.
        TimeGrid grid = finder.Find(start, firstChange, statedRate);
        long samples = grid.SampleOf(end) + (endsInChange ? 1 : 0);
        return (grid, Math.Max(1, samples));
    }

    private IEnumerable<Edge> Edges(IReadOnlyList<int> channels)
    {
        using var changes = new VcdChanges(_file, channels);
        while (changes.MoveNext())
            yield return new Edge(_grid.SampleOf(changes.Time), changes.Levels);
        yield return new Edge(_samples, changes.Levels);
    }
}
