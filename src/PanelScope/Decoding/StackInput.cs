namespace PanelScope;

/// <summary>
/// The edges of a pass as one stack sees them: a bit for each of its wired channels, in their order, and turned over
/// where the wiring has a tilde. Two of its channels may so read one of the capture's, one each way up.
/// </summary>
internal sealed class StackInput
{
    private readonly ChannelPicker _picker;
    private readonly bool _needsNoChange;
    private Edge[] _converted = [];
    private ulong? _levels;

    /// <param name="connections">One for each wired channel.</param>
    /// <param name="isOnlyStack">Whether every edge of the pass concerns this stack.</param>
    public StackInput(IReadOnlyList<Connection> connections, bool isOnlyStack)
    {
        int[] bits = [.. connections.Select(connection => connection.Bit)];
        _picker = new ChannelPicker(bits);
        foreach ((int bit, Connection connection) in connections.Index())
        {
            if (connection.IsInverted)
                Inverted |= 1UL << bit;
        }

        _needsNoChange = isOnlyStack && Inverted == 0 && bits.SequenceEqual(Enumerable.Range(0, bits.Length));
    }

    /// <summary>The bits that are turned over.</summary>
    public ulong Inverted { get; }

    /// <summary>Gives a block that is valid until the next call.</summary>
    public ReadOnlySpan<Edge> Convert(ReadOnlySpan<Edge> edges)
    {
        if (_needsNoChange)
            return edges;
        if (_converted.Length < edges.Length)
            _converted = new Edge[edges.Length];
        int count = 0;
        foreach (Edge edge in edges)
        {
            ulong levels = _picker.Pick(edge.Levels) ^ Inverted;
            if (levels == _levels)
                continue;
            _levels = levels;
            _converted[count] = new Edge(edge.Sample, levels);
            count++;
        }

        return _converted.AsSpan(0, count);
    }

    /// <summary>The bit that carries a channel in the edges of the pass, and whether it is read upside down.</summary>
    public readonly record struct Connection(int Bit, bool IsInverted);
}
