namespace PanelScope.Formats;

/// <summary>What <c>convert</c> may change on the way.</summary>
internal sealed record Edits
{
    /// <summary>In the syntax of sigrok's <c>-C</c>: names, ranges such as D0-D3, and OLD=NEW. Null keeps all.</summary>
    public string? Channels { get; init; }

    /// <summary>Whether picked channels keep their bits, as in sigrok, and do not close up in the order given.</summary>
    public bool KeepsPlaces { get; init; }

    public IReadOnlyList<string> Inverted { get; init; } = [];

    public long From { get; init; }

    public long To { get; init; } = long.MaxValue;

    public long? Rate { get; init; }
}

/// <summary>A capture with channels picked, renamed or inverted, cut, and resampled.</summary>
internal sealed class EditedCapture : DerivedCapture
{
    private readonly Dictionary<int, (CaptureChannel Source, bool IsInverted)> _origins = [];
    private readonly Edits _edits;

    public EditedCapture(Capture source, Edits edits)
        : base(source)
    {
        _edits = edits with
        {
            To = Math.Min(edits.To, source.Samples ?? long.MaxValue),
            Rate = edits.Rate is not null && edits.Rate != source.RequireSampleRate() ? edits.Rate : null,
        };
        (CaptureChannel Channel, string Name)[] picked =
        [
            .. edits.Channels?.Split(',').SelectMany(Pick)
                ?? source.Channels.Select(channel => (channel, channel.Name)),
        ];
        if (
            edits.Channels is not null
            && (
                picked.DistinctBy(pick => pick.Channel).Count() < picked.Length
                || picked.DistinctBy(pick => pick.Name).Count() < picked.Length
            )
        )
            throw new PanelScopeException(
                $"The list '{edits.Channels}' has a channel or a name twice. Give each once."
            );
        CaptureChannel[] inverted =
        [
            .. edits.Inverted.Select(name =>
                source.FindChannel(name)
                ?? picked.FirstOrDefault(pick => pick.Name == name).Channel
                ?? source.RequireChannel(name)
            ),
        ];
        bool keepsPlaces = edits.Channels is null || edits.KeepsPlaces;
        Channels =
        [
            .. picked
                .Select(
                    (pick, place) =>
                    {
                        CaptureChannel channel = pick.Channel with
                        {
                            Index = keepsPlaces ? pick.Channel.Index : place,
                            Name = pick.Name,
                        };
                        _origins[channel.Index] = (pick.Channel, inverted.Contains(pick.Channel));
                        return channel;
                    }
                )
                .OrderBy(channel => channel.Index),
        ];
        if (_edits.From >= _edits.To)
            throw new CaptureException(Name, "no sample lies in that stretch. Check --from and --to.");
    }

    public override IReadOnlyList<CaptureChannel> Channels { get; }

    public override long? SampleRate => _edits.Rate ?? Source.SampleRate;

    public override long? Samples => Place(_edits.To);

    /// <summary>The pulses that resampling has swallowed so far.</summary>
    public long LostPulses { get; private set; }

    public bool MovesEdges => _edits.Rate is { } rate && rate % Source.SampleRate != 0;

    /// <summary>An analog channel's volts, or null if it has none that survive the edits.</summary>
    public IEnumerable<float[]>? Volts(CaptureChannel channel) =>
        channel.IsAnalog
        && Source is IAnalogSource analog
        && _edits.Rate is null
        && _origins[channel.Index] is (var origin, false)
            ? Cut(analog.ReadVolts(origin.Index))
            : null;

    internal override EdgeReader Read(IReadOnlyList<int> channels, long from = 0)
    {
        int[] sources = [.. channels.Select(channel => _origins[channel].Source.Index)];
        ulong inverted = channels
            .Select((channel, bit) => _origins[channel].IsInverted ? 1UL << bit : 0)
            .Aggregate(0UL, (all, bit) => all | bit);
        return inverted == 0 && _edits is { From: 0, Rate: null } && _edits.To == Source.Samples
            ? Source.Read(sources)
            : new EdgeEnumerator(Changes(sources, inverted));
    }

    // A new sample shows the level at its own instant, so a change first shows in the sample at or after it.
    private long Place(long sample) =>
        _edits.Rate is not { } rate
            ? sample - _edits.From
            : (long)
                Int128.Min(
                    Limits.Samples,
                    (((Int128)(sample - _edits.From) * rate) + Source.SampleRate!.Value - 1) / Source.SampleRate.Value
                );

    private IEnumerable<Edge> Changes(int[] channels, ulong inverted)
    {
        (Edge last, ulong changedHere) = (new Edge(-1, 0), 0);
        foreach (Edge edge in Source.Enumerate(channels, _edits.From))
        {
            var placed = new Edge(Place(Math.Clamp(edge.Sample, _edits.From, _edits.To)), edge.Levels ^ inverted);
            ulong changed = edge.Sample > _edits.From && edge.Sample < _edits.To ? placed.Levels ^ last.Levels : 0;
            changedHere = placed.Sample == last.Sample ? changedHere : 0;
            LostPulses += (long)ulong.PopCount(changed & changedHere);
            changedHere ^= changed;
            yield return last = placed;
            if (edge.Sample >= _edits.To)
                break;
        }
    }

    private IEnumerable<float[]> Cut(IEnumerable<float[]> blocks)
    {
        long position = 0,
            to = _edits.To == Source.Samples ? long.MaxValue : _edits.To;
        foreach (float[] block in blocks.TakeWhile(_ => position < to))
        {
            if (position + block.Length > _edits.From)
                yield return block[
                    (int)Math.Max(0, _edits.From - position)..(int)Math.Min(block.Length, to - position)
                ];
            position += block.Length;
        }
    }

    private IEnumerable<(CaptureChannel, string)> Pick(string part)
    {
        if (Source.FindChannel(part) is null && part.Split('=', 2) is [var old, { Length: > 0 } name])
            return [(Source.RequireChannel(old), name)];
        if (
            Source.FindChannel(part) is null
            && part.Split('-') is [var from, var to]
            && Source.FindChannel(from) is { } first
            && Source.FindChannel(to) is { } last
            && first.Index <= last.Index
        )
            return Source
                .Channels.Where(channel => channel.Index >= first.Index && channel.Index <= last.Index)
                .Select(channel => (channel, channel.Name));
        return [(Source.RequireChannel(part), Source.RequireChannel(part).Name)];
    }
}
