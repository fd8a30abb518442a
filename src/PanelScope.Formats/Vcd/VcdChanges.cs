namespace PanelScope.Formats;

/// <summary>Where a VCD file is cut short.</summary>
/// <param name="Line">The line of the record that is not whole.</param>
/// <param name="Record">What that record is, such as "a time".</param>
internal sealed record VcdCut(long Line, string Record)
{
    public override string ToString() => $"line {Line}: the file ends inside {Record}";
}

/// <summary>One pass over the body of a VCD file. Each step reads all that happens at one time.</summary>
internal sealed class VcdChanges
{
    /// <summary>Verilog's x and z, and the states of VHDL's std_logic that are neither high nor low.</summary>
    private const string UnknownLevels = "xXzZuUwW-";

    /// <summary>VHDL's weak low and weak high.</summary>
    private const string WeakLevels = "lLhH";

    private readonly VcdTokens _tokens;
    private readonly Dictionary<string, VcdSignal>.AlternateLookup<ReadOnlySpan<char>> _signalsById;
    private readonly VcdFlips? _flips;

    /// <summary>By the signal's number. Null if none of its bits is wanted.</summary>
    private readonly List<WantedBit>?[] _wantedBits;
    private readonly long _ticksPerUnit;

    /// <summary>Keeps a value while the identifier after it is read, which may overwrite the value's token.</summary>
    private char[] _valueCopy = new char[64];

    /// <summary>The last time that was read. It ends one step and starts the next.</summary>
    private long? _latestTime;
    private bool _isAtEnd;

    /// <param name="tokens">The file, read to the end of its header. The caller disposes of it.</param>
    /// <param name="header">Its header.</param>
    /// <param name="bits">The source of each bit of <see cref="Levels"/>.</param>
    /// <param name="flips">If given, it is told of every value.</param>
    public VcdChanges(VcdTokens tokens, VcdHeader header, IReadOnlyList<VcdBit> bits, VcdFlips? flips = null)
    {
        _tokens = tokens;
        _flips = flips;
        _ticksPerUnit = header.TicksPerUnit;
        _signalsById = header.Signals.GetAlternateLookup<ReadOnlySpan<char>>();
        _wantedBits = new List<WantedBit>?[header.Signals.Count];
        for (int levelBit = 0; levelBit < bits.Count; levelBit++)
        {
            (VcdSignal signal, int position) = bits[levelBit];
            List<WantedBit> wanted = _wantedBits[signal.Number] ?? [];
            wanted.Add(new WantedBit(position, 1UL << levelBit));
            _wantedBits[signal.Number] = wanted;
        }
    }

    /// <summary>Null unless the file ends inside a record, which is then left out.</summary>
    public VcdCut? Cut { get; private set; }

    /// <summary>In ticks.</summary>
    public long Time { get; private set; }

    /// <summary>After all that happens at <see cref="Time"/>.</summary>
    public ulong Levels { get; private set; }

    /// <summary>Whether any variable was given a value at <see cref="Time"/>.</summary>
    public bool HasValues { get; private set; }

    /// <summary>Whether any level so far was neither high nor low.</summary>
    public bool HasUnknownLevels { get; private set; }

    /// <summary>Whether there is anything to report. Values before the first time belong to time 0.</summary>
    private bool HasBegun => _latestTime is not null || HasValues;

    public bool MoveNext()
    {
        if (_isAtEnd)
            return false;

        Time = _latestTime ?? 0;
        HasValues = false;
        while (Cut is null && _tokens.MoveNext())
        {
            ReadOnlySpan<char> token = _tokens.Current;
            if (token[0] != '#')
            {
                ReadValueOrSection(token);
                continue;
            }

            if (ReadTime(token[1..]) is not { } time)
                break;
            bool endsStep = HasBegun && time > Time;
            _latestTime = time;
            if (endsStep)
                return true;
            Time = time;
        }

        _isAtEnd = true;
        return HasBegun;
    }

    /// <summary>Some programs write whole times as 125.000.</summary>
    private static ReadOnlySpan<char> WithoutZeroFraction(ReadOnlySpan<char> number)
    {
        int point = number.IndexOf('.');
        bool hasZeroFraction = point >= 0 && !number[(point + 1)..].ContainsAnyExcept('0');
        return hasZeroFraction ? number[..point] : number;
    }

    /// <summary>Null if the time is cut short.</summary>
    private long? ReadTime(ReadOnlySpan<char> number)
    {
        long? units = KeyFile.ParseCount(WithoutZeroFraction(number));

        // A time that has lost digits nearly always runs backwards. One that does not is taken to be whole.
        if (_tokens.MayBeCut && (number.IsEmpty || units < Time / _ticksPerUnit))
        {
            EndInside("a time");
            return null;
        }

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
                SkipSection();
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

    private void SkipSection()
    {
        long firstLine = _tokens.Line;
        List<string>? words = _tokens.ReadSection();
        if (words is null)
            Cut = new VcdCut(firstLine, "a section that has no $end");
    }

    private void EndInside(string record) => Cut = new VcdCut(_tokens.Line, record);

    private void ReadVector(ReadOnlySpan<char> bits)
    {
        ReadOnlySpan<char> value = Copy(bits);
        if (_tokens.MoveNext())
            Assign(_tokens.Current, value);
        else
            EndInside("a value");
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
        ReadVector(level);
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
            if (level is '0' or '1' || WeakLevels.Contains(level, StringComparison.Ordinal))
                continue;
            if (!UnknownLevels.Contains(level, StringComparison.Ordinal))
                throw _tokens.Problem($"{TextFile.Quote(textForMessage)} is no value or time. Export it again.");
            HasUnknownLevels = true;
        }
    }

    private void Assign(ReadOnlySpan<char> id, ReadOnlySpan<char> value)
    {
        if (_tokens.MayBeCut && StartsLongerIdentifier(id))
        {
            EndInside("a value");
            return;
        }

        CheckLevels(value, value);
        if (!_signalsById.TryGetValue(id, out VcdSignal? signal))
            throw _tokens.Problem($"the identifier {TextFile.Quote(id)} was never declared. Export it again.");

        HasValues = true;
        _flips?.Assign(signal, value, Time);
        if (_wantedBits[signal.Number] is not { } wantedBits)
            return;
        foreach (WantedBit bit in wantedBits)
            Levels = VcdBit.IsHigh(value, bit.Position) ? Levels | bit.Mask : Levels & ~bit.Mask;
    }

    private bool StartsLongerIdentifier(ReadOnlySpan<char> start)
    {
        foreach (string id in _signalsById.Dictionary.Keys)
        {
            if (id.Length > start.Length && id.AsSpan().StartsWith(start, StringComparison.Ordinal))
                return true;
        }

        return false;
    }

    /// <param name="Position">In its variable's value, from the right.</param>
    /// <param name="Mask">Its bit in <see cref="Levels"/>.</param>
    private readonly record struct WantedBit(int Position, ulong Mask);
}
