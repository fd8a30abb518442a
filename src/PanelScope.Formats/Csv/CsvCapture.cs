namespace PanelScope.Formats;

/// <summary>A CSV file of changes or of samples. Opening reads it through once, to check it and to find its grid and length.</summary>
internal sealed class CsvCapture : FileCapture
{
    private readonly TextFile _file;
    private readonly CsvLayout _layout;
    private readonly CsvSurvey _survey;
    private readonly Func<long, long, long> _sampleOf;
    private readonly Dictionary<int, Threshold> _thresholds = [];
    private readonly double? _givenThreshold;

    public CsvCapture(TextFile file, CsvLayout layout, OpenOptions options)
        : base(file.File)
    {
        (_file, _layout, _givenThreshold, SampleRate) = (
            file,
            layout,
            options.Threshold,
            options.SampleRate ?? layout.Rate
        );
        if (layout.Channels.Count > Limits.Channels)
            throw Problem($"it has more than {Limits.Channels} columns. Export fewer channels.");
        using (var rows = new CsvRows(file, layout))
            _survey = new CsvSurvey(rows, hasRealTimes: layout is { TimeColumn: not null, IsSigrok: false });
        Channels =
        [
            .. layout.Channels.Select(
                (channel, index) => new CaptureChannel(index, channel.Name) { IsAnalog = _survey.IsAnalog[index] }
            ),
        ];

        (bool endsInSample, long tail) = (true, 0);
        if (layout.TimeColumn is null || layout.CountsSamples)
        {
            _sampleOf = (_, ticks) => ticks;
        }
        else if (layout.IsSigrok && !_survey.SkipsSamples((long)(layout.Unit * CsvRows.TicksPerSecond ?? 1)))
        {
            _sampleOf = (index, _) => index;
        }
        else
        {
            (_sampleOf, SampleRate) = PlaceOnGrid();
            endsInSample = _survey.EndsInChange || _survey.IsEvenlySampled;

            // Logic 1 stops at the last change. Holding that level a little lets the last byte end.
            if (_survey is { EndsInChange: true, IsEvenlySampled: false })
                tail = Math.Min(
                    Math.Min(_survey.LastStep, CsvRows.TicksPerSecond / 10_000) * 10,
                    _survey.LastTicks / 1000
                );
        }

        Samples = Math.Max(1, _sampleOf(_survey.Rows - 1, _survey.LastTicks + tail) + (endsInSample ? 1 : 0));
        if (Samples >= Limits.Samples)
            throw Problem("at that rate it has too many samples to count. Give a lower --samplerate.");
        if (layout.Ignored.Count > 0)
            Note($"columns that hold no numbers are left out: {string.Join(", ", layout.Ignored)}.");
        if (_survey.HasGaps)
            Note("where it has X for no data, a channel keeps its level.");
    }

    public override IReadOnlyList<CaptureChannel> Channels { get; }

    public override long? SampleRate { get; }

    public override long? Samples { get; }

    internal override string Format => "csv";

    internal override EdgeReader Read(IReadOnlyList<int> channels, long from = 0)
    {
        foreach (
            int[] batch in channels
                .Where(channel => _survey.IsAnalog[channel] && !_thresholds.ContainsKey(channel))
                .ToArray()
                .Chunk(16)
        )
            FindThresholds(batch);
        return new EdgeEnumerator(
            Changes(
                [.. channels],
                [.. channels.Select(channel => _thresholds.GetValueOrDefault(channel, new Threshold(0.5, 0.5)))]
            )
        );
    }

    private (Func<long, long, long> SampleOf, long Rate) PlaceOnGrid()
    {
        if (_layout.Unit is null && _layout.IsSigrok)
            throw Problem("its time column has no unit and leaves out samples. Export it again without dedup.");
        if (_layout.Unit is null)
            Note("its time column names no unit, so seconds are assumed.");
        TimeGrid grid = _survey.Grid.Find(0, _survey.FirstChange, SampleRate);
        double evenRate = (_survey.Rows - 1.0) * CsvRows.TicksPerSecond / _survey.LastTicks;
        if (
            !_survey.IsEvenlySampled
            || !grid.IsFound
            || grid.SampleOf(_survey.LastTicks) == _survey.Rows - 1
            || evenRate < 1
        )
        {
            NoteGrid(grid);
            return ((_, ticks) => grid.SampleOf(ticks), grid.Rate);
        }

        // An oscilloscope rounds its times too coarsely to show the grid, but each row is one step of it.
        long rate = (long)Math.Round(Units.Round(evenRate, 6));
        NoteGrid(grid with { Rate = rate });
        return ((index, _) => index, rate);
    }

    private void FindThresholds(int[] channels)
    {
        ThresholdFinder[] finders = [.. channels.Select(_ => new ThresholdFinder())];
        using var rows = new CsvRows(_file, _layout);
        while (rows.MoveNext())
        {
            for (int i = 0; i < channels.Length; i++)
                finders[i].Add(rows.Values[channels[i]]);
        }

        foreach ((int channel, ThresholdFinder finder) in channels.Zip(finders))
            NoteThreshold(Channels[channel], _thresholds[channel] = finder.Find(_givenThreshold));
    }

    private IEnumerable<Edge> Changes(int[] channels, Threshold[] thresholds)
    {
        ulong levels = 0;
        for (int bit = 0; bit < channels.Length; bit++)
            levels |= thresholds[bit].Level(_survey.FirstValues[channels[bit]], null) ? 1UL << bit : 0;
        using var rows = new CsvRows(_file, _layout);
        while (rows.MoveNext())
        {
            for (int bit = 0; bit < channels.Length; bit++)
                levels = thresholds[bit].Level(rows.Values[channels[bit]], ((levels >> bit) & 1) != 0)
                    ? levels | (1UL << bit)
                    : levels & ~(1UL << bit);
            yield return new Edge(_sampleOf(rows.Index, rows.Ticks), levels);
        }

        yield return new Edge(Samples!.Value, levels);
    }
}
