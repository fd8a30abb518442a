using System.Numerics;

namespace PanelScope.Formats;

/// <summary>
/// A CSV file of changes or of samples. Opening reads it through once, to check it and to find its grid and length.
/// </summary>
internal sealed class CsvCapture : FileCapture
{
    /// <summary>Bounds the memory of one pass, in which each analog channel has a finder of its own.</summary>
    private const int ThresholdsPerPass = 16;

    /// <summary>Up to here, two passes over the text read every channel, which is quicker than a table.</summary>
    private const int MaxSignalsWithoutTable = 2 * MaxChannelsInUse;

    private static readonly Threshold LogicThreshold = new(0.5, 0.5);

    private readonly TextFile _file;
    private readonly CsvLayout _layout;
    private readonly CsvSurvey _survey;
    private readonly CsvTiming _timing;
    private readonly double? _givenThreshold;
    private readonly List<CaptureChannel> _channels = [];

    /// <summary>For each channel.</summary>
    private readonly List<Source> _sources = [];
    private readonly Dictionary<int, Threshold> _thresholds = [];
    private readonly Lazy<CsvWideTable> _wideTable;

    public CsvCapture(TextFile file, OpenOptions options)
        : base(file.File)
    {
        _file = file;
        _givenThreshold = options.Threshold;
        _wideTable = new Lazy<CsvWideTable>(MakeWideTable);
        _layout = CsvHead.ReadLayout(file, options.Columns);
        _survey = CsvSurvey.Of(file, _layout);
        AddChannels();

        _timing = new CsvTiming(file, _layout, _survey, options.SampleRate);
        if (_timing.Samples >= Limits.Samples)
            throw Problem($"at that rate it has too many samples to count. Give a lower {Term.SampleRate}.");
        AddNotes();
    }

    public override IReadOnlyList<CaptureChannel> Channels => _channels;

    public override long? SampleRate => _timing.Rate;

    public override long? Samples => _timing.Samples;

    internal override bool HasFittedGrid => _timing.IsFitted;

    internal override string Format => "csv";

    /// <summary>Whether the text is plain, and so was parsed in pieces.</summary>
    internal bool IsPlain => _survey.Parsed is not null;

    internal override EdgeReader Read(IReadOnlyList<int> channels, long from = 0)
    {
        // In plain rows, each signal is one channel.
        if (_survey.Parsed is { } parsed)
            return new ParsedTextReader(parsed, channels, _timing.GridFrom(_survey.ParsedOrigin), _timing.Samples);

        int[] withoutThreshold = [.. channels.Where(NeedsThreshold)];
        foreach (int[] batch in withoutThreshold.Chunk(ThresholdsPerPass))
            FindThresholds(batch);

        int[] signals = [.. channels.Select(channel => _sources[channel].Signal).Distinct()];
        Probe[] probes = [.. channels.Select(channel => ProbeOf(channel, signals))];
        return new EdgeEnumerator(Edges(signals, probes));
    }

    private protected override void Close()
    {
        if (_wideTable.IsValueCreated)
            _wideTable.Value.Dispose();
        base.Close();
    }

    private static ulong LevelsOf(Probe[] probes, double[] values, ulong before)
    {
        ulong levels = 0;
        for (int bit = 0; bit < probes.Length; bit++)
        {
            ulong mask = 1UL << bit;
            if (probes[bit].Level(values, (before & mask) != 0))
                levels |= mask;
        }

        return levels;
    }

    private void AddChannels()
    {
        foreach ((int signal, CsvColumn column) in _layout.Signals.Index())
        {
            if (_survey.LateText.Contains(column.Position))
                continue;
            if (column.IsPod)
                AddPod(signal, column);
            else
                AddChannel(column.Name, new Source(signal, Bit: null));
        }

        if (_channels.Count == 0 || _survey.RowCount == 0)
            throw Problem("no column holds levels or volts as plain numbers. Export the raw channels.");
    }

    /// <summary>Unless its heading names the bits, a pod has those up to the highest that is ever set.</summary>
    private void AddPod(int signal, CsvColumn pod)
    {
        int bitCount = pod.BitNames?.Count ?? (BitOperations.Log2((ulong)_survey.Signals[signal].Highest) + 1);
        for (int bit = 0; bit < bitCount; bit++)
        {
            string numbered = bitCount == 1 ? pod.Name : $"{CsvHeadings.PodNameIn(pod.Name)}[{bit}]";
            AddChannel(pod.BitNames?[bit] ?? numbered, new Source(signal, bit));
        }
    }

