namespace PanelScope.Formats;

/// <summary>A capture with its channels chosen, renamed or inverted, and its samples cut or resampled.</summary>
internal sealed class EditedCapture : DerivedCapture
{
    // Where each channel comes from, by its new index.
    private readonly Dictionary<int, Origin> _origins = [];

    // The stretch that is kept, in the source's samples.
    private readonly long _from;
    private readonly long _to;

    // Null if the rate stays as it is.
    private readonly long? _newRate;

    private readonly Edits _edits;

    public EditedCapture(Capture source, Edits edits)
        : this(source, edits, Stretch.Of(source, edits.From, edits.To)) { }

    public EditedCapture(Capture source, Edits edits, Stretch kept)
        : base(source)
    {
        if (edits.Rate < 1)
            throw new ArgumentOutOfRangeException(nameof(edits), "The rate must be at least 1.");

        _edits = edits;
        _from = kept.From;
        _to = Math.Min(kept.To, source.Samples ?? long.MaxValue);
        if (edits.Rate is { } rate && rate != source.RequireSampleRate())
            _newRate = rate;
        Channels = MapChannels(edits);
        if (_from >= _to)
            throw new CaptureException(Name, $"no sample lies in that stretch. Check {Term.From} and {Term.To}.");
    }

    public override IReadOnlyList<CaptureChannel> Channels { get; }

    public override long? SampleRate => _newRate ?? Source.SampleRate;

    public override long? Samples => ToNewSample(_to);

    /// <summary>The pulses that resampling has swallowed so far.</summary>
    public long LostPulses { get; private set; }

    /// <summary>Whether some of the source's samples fall between two of the new ones.</summary>
    public bool MovesEdges => _newRate is { } rate && rate % Source.SampleRate != 0;

    /// <summary>Whether it is neither cut nor resampled.</summary>
    public bool KeepsSamples => _from == 0 && KeepsEnd && _newRate is null;

    internal override long FirstSample => ToNewSample(Math.Max(_from, Source.FirstSample));

    // An edited capture is written or annotated, and neither has a place for markers.
    internal override IReadOnlyList<Marker> Markers => [];

    private bool KeepsEnd => _to == Source.Samples;

    /// <summary>What we write begins at sample 0, and a trimmed capture has no levels to put there.</summary>
    public EditedCapture FromFirstSample() =>
        new(Source, _edits, new Stretch(Math.Max(_from, Source.FirstSample), _to));

    /// <summary>An analog channel's volts, or null if it has none that survive the edits.</summary>
    public IEnumerable<float[]>? Volts(CaptureChannel channel)
    {
        if (!channel.IsAnalog || Source is not IAnalogSource analog)
            return null;
        Origin origin = _origins[channel.Index];
        if (_edits.IsLogicOnly || origin.IsInverted || _newRate is not null)
            return null;
        return Cut(analog.ReadVolts(origin.Index));
    }

    internal override EdgeReader Read(IReadOnlyList<int> channels, long from = 0)
    {
        var sourceChannels = new int[channels.Count];
        ulong invertedBits = 0;
        for (int bit = 0; bit < channels.Count; bit++)
        {
            Origin origin = _origins[channels[bit]];
            sourceChannels[bit] = origin.Index;
            if (origin.IsInverted)
                invertedBits |= 1UL << bit;
        }

        if (invertedBits == 0 && KeepsSamples)
            return Source.Read(sourceChannels);
        return new EdgeEnumerator(EditedEdges(sourceChannels, invertedBits));
    }

    private CaptureChannel[] MapChannels(Edits edits)
    {
        SelectedChannel[] selected = ChannelSelection.Parse(Source, edits.Channels);
        HashSet<CaptureChannel> inverted = [.. edits.Inverted.Select(name => RequireByOldOrNewName(name, selected))];
        bool keepsIndexes = edits.Channels is null || edits.KeepsPlaces;

        var channels = new List<CaptureChannel>();
        foreach ((CaptureChannel original, string name) in selected)
        {
            int index = keepsIndexes ? original.Index : channels.Count;
            _origins[index] = new Origin(original.Index, inverted.Contains(original));
            channels.Add(original with { Index = index, Name = name });
        }

        return [.. channels.OrderBy(channel => channel.Index)];
    }

    private CaptureChannel RequireByOldOrNewName(string name, SelectedChannel[] selected) =>
        Source.FindTypedChannel(name)
        ?? selected.FirstOrDefault(channel => channel.Name == name)?.Source
        ?? Source.RequireChannel(name);

    private long ToNewSample(long sourceSample)
    {
        long elapsed = sourceSample - _from;
        if (_newRate is not { } newRate)
            return elapsed;

        // A new sample shows the level at its own instant, so a change first shows in the sample at or after it.
        long oldRate = Source.RequireSampleRate();
        Int128 roundedUp = (((Int128)elapsed * newRate) + oldRate - 1) / oldRate;
        return (long)Int128.Min(Limits.Samples, roundedUp);
    }

    private IEnumerable<Edge> EditedEdges(int[] sourceChannels, ulong invertedBits)
    {
        var previous = new Edge(-1, 0);

        // The channels that have changed within the current new sample, and not changed back.
        ulong changedInSample = 0;
        foreach (Edge edge in Source.Enumerate(sourceChannels, _from))
        {
            long sample = ToNewSample(Math.Clamp(edge.Sample, _from, _to));
            var edited = new Edge(sample, edge.Levels ^ invertedBits);
            if (sample != previous.Sample)
                changedInSample = 0;

            bool isInsideCut = edge.Sample > _from && edge.Sample < _to;
            if (isInsideCut)
            {
                // A channel that changes back within one new sample has lost a pulse.
                ulong changed = edited.Levels ^ previous.Levels;
                LostPulses += (long)ulong.PopCount(changed & changedInSample);
                changedInSample ^= changed;
            }

            previous = edited;
            yield return edited;

            // Damage at the very end shows only when the reader is asked for more.
            if (edge.Sample >= _to && !KeepsEnd)
                break;
        }
    }

    private IEnumerable<float[]> Cut(IEnumerable<float[]> blocks)
    {
        // An analog channel may outlast the logic ones. If the end is not cut, it keeps its whole length.
        long end = KeepsEnd ? long.MaxValue : _to;
        long blockStart = 0;
        foreach (float[] block in blocks)
        {
            if (blockStart >= end)
                break;
            long blockEnd = blockStart + block.Length;
            if (blockEnd > _from)
            {
                int keptStart = (int)Math.Max(0, _from - blockStart);
                int keptEnd = (int)Math.Min(block.Length, end - blockStart);
                yield return block[keptStart..keptEnd];
            }

            blockStart = blockEnd;
        }
    }

    /// <summary>A channel's index in the source, and whether its levels are turned over.</summary>
    private readonly record struct Origin(int Index, bool IsInverted);
}
