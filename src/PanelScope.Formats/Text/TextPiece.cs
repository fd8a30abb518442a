using System.Runtime.CompilerServices;

namespace PanelScope.Formats;

/// <summary>
/// Parses one piece of a file's body at a time, knowing nothing of the others, so that every core can have one. It
/// takes only plain text: the forms that programs usually write, without a flaw. It never says what is wrong with
/// anything else, which is left to the format's careful reader.
/// </summary>
internal abstract class TextPiece(TextFile file, long bodyStart)
{
    /// <summary>The ticks of a change that comes before the piece's first time.</summary>
    protected const long NoTime = long.MinValue;

    /// <summary>A piece is read on by this much to end its last line. No row of 64 levels comes near it.</summary>
    private const int MaxLineBytes = 4096;

    /// <summary>Lets a parser load whole vectors at the end of the last line.</summary>
    private const int PaddingBytes = 64;

    private readonly byte[] _text = new byte[Math.Min(file.PieceBytes, file.File.Length) + MaxLineBytes + PaddingBytes];
    private TextChange[] _changes = new TextChange[256];
    private int _count;

    /// <summary>For each line, the number of changes before the first that gives its level.</summary>
    private readonly int[] _changesBeforeLevel = new int[Capture.MaxChannelsInUse];
    private ulong _givenLines;

    /// <summary>The number of pieces in the body.</summary>
    public long PieceCount => (file.File.Length - bodyStart + file.PieceBytes - 1) / file.PieceBytes;

    /// <summary>They are whole only after <see cref="Follow"/>.</summary>
    public ReadOnlyMemory<TextChange> Changes => _changes.AsMemory(0, _count);

    /// <summary>Null if the piece has no time.</summary>
    public long? FirstTicks { get; private set; }

    /// <summary>Its last time, which need not have a change.</summary>
    public long? LastTicks => LatestTicks == NoTime ? null : LatestTicks;

    /// <summary>Whether a change comes before its first time.</summary>
    public bool StartsWithoutTime { get; private set; }

    protected long LatestTicks { get; private set; }

    /// <summary>Parses the lines that start within a piece. False unless they are plain.</summary>
    public bool TryParse(long number)
    {
        _count = 0;
        _givenLines = 0;
        FirstTicks = null;
        LatestTicks = NoTime;
        if (ReadLines(number) is not { } lines || !TryParse(_text, lines.Start, lines.End))
            return false;
        StartsWithoutTime = Changes.Span is [{ Ticks: NoTime }, ..];
        return true;
    }

    /// <summary>Fills in the time and the levels that carry over from the pieces before.</summary>
    /// <returns>What carries over to the next.</returns>
    public TextChange Follow(TextChange before)
    {
        Span<TextChange> changes = _changes.AsSpan(0, _count);
        for (int i = 0; i < changes.Length && changes[i].Ticks == NoTime; i++)
            changes[i] = changes[i] with { Ticks = before.Ticks };

        for (int line = 0; line < _changesBeforeLevel.Length; line++)
        {
            ulong mask = 1UL << line;
            if ((before.Levels & mask) == 0)
                continue;
            int carriedCount = (_givenLines & mask) == 0 ? _count : _changesBeforeLevel[line];
            foreach (ref TextChange change in changes[..carriedCount])
                change = change with { Levels = change.Levels | mask };
        }

        return new TextChange(LastTicks ?? before.Ticks, changes.IsEmpty ? before.Levels : changes[^1].Levels);
    }

    /// <summary>Parses whole lines, each ended by \n. What follows them may be loaded, but is junk.</summary>
    protected abstract bool TryParse(ReadOnlySpan<byte> text, int start, int end);

    /// <summary>False if time runs backwards.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected bool TryAdvanceTo(long ticks)
    {
        if (ticks < LatestTicks)
            return false;
        FirstTicks ??= ticks;
        LatestTicks = ticks;
        return true;
    }

    /// <param name="levels">Of all lines. One that the piece has not given yet is low.</param>
    /// <param name="lines">Those that this change gives.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Add(ulong levels, ulong lines)
    {
        if ((lines & ~_givenLines) != 0)
            MarkGiven(lines);
        if (_count == _changes.Length)
            Array.Resize(ref _changes, 2 * _count);
        _changes[_count] = new TextChange(LatestTicks, levels);
        _count++;
    }

    private void MarkGiven(ulong lines)
    {
        ulong newLines = lines & ~_givenLines;
        for (int line = 0; line < _changesBeforeLevel.Length; line++)
        {
            if (((newLines >> line) & 1) != 0)
                _changesBeforeLevel[line] = _count;
        }

        _givenLines |= lines;
    }

    /// <summary>Where the piece's lines lie in the buffer. Null if one is too long.</summary>
    private (int Start, int End)? ReadLines(long number)
    {
        // The byte before a piece shows whether a line starts with it.
        int lookBack = number == 0 ? 0 : 1;
        long offset = bodyStart + (number * file.PieceBytes) - lookBack;
        using Stream slice = file.File.Slice(offset, _text.Length - PaddingBytes);
        int length = slice.ReadAtLeast(_text, _text.Length, throwOnEndOfStream: false);

        // The last line may lack its end.
        if (offset + length == file.File.Length)
        {
            _text[length] = (byte)'\n';
            length++;
        }

        ReadOnlySpan<byte> text = _text.AsSpan(0, length);
        int lastByte = Math.Min(lookBack + file.PieceBytes, length) - 1;
        int toLineEnd = text.IsEmpty ? -1 : text[lastByte..].IndexOf((byte)'\n');
        if (toLineEnd < 0)
            return null;
        int start = number == 0 ? 0 : text.IndexOf((byte)'\n') + 1;
        return (start, lastByte + toLineEnd + 1);
    }
}
