namespace PanelScope;

/// <summary>
/// A capture held as a list of edges, in which bit i is channel i and the first edge gives the starting levels.
/// </summary>
internal sealed class MemoryCapture(
    string name,
    IReadOnlyList<string> channelNames,
    long? sampleRate,
    ReadOnlyMemory<Edge> edges,
    long samples
) : Capture(name)
{
    public override IReadOnlyList<CaptureChannel> Channels { get; } =
    [.. channelNames.Select((channel, index) => new CaptureChannel(index, channel))];

    public override long? SampleRate => sampleRate;

    public override long? Samples => samples;

    public ReadOnlyMemory<Edge> Edges => edges;

    /// <summary>How many stored edges make one block. No result may depend on it.</summary>
    public int BlockSize { get; init; } = 4096;

    internal override string Format => "memory";

    internal override EdgeReader Read(IReadOnlyList<int> channels, long from = 0) =>
        new Reader(this, new ChannelPicker(channels), samples);

    private sealed class Reader(MemoryCapture capture, ChannelPicker picker, long samples) : EdgeReader
    {
        private readonly Edge[] _block = new Edge[Math.Min(capture.BlockSize, capture.Edges.Length)];
        private ReadOnlyMemory<Edge> _rest = capture.Edges;
        private ulong? _levels;

        public override bool Read(out ReadOnlySpan<Edge> edges)
        {
            int taken = Math.Min(_block.Length, _rest.Length);
            int count = 0;
            foreach (Edge edge in _rest.Span[..taken])
            {
                ulong levels = picker.Pick(edge.Levels);
                if (levels != _levels)
                {
                    _block[count] = new Edge(edge.Sample, levels);
                    count++;
                }

                _levels = levels;
            }

            _rest = _rest[taken..];
            Position = _rest.IsEmpty ? samples : _rest.Span[0].Sample;
            edges = _block.AsSpan(0, count);
            return taken > 0;
        }

        public override void Dispose() { }
    }
}
