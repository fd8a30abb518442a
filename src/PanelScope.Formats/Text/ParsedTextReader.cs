using System.Runtime.CompilerServices;

namespace PanelScope.Formats;

/// <summary>One pass over parsed text. Of several changes in one sample, the last counts.</summary>
internal sealed class ParsedTextReader : EdgeReader
{
    private const int BlockSize = 4096;
    private const int ByteValues = 256;

    private readonly IEnumerator<ReadOnlyMemory<TextChange>> _blocks;
    private readonly TimeGrid? _grid;
    private readonly long _samples;
    private readonly ulong _wantedLines;

    /// <summary>For each byte of the lines' levels and each of its values, the bits that it sets in an edge.</summary>
    private readonly ulong[] _edgeBits = new ulong[sizeof(ulong) * ByteValues];
    private readonly Edge[] _edges = new Edge[BlockSize];
    private int _edgeCount;
    private long _changesBeforeBlock;

    // The levels of the wanted lines at Position wait here until a later sample shows that they were its last.
    private ulong _heldLevels;
    private ulong? _givenLevels;
    private bool _isOver;

    /// <param name="text">The changes.</param>
    /// <param name="lines">For each bit of an edge, its bit in the changes.</param>
    /// <param name="grid">Null if each change is one sample.</param>
    /// <param name="samples">The capture's length.</param>
    public ParsedTextReader(ParsedText text, IReadOnlyList<int> lines, TimeGrid? grid, long samples)
    {
        _blocks = text.Blocks(BlockSize).GetEnumerator();
        _grid = grid;
        _samples = samples;
        foreach ((int edgeBit, int line) in lines.Index())
        {
            _wantedLines |= 1UL << line;
            (int lineByte, int lineBit) = Math.DivRem(line, 8);
            for (int value = 0; value < ByteValues; value++)
                _edgeBits[(lineByte * ByteValues) + value] |= (ulong)((value >> lineBit) & 1) << edgeBit;
        }
    }

    public override bool Read(out ReadOnlySpan<Edge> edges)
    {
        edges = [];
        if (_isOver)
            return false;

        _edgeCount = 0;
        _isOver = !_blocks.MoveNext();
        if (_isOver)
            AdvanceTo(_samples);
        else
            AddBlock(_blocks.Current.Span);
        edges = _edges.AsSpan(0, _edgeCount);
        return true;
    }

    public override void Dispose() => _blocks.Dispose();

    private void AddBlock(ReadOnlySpan<TextChange> changes)
    {
        for (int i = 0; i < changes.Length; i++)
        {
            // The last change moves the position on, even if the wanted lines are idle.
            ulong levels = changes[i].Levels & _wantedLines;
            if (levels == _heldLevels && i < changes.Length - 1)
                continue;
            AdvanceTo(_grid?.SampleOf(changes[i].Ticks) ?? (_changesBeforeBlock + i));
            _heldLevels = levels;
        }

        _changesBeforeBlock += changes.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AdvanceTo(long sample)
    {
        if (sample > Position && _heldLevels != _givenLevels)
        {
            _edges[_edgeCount] = new Edge(Position, EdgeLevels(_heldLevels));
            _edgeCount++;
            _givenLevels = _heldLevels;
        }

        Position = sample;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong EdgeLevels(ulong levels)
    {
        ulong edgeLevels = _edgeBits[(byte)levels];
        int table = 0;
        for (ulong rest = levels >> 8; rest != 0; rest >>= 8)
        {
            table += ByteValues;
            edgeLevels |= _edgeBits[table + (byte)rest];
        }

        return edgeLevels;
    }
}
