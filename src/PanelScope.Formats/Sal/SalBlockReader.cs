using System.Runtime.CompilerServices;

namespace PanelScope.Formats;

/// <summary>
/// Walks the blocks of one channel. A block is a stretch of samples, stored as the lengths of the runs between its
/// edges. Any method may throw <see cref="SalDamageException"/>.
/// </summary>
internal sealed class SalBlockReader(SalEntryReader entry, SalHeader header)
{
    /// <summary>A run takes at most a byte a sample, and Logic's busy blocks hold a thirtieth of a second.</summary>
    private const int MaxBlockBytes = 64 << 20;

    // Version 1 repeats the length and the rate in each block, and ends it with an index into its runs.
    // An index entry is two 64-bit positions and a 32-bit level.
    private const int IndexedVersion = 1;
    private const int RateBytes = 16;
    private const int IndexPositionBytes = 16;
    private const int IndexEntryBytes = 20;

    // A run is its length less one, high digits first. The first byte has one bit less for them than the later ones.
    private const int FirstDigitMask = 0x3F;
    private const int FirstHasMore = 0x40;
    private const int LaterDigitMask = 0x7F;
    private const int LaterHasMore = 0x80;
    private const int LaterDigitBits = 7;

    private byte[] _runs = [];
    private int _runBytes;
    private int _nextRunOffset;
    private long _blocksRead;

    public long Start { get; private set; }

    /// <summary>The first sample after the block.</summary>
    public long End { get; private set; }

    /// <summary>The level of the block's first run, 0 or 1.</summary>
    public ulong FirstLevel { get; private set; }

    public bool HasRun => _nextRunOffset < _runBytes;

    /// <summary>Loads the next block without looking at its runs. False after the last.</summary>
    public bool MoveNext()
    {
        if (_blocksRead == header.BlockCount)
        {
            entry.RequireEnd();
            return false;
        }

        ReadExtent();
        long level = header.Version == IndexedVersion ? ReadIndexedBody() : ReadPlainBody();
        if (level > 1)
            throw new SalDamageException("has a block with an impossible level");
        FirstLevel = (ulong)level;
        _blocksRead++;
        return true;
    }

    /// <summary>Checks that the runs fill the block exactly, and goes back to the first.</summary>
    public void CheckRuns()
    {
        long samplesLeft = End - Start;
        while (HasRun && samplesLeft > 0)
            samplesLeft -= NextRun();
        if (HasRun || samplesLeft != 0)
            throw RunsDoNotAddUp();
        _nextRunOffset = 0;
    }

    /// <summary>The length of the next run, in samples.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long NextRun()
    {
        byte first = TakeByte();
        long value = first & FirstDigitMask;
        bool hasMore = (first & FirstHasMore) != 0;
        while (hasMore)
        {
            if (value >= Limits.Samples >> LaterDigitBits)
                throw RunsDoNotAddUp();
            byte later = TakeByte();
            value = (value << LaterDigitBits) + (later & LaterDigitMask);
            hasMore = (later & LaterHasMore) != 0;
        }

        return value + 1;
    }

    private static SalDamageException RunsDoNotAddUp() => new("has a block whose runs do not add up to its length");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private byte TakeByte()
    {
        if (!HasRun)
            throw RunsDoNotAddUp();
        byte taken = _runs[_nextRunOffset];
        _nextRunOffset++;
        return taken;
    }

    private void ReadExtent()
    {
        long start = entry.ReadInt64();
        long end = entry.ReadInt64();
        if (start < 0 || end < start || end > Limits.Samples)
            throw new SalDamageException("has a block of an impossible length");
        if (_blocksRead > 0 && start != End)
            throw new SalDamageException(start > End ? "has a gap between two blocks" : "has blocks that overlap");
        Start = start;
        End = end;
    }

    /// <summary>Returns the first level.</summary>
    private long ReadPlainBody()
    {
        int level = entry.ReadUInt16();
        ReadRuns();
        return level;
    }

    /// <summary>Returns the first level.</summary>
    private long ReadIndexedBody()
    {
        if (entry.ReadInt64() != End - Start)
            throw new SalDamageException("has a block of an impossible length");
        entry.Skip(RateBytes);
        ReadRuns();

        long indexEntries = entry.ReadInt64();
        if (indexEntries is < 1 or > MaxBlockBytes)
            throw new SalDamageException("has a block with an impossible index");
        entry.Skip(IndexPositionBytes);
        long level = entry.ReadUInt32();
        entry.Skip((indexEntries - 1) * IndexEntryBytes);
        return level;
    }

    private void ReadRuns()
    {
        long size = entry.ReadInt64();
        if (size < 0 || size > End - Start)
            throw RunsDoNotAddUp();
        if (size > MaxBlockBytes)
            throw new SalDamageException($"has a block over the limit of {MaxBlockBytes >> 20} MB");

        if (size > _runs.Length)
            _runs = new byte[Math.Clamp(2L * _runs.Length, size, MaxBlockBytes)];
        _runBytes = (int)size;
        _nextRunOffset = 0;
        entry.Fill(_runs.AsSpan(0, _runBytes));
    }
}
