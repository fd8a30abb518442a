using System.Numerics;
using System.Runtime.CompilerServices;

namespace PanelScope.Formats;

/// <summary>
/// Parses the plain body of a VCD file of up to 64 bits: whole times, and scalars and vectors of 0, 1, x and z. Each
/// value is one change, so that a line which flips and flips back at one time still shows.
/// </summary>
internal sealed class VcdPiece : TextPiece
{
    /// <summary>What a step gives for its next position if the text is not plain.</summary>
    private const int NotPlain = -1;

    /// <summary>More than a file of 64 bits needs, and few enough for the stack.</summary>
    private const int MaxIdentifierLength = 16;

    private readonly long _ticksPerUnit;
    private readonly long _maxUnits;

    // The lines of each identifier, as a mask. Those of one character, by far the most usual, are also in a table.
    private readonly Dictionary<string, ulong>.AlternateLookup<ReadOnlySpan<char>> _linesById;
    private readonly ulong[] _linesByCharacter = new ulong[byte.MaxValue + 1];
    private ulong _levels;

    private VcdPiece(TextFile file, long bodyStart, VcdHeader header)
        : base(file, bodyStart)
    {
        _ticksPerUnit = header.TicksPerUnit;
        _maxUnits = Limits.Samples / _ticksPerUnit;
        var linesById = new Dictionary<string, ulong>();
        foreach ((string id, VcdSignal signal) in header.Signals)
        {
            if (signal.Width == 0 || !id.All(char.IsAscii))
                continue;
            ulong lines = (ulong.MaxValue >> (Capture.MaxChannelsInUse - signal.Width)) << FirstLineOf(signal, header);
            linesById[id] = lines;
            if (id is [var character])
                _linesByCharacter[character] = lines;
        }

        _linesById = linesById.GetAlternateLookup<ReadOnlySpan<char>>();
    }

    /// <summary>Whether any level in this piece, or in one that it parsed before, was neither high nor low.</summary>
    public bool HasUnknownLevels { get; private set; }

    /// <summary>Null if the header or the file's end alone shows that the body is not plain.</summary>
    public static Func<VcdPiece>? FactoryFor(TextFile file, VcdHeader header)
    {
        // Without a blank after it, the last word may be cut.
        bool endsInBlank = file.File.Bytes(file.File.Length - 1, 1) is [<= (byte)' '];
        if (header.Channels.Count > Capture.MaxChannelsInUse || !endsInBlank)
            return null;
        if (file.OffsetAfterCharacters(header.Length) is not { } bodyStart)
            return null;
        return () => new VcdPiece(file, bodyStart, header);
    }

    /// <summary>The bit of a change's levels that a channel has.</summary>
    public static int LineOf(VcdBit bit, VcdHeader header) => FirstLineOf(bit.Signal, header) + bit.Position;

    protected override bool TryParse(ReadOnlySpan<byte> text, int start, int end)
    {
        _levels = 0;
        int position = start;
        while (position < end)
        {
            int wordEnd = text[position] switch
            {
                (byte)'#' => ReadTime(text, position + 1),
                (byte)'0' or (byte)'1' => ReadScalar(text, position),
                <= (byte)' ' => position,
                _ => ReadOther(text, position),
            };
            if (wordEnd == NotPlain)
                return false;
            position = wordEnd + 1;
        }

        return true;
    }

    private static int FirstLineOf(VcdSignal signal, VcdHeader header) =>
        header.Signals.Values.Where(other => other.Number < signal.Number).Sum(other => other.Width);

    private static bool IsBlank(byte character) => character <= ' ';

    private static ReadOnlySpan<byte> WordAt(ReadOnlySpan<byte> text, int start) =>
        text.Slice(start, text[start..].IndexOfAnyInRange((byte)0, (byte)' '));

    private static bool IsUnknownLevel(byte level) => level is (byte)'x' or (byte)'X' or (byte)'z' or (byte)'Z';

    /// <summary>These only enclose ordinary values.</summary>
    private static bool IsDumpKeyword(ReadOnlySpan<byte> word) =>
        word.SequenceEqual("$dumpvars"u8)
        || word.SequenceEqual("$dumpall"u8)
        || word.SequenceEqual("$dumpon"u8)
        || word.SequenceEqual("$dumpoff"u8)
        || word.SequenceEqual("$end"u8);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ReadTime(ReadOnlySpan<byte> text, int start)
    {
        int count = Digits.Count(text, start);
        if (count is 0 or > Digits.MaxCount || !IsBlank(text[start + count]))
            return NotPlain;
        long units = Digits.Value(text, start, count);
        return units <= _maxUnits && TryAdvanceTo(units * _ticksPerUnit) ? start + count : NotPlain;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ReadScalar(ReadOnlySpan<byte> text, int start)
    {
        ulong level = text[start] & 1UL;
        ulong lines = _linesByCharacter[text[start + 1]];
        if (lines == 0 || !IsBlank(text[start + 2]))
            return ReadIdentifier(text, start + 1, level);
        Assign(lines, level);
        return start + 2;
    }

    private int ReadOther(ReadOnlySpan<byte> text, int start)
    {
        if (IsUnknownLevel(text[start]))
        {
            HasUnknownLevels = true;
            return ReadIdentifier(text, start + 1, value: 0);
        }

        ReadOnlySpan<byte> word = WordAt(text, start);
        int wordEnd = start + word.Length;
        if (word[0] is not ((byte)'b' or (byte)'B'))
            return IsDumpKeyword(word) ? wordEnd : NotPlain;

        // An identifier on the next line might belong to another piece.
        if (text[wordEnd] != ' ' || ValueOf(word[1..]) is not { } value)
            return NotPlain;
        return ReadIdentifier(text, wordEnd + 1, value);
    }

    private ulong? ValueOf(ReadOnlySpan<byte> levels)
    {
        ulong value = 0;
        foreach (byte level in levels)
        {
            value <<= 1;
            if (level is (byte)'0' or (byte)'1')
                value |= level & 1UL;
            else if (IsUnknownLevel(level))
                HasUnknownLevels = true;
            else
                return null;
        }

        return value;
    }

    private int ReadIdentifier(ReadOnlySpan<byte> text, int start, ulong value)
    {
        ReadOnlySpan<byte> word = WordAt(text, start);
        if (word.Length > MaxIdentifierLength)
            return NotPlain;

        Span<char> id = stackalloc char[MaxIdentifierLength];
        for (int i = 0; i < word.Length; i++)
            id[i] = (char)word[i];
        if (!_linesById.TryGetValue(id[..word.Length], out ulong lines))
            return NotPlain;
        Assign(lines, value);
        return start + word.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Assign(ulong lines, ulong value)
    {
        _levels = (_levels & ~lines) | ((value << BitOperations.TrailingZeroCount(lines)) & lines);
        Add(_levels, lines);
    }
}
