namespace PanelScope.Formats;

/// <summary>
/// Steps through one channel's edges, from one sample to the capture's end. No edge of a block is given before the
/// block is checked.
/// </summary>
internal sealed class SalCursor(string file, SalEntryReader entry, long from, long end) : IDisposable
{
    /// <summary>The <see cref="Sample"/> of a cursor that has not been advanced.</summary>
    public const long BeforeFirst = -1;

    /// <summary>The <see cref="Sample"/> of a cursor that has passed its last edge.</summary>
    public const long Ended = long.MaxValue;

    private SalHeader? _header;
    private SalBlockReader? _blocks;
    private bool _isInBlock;
    private long _nextRunStart;
    private ulong _nextRunLevel;

    /// <summary>Where the present edge is.</summary>
    public long Sample { get; private set; } = BeforeFirst;

    /// <summary>The level from <see cref="Sample"/> on, 0 or 1.</summary>
    public ulong Level { get; private set; }

    /// <exception cref="SalDamageException">The next block is damaged, or the channel ends out of step.</exception>
    public void Advance()
    {
        if (!_isInBlock)
            EnterNextBlock();
        if (_isInBlock)
            AdvanceInBlock(_blocks!);
        else
            Sample = Ended;
    }

    public void Dispose() => entry.Dispose();

    private void AdvanceInBlock(SalBlockReader blocks)
    {
        while (blocks.HasRun && _nextRunStart < end)
        {
            Sample = Math.Max(_nextRunStart, from);
            Level = _nextRunLevel;
            _nextRunStart += blocks.NextRun();
            _nextRunLevel ^= 1;
            if (_nextRunStart > from)
                return;
        }

        // This edge changes nothing. It tells how far the channel has been read.
        Sample = Math.Min(blocks.End, end);
        Level = _nextRunLevel ^ 1;
        _isInBlock = false;
    }

    private void EnterNextBlock()
    {
        _header ??= SalHeader.Read(file, entry);
        _blocks ??= new SalBlockReader(entry, _header);
        while (_blocks.MoveNext())
        {
            if (_blocks.End <= from || _blocks.Start >= end)
                continue;

            _blocks.CheckRuns();
            _nextRunStart = _blocks.Start;
            _nextRunLevel = _blocks.FirstLevel;
            _isInBlock = true;
            return;
        }

        if (_blocks.End < end)
            throw new SalDamageException("stops early");
        if (Math.Min(_blocks.End, _header.TrimEnd ?? long.MaxValue) > end)
            throw new SalDamageException("goes on after another channel has stopped");
    }
}
