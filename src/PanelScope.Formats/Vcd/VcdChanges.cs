namespace PanelScope.Formats;

/// <summary>One pass over the body of a VCD file. Each step reads all that happens at one time.</summary>
internal sealed class VcdChanges : IDisposable
{
    /// <summary>Verilog's x and z, and the other states of VHDL's std_logic.</summary>
    private const string UnknownLevels = "xXzZuUwWlLhH-";

    private readonly VcdTokens _tokens;
    private readonly Dictionary<string, WantedBit[]>.AlternateLookup<ReadOnlySpan<char>> _wantedBitsById;
    private readonly long _ticksPerUnit;

    /// <summary>Keeps a value while the identifier after it is read, which may overwrite the value's token.</summary>
    private char[] _valueCopy = new char[64];

    /// <summary>The last time that was read. It ends one step and starts the next.</summary>
    private long? _latestTime;
    private bool _isAtEnd;

    /// <param name="file">The file.</param>
    /// <param name="channels">The channel for each bit of <see cref="Levels"/>.</param>
    public VcdChanges(TextFile file, IReadOnlyList<int> channels)
    {
        _tokens = new VcdTokens(file);
        Header = new VcdHeader(_tokens);

        VcdTimescale timescale = Header.Timescale ?? VcdTimescale.Nanosecond;
        _ticksPerUnit = timescale.TicksPerUnit;
        TicksPerSecond = timescale.TicksPerSecond;

        var wantedBitsById = new Dictionary<string, WantedBit[]>();
        foreach ((string id, List<VcdVariable> variables) in Header.Variables)
            wantedBitsById[id] = [.. variables.SelectMany(variable => WantedBits(variable, channels))];
        _wantedBitsById = wantedBitsById.GetAlternateLookup<ReadOnlySpan<char>>();
    }

    public VcdHeader Header { get; }

    public long TicksPerSecond { get; }

    /// <summary>In ticks.</summary>
    public long Time { get; private set; }

    /// <summary>After all that happens at <see cref="Time"/>.</summary>
    public ulong Levels { get; private set; }

    /// <summary>Whether any variable was given a value at <see cref="Time"/>.</summary>
    public bool HasValues { get; private set; }

    /// <summary>Whether any level so far was neither 0 nor 1.</summary>
    public bool HasUnknownLevels { get; private set; }

    /// <summary>Whether there is anything to report. Values before the first time belong to time 0.</summary>
    private bool HasBegun => _latestTime is not null || HasValues;

    public bool MoveNext()
    {
        if (_isAtEnd)
            return false;

        Time = _latestTime ?? 0;
        HasValues = false;
        while (_tokens.MoveNext())
        {
            ReadOnlySpan<char> token = _tokens.Current;
            if (token[0] != '#')
            {
                ReadValueOrSection(token);
                continue;
            }

            long time = ReadTime(token[1..]);
            bool endsStep = HasBegun && time > Time;
            _latestTime = time;
            if (endsStep)
                return true;
            Time = time;
        }

        _isAtEnd = true;
        return HasBegun;
    }

    public void Dispose() => _tokens.Dispose();

    private static IEnumerable<WantedBit> WantedBits(VcdVariable variable, IReadOnlyList<int> channels)
    {
        for (int levelBit = 0; levelBit < channels.Count; levelBit++)
        {
            int position = channels[levelBit] - variable.FirstChannel;
            if (position >= 0 && position < variable.Width)
                yield return new WantedBit(position, 1UL << levelBit);
        }
    }

    /// <summary>Some programs write whole times as 125.000.</summary>
    private static ReadOnlySpan<char> WithoutZeroFraction(ReadOnlySpan<char> number)
    {
        int point = number.IndexOf('.');
        bool hasZeroFraction = point >= 0 && !number[(point + 1)..].ContainsAnyExcept('0');
        return hasZeroFraction ? number[..point] : number;
    }

    private long ReadTime(ReadOnlySpan<char> number)
    {
        long? units = KeyFile.ParseCount(WithoutZeroFraction(number));
        if (units is null || units > Limits.Samples / _ticksPerUnit)
            throw _tokens.Problem($"{TextFile.Quote(number)} is no time that can be read. Export it again.");

        long ticks = units.Value * _ticksPerUnit;
        if (ticks < Time)
            throw _tokens.Problem(
                $"time runs backwards, from {Time / _ticksPerUnit} to {units}. Sort or export it again."
            );
        return ticks;
    }

    private void ReadValueOrSection(ReadOnlySpan<char> token)
    {
        switch (token[0])
        {
            case '$' when token is "$dumpvars" or "$dumpall" or "$dumpon" or "$dumpoff" or "$end":
                // These only enclose ordinary values.
                break;
            case '$':
                _tokens.ReadSection();
                break;
            case 'b' or 'B':
                ReadVector(token[1..]);
                break;
            case 'r' or 'R' or 's' or 'S':
                // A real or a string holds no bits, but its identifier follows as a vector's does.
                ReadVector([]);
                break;
            default:
                ReadScalar(token);
                break;
        }
    }

    private void ReadVector(ReadOnlySpan<char> bits)
    {
        ReadOnlySpan<char> value = Copy(bits);
        if (!_tokens.MoveNext())
            throw _tokens.Problem("the file ends inside a value. Copy or export it again.");
        Assign(_tokens.Current, value);
    }

    private void ReadScalar(ReadOnlySpan<char> token)
    {
        ReadOnlySpan<char> level = token[..1];
        CheckLevels(level, token);
        if (token.Length > 1)
        {
            Assign(token[1..], level);
            return;
        }

        // Some programs put a space between the level and the identifier.
        ReadOnlySpan<char> value = Copy(level);
        ReadOnlySpan<char> id = _tokens.MoveNext() ? _tokens.Current : "";
        Assign(id, value);
    }

    private ReadOnlySpan<char> Copy(ReadOnlySpan<char> value)
    {
        if (value.Length > _valueCopy.Length)
            _valueCopy = new char[value.Length];
        value.CopyTo(_valueCopy);
        return _valueCopy.AsSpan(0, value.Length);
    }

    private void CheckLevels(ReadOnlySpan<char> levels, ReadOnlySpan<char> textForMessage)
    {
        foreach (char level in levels)
        {
            if (level is '0' or '1')
                continue;
            if (!UnknownLevels.Contains(level, StringComparison.Ordinal))
                throw _tokens.Problem($"{TextFile.Quote(textForMessage)} is no value or time. Export it again.");
            HasUnknownLevels = true;
        }
    }

    private void Assign(ReadOnlySpan<char> id, ReadOnlySpan<char> value)
    {
        CheckLevels(value, value);
        if (!_wantedBitsById.TryGetValue(id, out WantedBit[]? wantedBits))
            throw _tokens.Problem($"the identifier {TextFile.Quote(id)} was never declared. Export it again.");

        HasValues = true;
        foreach (WantedBit bit in wantedBits)
        {
            // A vector may leave out its leading zeros. H is VHDL's weak high.
            bool isHigh = bit.Position < value.Length && value[^(bit.Position + 1)] is '1' or 'h' or 'H';
            Levels = isHigh ? Levels | bit.Mask : Levels & ~bit.Mask;
        }
    }

    /// <param name="Position">In its variable's value, from the right.</param>
    /// <param name="Mask">Its bit in <see cref="Levels"/>.</param>
    private readonly record struct WantedBit(int Position, ulong Mask);
}
