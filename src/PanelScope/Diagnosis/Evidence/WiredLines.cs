using System.Numerics;

namespace PanelScope;

/// <summary>Follows the lines of one stack. Bit i of their edges is the i-th of its wired channels.</summary>
internal sealed class WiredLines
{
    private readonly WiredLine[] _lines;
    private readonly ulong _invertedByOption;
    private readonly ulong _clockBits;
    private readonly ulong _requestBits;

    // A stack with one of sigrok's decoders on top is not interpreted, so its edges are taken as recorded.
    private readonly bool _isInterpreted;
    private StackInput.Connection[] _connections = [];
    private StackInput? _uninterpreted;

    private bool _isOpen;
    private ulong _levels;
    private long _lastClock;

    public WiredLines(Capture capture, DecoderStack stack)
    {
        _lines = [.. stack.WiredChannels.Select(role => Connect(capture, stack, role))];
        _invertedByOption = BitsOf(line => line.Role.InvertOption is { } invert && stack.Layers[0].IsOn(invert));
        _clockBits = BitsOf(line => line.Role.IsClock);
        _requestBits = BitsOf(line => line.BusLine?.Role == LineRole.Request);
        _isInterpreted = stack.Top.Instrument is not null || stack.Top.IsPlainBus;
        Requests = new RequestLog(capture.RequireSampleRate());
    }

    public IReadOnlyList<WiredLine> All => _lines;

    public IEnumerable<WiredLine> Serial => _lines.Where(line => line.Role.Kind == ChannelKind.Serial);

    public WiredLine? Clock => Array.Find(_lines, line => line.Role.IsClock);

    public RequestLog Requests { get; }

    /// <summary>The first sample of the pass; null if it had none.</summary>
    public long? Start { get; private set; }

    public WiredLine? WithRole(LineRole role) => Array.Find(_lines, line => line.BusLine?.Role == role);

    public void Begin(IReadOnlyList<CaptureChannel> channels)
    {
        List<CaptureChannel> channelOfBit = [.. channels];
        _connections = Array.ConvertAll(_lines, line => new StackInput.Connection(
            channelOfBit.IndexOf(line.Wire.Channel),
            line.Wire.IsInverted
        ));
        if (!_isInterpreted)
            _uninterpreted = new StackInput(_connections, isOnlyStack: false);
    }

    public void AddRecorded(ReadOnlySpan<Edge> edges)
    {
        if (edges.IsEmpty)
            return;

        Start ??= edges[0].Sample;
        ulong lastLevels = edges[^1].Levels;
        for (int line = 0; line < _lines.Length; line++)
            _lines[line].IsRecordedHigh = IsSet(lastLevels, _connections[line].Bit);
        if (_uninterpreted is not null)
            AddCleaned(_uninterpreted.Convert(edges));
    }

    public void AddCleaned(ReadOnlySpan<Edge> edges)
    {
        if (!_isOpen && !edges.IsEmpty)
            Open(edges[0]);

        foreach (Edge edge in edges)
        {
            ulong changed = edge.Levels ^ _levels;
            _levels = edge.Levels;
            for (ulong rest = changed; rest != 0; rest &= rest - 1)
                _lines[BitOperations.TrailingZeroCount(rest)].AddEdge(edge.Sample, _lastClock);

            if ((changed & _clockBits) != 0)
                _lastClock = edge.Sample;
            if ((changed & _requestBits) != 0)
                Requests.AddEdge(edge.Sample, isHigh: (edge.Levels & _requestBits) != 0, _lastClock);
        }
    }

    /// <summary>
    /// A decoder may read two serial lines either way round. The speaker's is the one on which its frame begins.
    /// </summary>
    public void LearnSides(Exchange heard)
    {
        if (Serial.ToArray() is not [var first, var second])
            return;
        if (!Holds(first, heard.Start) || !Holds(second, heard.Start))
            return;

        LineRole speakersRole = heard.Speaker == Side.Cpu ? LineRole.CpuData : LineRole.PanelData;
        WiredLine speaker = DistanceToEdge(first, heard.Start) <= DistanceToEdge(second, heard.Start) ? first : second;
        if (speaker.BusLine?.Role == speakersRole)
            return;

        BusLine? ofFirst = first.BusLine;
        first.BusLine = second.BusLine;
        second.BusLine = ofFirst;
    }

    private static bool Holds(WiredLine line, long sample) => !line.Watch.Trace.IsFull || sample < line.Watch.Trace.End;

    private static long DistanceToEdge(WiredLine line, long sample)
    {
        long distance = long.MaxValue;
        foreach (long edge in line.Watch.Trace.Edges)
            distance = Math.Min(distance, Math.Abs(edge - sample));
        return distance;
    }

    private static WiredLine Connect(Capture capture, DecoderStack stack, DecoderChannel role)
    {
        BusLine? busLine = stack.Top.Instrument?.Lines.FirstOrDefault(line => line.Channel == role.Id);
        return new WiredLine(role, Wire.Resolve(capture, stack.Wiring[role.Id]), busLine);
    }

    private static bool IsSet(ulong levels, int bit) => (levels & (1UL << bit)) != 0;

    private void Open(Edge first)
    {
        _isOpen = true;
        _levels = first.Levels;
        _lastClock = first.Sample;
        for (int bit = 0; bit < _lines.Length; bit++)
            _lines[bit].Open(first.Sample, IsSet(first.Levels ^ _invertedByOption, bit));
    }

    private ulong BitsOf(Func<WiredLine, bool> test)
    {
        ulong bits = 0;
        for (int bit = 0; bit < _lines.Length; bit++)
        {
            if (test(_lines[bit]))
                bits |= 1UL << bit;
        }

        return bits;
    }
}
