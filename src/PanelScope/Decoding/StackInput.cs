namespace PanelScope;

/// <summary>
/// The edges of a pass as one stack sees them, with the channels that it reads upside down turned over.
/// </summary>
internal sealed class StackInput
{
    private readonly Dictionary<string, Line> _lines = [];

    // Null if the stack can read the edges of the pass as they are.
    private readonly ChannelPicker? _picker;
    private readonly ulong _inverted;
    private Edge[] _converted = [];

    public StackInput(IReadOnlyList<Connection> connections)
    {
        if (!connections.Any(connection => connection.IsInverted))
        {
            foreach (Connection connection in connections)
                _lines[connection.Role.Id] = new Line(1UL << connection.Bit);
            return;
        }

        // Each role gets a bit of its own, since two of them may read one channel, one each way up.
        _picker = new ChannelPicker([.. connections.Select(connection => connection.Bit)]);
        foreach ((int bit, Connection connection) in connections.Index())
        {
            _lines[connection.Role.Id] = new Line(1UL << bit);
            if (connection.IsInverted)
                _inverted |= 1UL << bit;
        }
    }

    /// <summary>
    /// Where each of the lowest decoder's channels is in what <see cref="Convert"/> gives, by its id.
    /// </summary>
    public IReadOnlyDictionary<string, Line> Lines => _lines;

    /// <summary>Gives a block that is valid until the next call.</summary>
    public ReadOnlySpan<Edge> Convert(ReadOnlySpan<Edge> edges)
    {
        if (_picker is null)
            return edges;
        if (_converted.Length < edges.Length)
            _converted = new Edge[edges.Length];
        for (int i = 0; i < edges.Length; i++)
            _converted[i] = new Edge(edges[i].Sample, _picker.Pick(edges[i].Levels) ^ _inverted);
        return _converted.AsSpan(0, edges.Length);
    }

    /// <summary>A decoder's channel, and the bit that carries it in the edges of the pass.</summary>
    public readonly record struct Connection(DecoderChannel Role, int Bit, bool IsInverted);
}
