namespace PanelScope.Formats;

/// <summary>
/// The changes of a plain text file, parsed once on every core and kept packed. Pieces beyond the memory that is
/// allowed are parsed again by each pass that reaches them.
/// </summary>
internal sealed class ParsedText
{
    /// <summary>The survey takes the pieces in order on one core, so more parsers would only cost memory.</summary>
    private const int MaxCores = 4;

    /// <summary>One being parsed and one ready keep a core busy.</summary>
    private const int PiecesPerCore = 2;

    private readonly TextFile _file;
    private readonly Func<TextPiece> _newPiece;
    private readonly List<PackedChanges> _kept = [];
    private long _packedBytes;

    /// <summary>What carries over to the first piece that is not kept.</summary>
    private TextChange _afterKept;
    private TextChange _carried;
    private bool _hasTime;
    private bool _keepsAll = true;

    private ParsedText(TextFile file, Func<TextPiece> newPiece)
    {
        _file = file;
        _newPiece = newPiece;
    }

    /// <summary>Null unless the whole body is plain.</summary>
    /// <param name="file">The file.</param>
    /// <param name="newPiece">Makes a parser of its format.</param>
    /// <param name="trySurvey">Is given the pieces in order, and returns false to give up.</param>
    public static ParsedText? TryParse<TPiece>(TextFile file, Func<TPiece> newPiece, Func<TPiece, bool> trySurvey)
        where TPiece : TextPiece
    {
        var parsed = new ParsedText(file, newPiece);
        foreach (TPiece? piece in ParseAhead(newPiece, firstNumber: 0))
        {
            if (piece is null || !parsed.TryAppend(piece) || !trySurvey(piece))
                return null;
        }

        return parsed;
    }

    /// <summary>All the changes, in blocks that are valid until the next is asked for.</summary>
    public IEnumerable<ReadOnlyMemory<TextChange>> Blocks(int blockSize) =>
        _keepsAll ? KeptBlocks(blockSize) : KeptBlocks(blockSize).Concat(ParseRest(blockSize));

    private IEnumerable<ReadOnlyMemory<TextChange>> KeptBlocks(int blockSize)
    {
        var block = new TextChange[blockSize];
        foreach (PackedChanges packed in _kept)
        {
            long ticks = packed.FirstTicks;
            for (int first = 0; first < packed.Count; first += blockSize)
            {
                int count = Math.Min(blockSize, packed.Count - first);
                packed.Unpack(first, ticks, block.AsSpan(0, count));
                ticks = block[count - 1].Ticks;
                yield return block.AsMemory(0, count);
            }
        }
    }

    /// <summary>The pieces in order, with null for one that is not plain. Each is valid until the next.</summary>
    private static IEnumerable<TPiece?> ParseAhead<TPiece>(Func<TPiece> newPiece, long firstNumber)
        where TPiece : TextPiece
    {
        // A small file, or one that is unusual from its start, is settled without another thread.
        TPiece first = newPiece();
        long count = first.PieceCount;
        if (firstNumber < count)
            yield return first.TryParse(firstNumber) ? first : null;

        int maxAhead = PiecesPerCore * Math.Min(Environment.ProcessorCount, MaxCores);
        var spare = new Stack<TPiece>([first]);
        var ahead = new Queue<(TPiece Piece, Task<bool> IsPlain)>();
        try
        {
            for (long number = firstNumber + 1; number < count; number++)
            {
                while (ahead.Count < maxAhead && number + ahead.Count < count)
                {
                    TPiece free = spare.Count > 0 ? spare.Pop() : newPiece();
                    long freeNumber = number + ahead.Count;
                    ahead.Enqueue((free, Task.Run(() => free.TryParse(freeNumber))));
                }

                (TPiece piece, Task<bool> isPlain) = ahead.Dequeue();
                yield return isPlain.GetAwaiter().GetResult() ? piece : null;
                spare.Push(piece);
            }
        }
        finally
        {
            // The file may be closed next, so nothing may still be reading it.
            foreach ((_, Task parsing) in ahead)
                parsing.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        }
    }

    /// <summary>False if time runs backwards from the piece before.</summary>
    private bool TryAppend(TextPiece piece)
    {
        if (_hasTime && piece.FirstTicks < _carried.Ticks)
            return false;
        _hasTime |= piece.FirstTicks is not null;
        _carried = piece.Follow(_carried);
        _keepsAll = _packedBytes < _file.MaxKeptBytes;
        if (!_keepsAll)
            return true;

        var packed = new PackedChanges(piece.Changes.Span);
        _kept.Add(packed);
        _packedBytes += packed.ByteCount;
        _afterKept = _carried;
        return true;
    }

    private IEnumerable<ReadOnlyMemory<TextChange>> ParseRest(int blockSize)
    {
        const string Changed = "it changed while it was read. Try again once it is saved.";
        TextChange carried = _afterKept;
        foreach (TextPiece? piece in ParseAhead(_newPiece, firstNumber: _kept.Count))
        {
            if (piece is null)
                throw new CaptureException(_file.File.Name, Changed);
            carried = piece.Follow(carried);
            ReadOnlyMemory<TextChange> changes = piece.Changes;
            for (int first = 0; first < changes.Length; first += blockSize)
                yield return changes.Slice(first, Math.Min(blockSize, changes.Length - first));
        }
    }
}
