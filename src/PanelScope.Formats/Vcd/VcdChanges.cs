namespace PanelScope.Formats;

/// <summary>One pass over the body of a VCD file, a time at a time.</summary>
internal sealed class VcdChanges : IDisposable
{
    private readonly VcdTokens _tokens;
    private readonly Dictionary<string, (int Weight, ulong Mask)[]>.AlternateLookup<ReadOnlySpan<char>> _wanted;
    private readonly long _scale;
    private char[] _vector = new char[64];
    private long? _next;
    private bool _isOver;

    /// <param name="file">The file.</param>
    /// <param name="channels">The channel for each bit of <see cref="Levels"/>.</param>
    public VcdChanges(TextFile file, IReadOnlyList<int> channels)
    {
        _tokens = new VcdTokens(file);
        Header = new VcdHeader(_tokens);
        (_scale, TicksPerSecond) = (
            (long)Math.Pow(10, Math.Max(0, Header.Exponent ?? -9)),
            (long)Math.Pow(10, Math.Max(0, -(Header.Exponent ?? -9)))
        );
        _wanted = Header
            .Variables.ToDictionary(
                pair => pair.Key,
                pair =>
                    (
                        from variable in pair.Value
                        from channel in channels.Index()
                        where channel.Item >= variable.First && channel.Item < variable.First + variable.Width
                        select (channel.Item - variable.First, 1UL << channel.Index)
                    ).ToArray()
            )
            .GetAlternateLookup<ReadOnlySpan<char>>();
    }

    public VcdHeader Header { get; }

    public long TicksPerSecond { get; }

    public long Time { get; private set; }

    /// <summary>After all that happens at <see cref="Time"/>.</summary>
    public ulong Levels { get; private set; }

    /// <summary>Whether any variable was given a value at <see cref="Time"/>.</summary>
    public bool HasValues { get; private set; }

    public bool MetUnknownLevels { get; private set; }

    public bool MoveNext()
    {
        if (_isOver)
            return false;
        (Time, HasValues) = (_next ?? 0, false);
        while (_tokens.MoveNext())
        {
            if (_tokens.Current[0] != '#')
            {
                Read(_tokens.Current);
                continue;
            }

            (long? before, long time) = (_next, ReadTime(_tokens.Current[1..]));
            _next =
                time >= Time
                    ? time
                    : throw _tokens.Problem(
                        $"time runs backwards, from {Time / _scale} to {time / _scale}. Sort or export it again."
                    );
            if (time > Time && (before is not null || HasValues))
                return true;
            Time = time;
        }

        _isOver = true;
        return _next is not null || HasValues;
    }

    public void Dispose() => _tokens.Dispose();

    private long ReadTime(ReadOnlySpan<char> digits) =>
        KeyFile.ParseCount(
            digits.IndexOf('.') is >= 0 and int point && !digits[(point + 1)..].ContainsAnyExcept('0')
                ? digits[..point]
                : digits
        )
            is { } time
        && time <= Limits.Samples / _scale
            ? time * _scale
            : throw _tokens.Problem($"{TextFile.Quote(digits)} is no time that can be read. Export it again.");

    private void Read(ReadOnlySpan<char> token)
    {
        switch (token[0])
        {
            case '$' when token is "$dumpvars" or "$dumpall" or "$dumpon" or "$dumpoff" or "$end":
                break;
            case '$':
                _tokens.ReadSection();
                break;
            case 'b' or 'B' or 'r' or 'R' or 's' or 'S':
                int length = token[0] is 'b' or 'B' ? token.Length - 1 : 0;
                _vector = length > _vector.Length ? new char[length] : _vector;
                token.Slice(1, length).CopyTo(_vector);
                Set(
                    _tokens.MoveNext()
                        ? _tokens.Current
                        : throw _tokens.Problem("the file ends inside a value. Copy or export it again."),
                    _vector.AsSpan(0, length)
                );
                break;
            default:
                CheckLevels(token[..1], token);
                if (token.Length > 1)
                    Set(token[1..], token[..1]);
                else if ((_vector[0] = token[0]) != 0)
                    Set(_tokens.MoveNext() ? _tokens.Current : "", _vector.AsSpan(0, 1));
                break;
        }
    }

    private void CheckLevels(ReadOnlySpan<char> value, ReadOnlySpan<char> token)
    {
        foreach (char level in value)
        {
            if (level is not ('0' or '1'))
                MetUnknownLevels = "xXzZuUwWlLhH-".Contains(level, StringComparison.Ordinal)
                    ? true
                    : throw _tokens.Problem($"{TextFile.Quote(token)} is no value or time. Export it again.");
        }
    }

    private void Set(ReadOnlySpan<char> id, ReadOnlySpan<char> value)
    {
        CheckLevels(value, value);
        if (!_wanted.TryGetValue(id, out (int Weight, ulong Mask)[]? bits))
            throw _tokens.Problem($"the identifier {TextFile.Quote(id)} was never declared. Export it again.");
        HasValues = true;
        foreach ((int weight, ulong mask) in bits)
            Levels =
                weight < value.Length && value[^(weight + 1)] is '1' or 'h' or 'H' ? Levels | mask : Levels & ~mask;
    }
}
