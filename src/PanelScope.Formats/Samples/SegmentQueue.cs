namespace PanelScope.Formats;

/// <summary>
/// Hands segments to workers, and their blocks of edges to one reader in order, in bounded memory. A segment's blocks
/// are held until its CRC is known to be right, unless they become too many to hold.
/// </summary>
/// <param name="segmentCount">How many there are.</param>
/// <param name="mostOpen">How far workers may run ahead, which is wasted if the reader stops early, as detection does.</param>
internal sealed class SegmentQueue(int segmentCount, int mostOpen)
{
    private const int EdgesPerBlock = 16 * 1024;
    private const int BlocksPerSegment = 6;
    private const int BlocksInAll = 64;

    private readonly object _gate = new();
    private readonly Queue<Writer> _open = new();
    private readonly Stack<Edge[]> _spare = new();
    private Edge[]? _lent;
    private int _started;
    private int _blocksHeld;
    private bool _isStopped;

    /// <summary>Gives a worker the next segment, or null when there is none.</summary>
    public Writer? Next()
    {
        lock (_gate)
        {
            while (!_isStopped && _started < segmentCount && _open.Count >= mostOpen)
                Monitor.Wait(_gate);
            if (_isStopped || _started == segmentCount)
                return null;
            var writer = new Writer(this, _started++);
            _open.Enqueue(writer);
            return writer;
        }
    }

    /// <summary>Gives the reader the next block, valid until the next call, or null at the end.</summary>
    /// <exception cref="SegmentFailure">A segment turned out damaged, or its worker failed.</exception>
    public Block? Take()
    {
        lock (_gate)
        {
            if (_lent is not null)
                _spare.Push(_lent);
            _lent = null;
            while (_open.Count > 0 || _started < segmentCount)
            {
                if (!_open.TryPeek(out Writer? head) || !(head.IsDone || (head.HasOverflowed && head.Blocks.Count > 0)))
                {
                    Monitor.Wait(_gate);
                    continue;
                }

                if (head.Failure is { } failure)
                    throw failure;
                Monitor.PulseAll(_gate);
                if (head.Blocks.TryDequeue(out Block block))
                {
                    (_lent, _blocksHeld) = (block.Edges, _blocksHeld - 1);
                    return block;
                }

                _open.Dequeue();
            }

            return null;
        }
    }

    /// <summary>Makes the workers give up at their next block.</summary>
    public void Stop()
    {
        lock (_gate)
        {
            _isStopped = true;
            Monitor.PulseAll(_gate);
        }
    }

    private Edge[] Rent()
    {
        lock (_gate)
            return _spare.TryPop(out Edge[]? edges) ? edges : GC.AllocateUninitializedArray<Edge>(EdgesPerBlock);
    }

    private void Put(Writer writer, Block block)
    {
        lock (_gate)
        {
            // The segment being read never waits for the others' share, or nothing could move.
            while (
                !_isStopped
                && (writer == _open.Peek() ? writer.Blocks.Count >= BlocksPerSegment : _blocksHeld >= BlocksInAll)
            )
                Monitor.Wait(_gate);
            if (_isStopped)
                throw new OperationCanceledException();
            writer.Blocks.Enqueue(block);
            _blocksHeld++;
            if (writer.HasOverflowed |= writer.Blocks.Count >= BlocksPerSegment)
                Monitor.PulseAll(_gate);
        }
    }

    /// <summary>Edges[..Count], and the sample up to which they tell everything.</summary>
    internal readonly record struct Block(Edge[]? Edges, int Count, long End);

    /// <summary>A worker's end of one segment.</summary>
    internal sealed class Writer(SegmentQueue queue, int index)
    {
        private Edge[]? _edges;
        private int _count;

        public int Index => index;

        /// <summary>The end of the last block flushed.</summary>
        public long Position { get; set; }

        public Queue<Block> Blocks { get; } = new();

        /// <summary>Whether it had too many blocks to hold, so that they now flow unchecked.</summary>
        public bool HasOverflowed { get; set; }

        public bool IsDone { get; private set; }

        public SegmentFailure? Failure { get; private set; }

        /// <summary>Room for some edges, none before <paramref name="sample"/>. Follow it with <see cref="Advance"/>.</summary>
        public Span<Edge> Reserve(int count, long sample)
        {
            if (_count + count > EdgesPerBlock)
                Flush(sample);
            return (_edges ??= queue.Rent()).AsSpan(_count, count);
        }

        public void Advance(int count) => _count += count;

        public void Flush(long end)
        {
            queue.Put(this, new Block(_edges, _count, end));
            (_edges, _count, Position) = (null, 0, end);
        }

        public void Complete(SegmentFailure? failure)
        {
            lock (queue._gate)
            {
                (IsDone, Failure) = (true, failure);
                Monitor.PulseAll(queue._gate);
            }
        }
    }
}

/// <summary>Carries what went wrong in a segment from its worker to the reader: damage, or else the inner exception.</summary>
internal sealed class SegmentFailure(Segment segment, string problem, Exception? inner = null)
    : Exception(problem, inner)
{
    public Segment Segment => segment;
}
