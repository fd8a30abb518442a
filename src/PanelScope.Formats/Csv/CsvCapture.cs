namespace PanelScope.Formats;

/// <summary>
/// A CSV file of changes or of samples. Opening reads it through once, to check it and to find its grid and length.
/// </summary>
internal sealed class CsvCapture : FileCapture
{
    /// <summary>Bounds the memory of one pass, in which each analog channel has a finder of its own.</summary>
    private const int ThresholdsPerPass = 16;

    /// <summary>An oscilloscope's rounded times give its rate to about this many digits.</summary>
    private const int RateDigits = 6;

    /// <summary>The last step is taken for one bit, and a byte on a UART has ten.</summary>
    private const int TailSteps = 10;
    private const long MaxTailTicks = CsvRows.TicksPerSecond / 1000;

    /// <summary>A tail makes a capture longer by at most one part in this many.</summary>
    private const int CaptureToTailRatio = 1000;

    private static readonly Threshold LogicThreshold = new(0.5, 0.5);

    private readonly TextFile _file;
    private readonly CsvLayout _layout;
    private readonly CsvSurvey _survey;
    private readonly Timing _timing;
    private readonly double? _givenThreshold;
    private readonly Dictionary<int, Threshold> _thresholds = [];

    public CsvCapture(TextFile file, CsvLayout layout, OpenOptions options)
        : base(file.File)
    {
        if (layout.Channels.Count > Limits.Channels)
            throw Problem($"it has more than {Limits.Channels} columns. Export fewer channels.");

        _file = file;
        _layout = layout;
        _givenThreshold = options.Threshold;
        _survey = Survey(file, layout);
        _timing = FindTiming(options.SampleRate ?? layout.Rate);
        if (_timing.Samples >= Limits.Samples)
            throw Problem("at that rate it has too many samples to count. Give a lower --samplerate.");

        Channels = [.. Enumerable.Range(0, layout.Channels.Count).Select(DescribeChannel)];
        if (layout.IgnoredColumns.Count > 0)
            Note($"columns that hold no numbers are left out: {string.Join(", ", layout.IgnoredColumns)}.");
        if (_survey.HasGaps)
            Note("where it has X for no data, a channel keeps its level.");
    }

    /// <summary>Gives the sample of a row, from its number or its time.</summary>
    private delegate long SampleOfRow(long index, long ticks);

    public override IReadOnlyList<CaptureChannel> Channels { get; }

    public override long? SampleRate => _timing.Rate;

    public override long? Samples => _timing.Samples;

    internal override bool HasFittedGrid => _timing.IsFitted;

    internal override string Format => "csv";

    internal override EdgeReader Read(IReadOnlyList<int> channels, long from = 0)
    {
        int[] withoutThreshold = [.. channels.Where(NeedsThreshold)];
        foreach (int[] batch in withoutThreshold.Chunk(ThresholdsPerPass))
            FindThresholds(batch);

        Threshold[] thresholds =
        [
            .. channels.Select(channel => _thresholds.GetValueOrDefault(channel, LogicThreshold)),
        ];
        return new EdgeEnumerator(Edges([.. channels], thresholds));
    }

    private static CsvSurvey Survey(TextFile file, CsvLayout layout)
    {
        using var rows = new CsvRows(file, layout);
        return new CsvSurvey(rows, hasExactTimes: layout.TimeColumn is not null && !layout.IsSigrok);
    }

    private CaptureChannel DescribeChannel(int index) =>
        new(index, _layout.Channels[index].Name) { IsAnalog = _survey.IsAnalog[index] };

    private Timing FindTiming(long? statedRate)
    {
        if (_layout.TimeColumn is null || _layout.CountsSamples)
            return new Timing((_, sampleNumber) => sampleNumber, statedRate, _survey.LastTicks + 1);

        long ticksPerUnit = _layout.SecondsPerUnit is { } seconds ? (long)(seconds * CsvRows.TicksPerSecond) : 1;
        if (_layout.IsSigrok && !_survey.SkipsSamples(ticksPerUnit))
            return new Timing((index, _) => index, statedRate, Math.Max(1, _survey.RowCount));

        if (_layout.SecondsPerUnit is null)
        {
            if (_layout.IsSigrok)
                throw Problem("its time column has no unit and leaves out samples. Export it again without dedup.");
            Note("its time column names no unit, so seconds are assumed.");
        }

        return FindTimingFromTimes(statedRate);
    }

    private Timing FindTimingFromTimes(long? statedRate)
    {
        TimeGrid grid = _survey.Grid.Find(start: 0, _survey.FirstChange, statedRate);

        // An oscilloscope may round its times too coarsely to show the grid, but each row is one step of it.
        long steps = _survey.RowCount - 1;
        double rowsPerSecond = (double)steps * CsvRows.TicksPerSecond / _survey.LastTicks;
        bool gridMissesRows = grid.IsFound && grid.SampleOf(_survey.LastTicks) != steps;
        if (_survey.IsEvenlySampled && gridMissesRows && rowsPerSecond >= 1)
        {
            long rate = (long)Math.Round(Units.Round(rowsPerSecond, RateDigits));
            NoteGrid(grid with { Rate = rate });
            return new Timing((index, _) => index, rate, _survey.RowCount);
        }

        NoteGrid(grid);
        return new Timing((_, ticks) => grid.SampleOf(ticks), grid.Rate, CountSamples(grid))
        {
            IsFitted = grid.IsFound && !_survey.IsEvenlySampled,
        };
    }

    private long CountSamples(TimeGrid grid)
    {
        if (_survey.IsEvenlySampled)
            return grid.SampleOf(_survey.LastTicks) + 1;

        // In a file of changes, a last row that changes nothing only marks the end.
        if (!_survey.EndsInChange)
            return Math.Max(1, grid.SampleOf(_survey.LastTicks));

        // Logic 1 stops at the last change. Holding that level for a little longer lets the last byte end.
        long wantedTail = TailSteps * Math.Min(_survey.LastStep, MaxTailTicks / TailSteps);
        long tail = Math.Min(wantedTail, _survey.LastTicks / CaptureToTailRatio);
        return grid.SampleOf(_survey.LastTicks + tail) + 1;
    }

    private bool NeedsThreshold(int channel) => _survey.IsAnalog[channel] && !_thresholds.ContainsKey(channel);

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
        {
            Threshold threshold = finder.Find(_givenThreshold);
            _thresholds[channel] = threshold;
            NoteThreshold(Channels[channel], threshold);
        }
    }

    private IEnumerable<Edge> Edges(int[] channels, Threshold[] thresholds)
    {
        // A channel that starts with X has its first known level from the start, so that this makes no edge.
        ulong levels = 0;
        for (int bit = 0; bit < channels.Length; bit++)
        {
            if (thresholds[bit].Level(_survey.FirstValues[channels[bit]], null))
                levels |= 1UL << bit;
        }

        using var rows = new CsvRows(_file, _layout);
        while (rows.MoveNext())
        {
            for (int bit = 0; bit < channels.Length; bit++)
            {
                ulong mask = 1UL << bit;
                bool wasHigh = (levels & mask) != 0;
                bool isHigh = thresholds[bit].Level(rows.Values[channels[bit]], wasHigh);
                levels = isHigh ? levels | mask : levels & ~mask;
            }

            yield return new Edge(_timing.SampleOf(rows.Index, rows.Ticks), levels);
        }

        yield return new Edge(_timing.Samples, levels);
    }

    /// <summary>How the rows map to samples.</summary>
    private sealed record Timing(SampleOfRow SampleOf, long? Rate, long Samples)
    {
        public bool IsFitted { get; init; }
    }
}