    private void AddChannel(string name, Source source)
    {
        if (_channels.Count == Limits.Channels)
            throw Problem($"it has more than {Limits.Channels} channels. Export fewer.");
        _channels.Add(new CaptureChannel(_channels.Count, name) { IsAnalog = _survey.IsAnalog(source.Signal) });
        _sources.Add(source);
    }

    private void AddNotes()
    {
        foreach (string note in _layout.Notes.Concat(_timing.Notes))
            Note(note);
        if (_timing.FoundGrid is { } grid)
            NoteGrid(grid);
        foreach (string note in CsvNotes.OnColumns(_layout, _survey))
            Note(note);
        if (_survey.HasEmptyRows || _sources.Any(source => _survey.Signals[source.Signal].HasGaps))
            Note("where it has X or a blank for no data, a channel keeps its level.");
        if (_survey.FooterLine is { } line)
            Note($"from line {line} on it holds text and no rows, which is left out.");
    }

    private CsvWideTable MakeWideTable()
    {
        using var rows = new CsvRows(_file, _layout, _layout.Signals);
        return new CsvWideTable(Name, rows, _survey.RowCount);
    }

    private CsvRowSource OpenRows(int[] signals)
    {
        if (_layout.Signals.Count > MaxSignalsWithoutTable)
            return _wideTable.Value.Open(signals);
        return new CsvRows(_file, _layout, [.. signals.Select(signal => _layout.Signals[signal])]);
    }

    /// <summary>
    /// It stops where the survey did. A pass over fewer signals might not see that the next row is cut.
    /// </summary>
    private bool MoveToWholeRow(CsvRowSource rows) => rows.Index < _survey.RowCount - 1 && rows.MoveNext();

    private bool NeedsThreshold(int channel) => _channels[channel].IsAnalog && !_thresholds.ContainsKey(channel);

    private void FindThresholds(int[] channels)
    {
        ThresholdFinder[] finders = [.. channels.Select(_ => new ThresholdFinder())];
        using CsvRowSource rows = OpenRows([.. channels.Select(channel => _sources[channel].Signal)]);
        while (MoveToWholeRow(rows))
        {
            for (int i = 0; i < channels.Length; i++)
                finders[i].Add((float)rows.Values[i]);
        }

        foreach ((int channel, ThresholdFinder finder) in channels.Zip(finders))
        {
            Threshold threshold = finder.Find(_givenThreshold);
            _thresholds[channel] = threshold;
            NoteThreshold(Channels[channel], threshold);
        }
    }

    private Probe ProbeOf(int channel, int[] signals)
    {
        Source source = _sources[channel];
        Threshold threshold = _thresholds.GetValueOrDefault(channel, LogicThreshold);
        return new Probe(Array.IndexOf(signals, source.Signal), source.Bit, threshold);
    }

    private IEnumerable<Edge> Edges(int[] signals, Probe[] probes)
    {
        // A channel that starts with X has its first known level from the start, so that this makes no edge.
        double[] firstValues = [.. signals.Select(signal => _survey.Signals[signal].FirstValue)];
        ulong levels = 0;
        for (int bit = 0; bit < probes.Length; bit++)
        {
            if (probes[bit].Level(firstValues, before: null))
                levels |= 1UL << bit;
        }

        using CsvRowSource rows = OpenRows(signals);
        while (MoveToWholeRow(rows))
        {
            levels = LevelsOf(probes, rows.Values, levels);
            yield return new Edge(_timing.SampleOf(rows.Index, rows.Ticks), levels);
        }

        yield return new Edge(_timing.Samples, levels);
        if (_survey.Cut is { } cut)
        {
            throw new DamagedCaptureException(
                Name,
                $"it is cut short in line {cut.Line}, and the rows before that were read. Copy or export it again."
            );
        }
    }

    /// <summary>Where a channel comes from: the number of a signal, and a bit of it if that is a pod.</summary>
    private readonly record struct Source(int Signal, int? Bit);

    /// <summary>Takes one channel's level from the values of a row.</summary>
    private readonly record struct Probe(int ValueIndex, int? Bit, Threshold Threshold)
    {
        public bool Level(double[] values, bool? before)
        {
            double value = values[ValueIndex];
            if (Bit is not { } bit)
                return Threshold.Level(value, before);
            return double.IsNaN(value) ? before ?? false : (((ulong)value >> bit) & 1) != 0;
        }
    }
}
