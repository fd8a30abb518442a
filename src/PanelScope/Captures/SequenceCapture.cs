namespace PanelScope;

/// <summary>
/// A capture whose edges come from a reader of the caller's, which is not trusted to keep them in order.
/// </summary>
internal sealed class SequenceCapture(
    string name,
    IReadOnlyList<string> channelNames,
    long? sampleRate,
    long samples,
    IEnumerable<Edge> edges
) : Capture(name)
{
    public override IReadOnlyList<CaptureChannel> Channels { get; } =
    [.. channelNames.Select((channel, index) => new CaptureChannel(index, channel))];

    public override long? SampleRate => sampleRate;

    public override long? Samples => samples;

    internal override string Format => "edges";

    internal override EdgeReader Read(IReadOnlyList<int> channels, long from = 0) =>
        new EdgeEnumerator(Pick(new ChannelPicker(channels)));

    private IEnumerable<Edge> Pick(ChannelPicker picker)
    {
        long? lastSample = null;
        foreach (Edge edge in edges)
        {
            RequireInOrder(lastSample, edge.Sample);
            lastSample = edge.Sample;
            yield return edge with
            {
                Levels = picker.Pick(edge.Levels),
            };
        }

        if (lastSample is null)
            throw new CaptureException(Name, "its reader gave no edges. It must give them all anew for each pass.");

        // This only marks the end.
        yield return new Edge(samples, Levels: 0);
    }

    private void RequireInOrder(long? lastSample, long sample)
    {
        if (lastSample is null && sample != 0)
            throw new CaptureException(
                Name,
                $"its first edge is at sample {sample}. Begin with the levels at sample 0."
            );
        if (sample < lastSample)
            throw new DamagedCaptureException(
                Name,
                $"an edge at sample {sample} follows one at {lastSample}. Sort them by time."
            );
        if (sample > samples)
            throw new DamagedCaptureException(
                Name,
                $"an edge at sample {sample} lies past its {samples} samples. Give the right length."
            );
    }
}
