namespace PanelScope.Formats;

/// <summary>
/// Hands segments to workers, and their blocks of edges to one reader in order, in bounded memory. A segment's blocks
/// are held until its CRC is known to be right, unless they become too many to hold.
/// </summary>
/// <param name="segmentCount">How many segments there are.</param>
/// <param name="maxOpenSegments">
/// How far the workers may run ahead. That work is wasted if the reader stops early, as detection does.
/// </param>
internal sealed class SegmentQueue(int segmentCount, int maxOpenSegments)
{
    // An edge is 16 bytes, so a block is 256 KB. These limits hold 1.5 MB for the head and 16 MB for the others.
    private const int EdgesPerBlock = 16 * 1024;
    private const int MaxBlocksPerSegment = 6;
    private const int MaxBlocksInAll = 64;

    // Guards every field here, and the state that the writers share with the reader.
    private readonly object _gate = new();

    // The segments that are started and not yet read to their end. The first is the head, which is being read.
    private readonly Queue<Writer> _openSegments = new();
    private readonly Stack<Edge[]> _spareArrays = new();
    private Edge[]? _arrayLentToReader;
    private int _segmentsStarted;
    private int _blocksHeld;
    private bool _isStopped;

    private bool HasUnstartedSegments => _segmentsStarted < segmentCount;

    /// <summary>Gives a worker the next segment, or null when there is none.</summary>
    public Writer? StartNextSegment()
    {
        lock (_gate)
        {
            while (!_isStopped && HasUnstartedSegments && _openSegments.Count >= maxOpenSegments)
                Monitor.Wait(_gate);
            if (_isStopped || !HasUnstartedSegments)
                return null;

            var writer = new Writer(this, _segmentsStarted);
            _segmentsStarted++;
            _openSegments.Enqueue(writer);
            return writer;
        }
    }

    /// <summary>Gives the reader the next block, which is valid until the next call, or null at the end.</summary>
    /// <exception cref="SegmentFailure">A segment turned out damaged, or its worker failed.</exception>
    public Block? Take()
    {
        lock (_gate)
        {
            ReclaimLentArray();
            while (_openSegments.Count > 0 || HasUnstartedSegments)
            {
                Writer head = WaitForReadableHead();
                if (head.Failure is { } failure)
                    throw failure;

                // Either way below makes room, for which a worker may be waiting.
                Monitor.PulseAll(_gate);
                if (head.Blocks.TryDequeue(out Block block))
                {
                    _arrayLentToReader = block.Edges;
                    _blocksHeld--;
                    return block;
                }

                _openSegments.Dequeue();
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

    private void ReclaimLentArray()
    {
        if (_arrayLentToReader is not null)
            _spareArrays.Push(_arrayLentToReader);
        _arrayLentToReader = null;
    }

    private Writer WaitForReadableHead()
    {
        while (_openSegments.Count == 0 || !_openSegments.Peek().IsReadable)
            Monitor.Wait(_gate);
        return _openSegments.Peek();
    }

    private Edge[] RentArray()
    {
        lock (_gate)
        {
            if (_spareArrays.TryPop(out Edge[]? spare))
                return spare;
            return GC.AllocateUninitializedArray<Edge>(EdgesPerBlock);
        }
    }

    private void Put(Writer writer, Block block)
    {
        lock (_gate)
        {
            while (!_isStopped && !HasRoomFor(writer))
                Monitor.Wait(_gate);
            if (_isStopped)
                throw new OperationCanceledException();

            writer.Blocks.Enqueue(block);
            _blocksHeld++;
            if (writer.Blocks.Count >= MaxBlocksPerSegment)
                writer.HasOverflowed = true;
            if (writer.HasOverflowed)
                Monitor.PulseAll(_gate);
        }
    }

    // The head has a limit of its own. If it shared the others', they could use it up and nothing would move again.
    private bool HasRoomFor(Writer writer)
    {
        bool isHead = writer == _openSegments.Peek();
        return isHead ? writer.Blocks.Count < MaxBlocksPerSegment : _blocksHeld < MaxBlocksInAll;
    }

    /// <summary>Some edges of a segment.</summary>
    /// <param name="Edges">The array that holds them. It may be null if there are none.</param>
    /// <param name="Count">How many there are.</param>
    /// <param name="End">Every change before this sample has now been given.</param>
    internal readonly record struct Block(Edge[]? Edges, int Count, long End);

    /// <summary>A worker's end of one segment.</summary>
    internal sealed class Writer(SegmentQueue queue, int segmentIndex)
    {
        private Edge[]? _edges;
        private int _count;
        private bool _isComplete;

        public int SegmentIndex => segmentIndex;

        /// <summary>The end of the last block flushed.</summary>
        public long Position { get; set; }

        public Queue<Block> Blocks { get; } = new();

        /// <summary>Whether it had too many blocks to hold, so that they now reach the reader unchecked.</summary>
        public bool HasOverflowed { get; set; }

        /// <summary>Whether the reader can go on with this segment without waiting.</summary>
        public bool IsReadable => _isComplete || (HasOverflowed && Blocks.Count > 0);

        public SegmentFailure? Failure { get; private set; }

        /// <summary>
        /// Gives room for edges that lie at or after <paramref name="sample"/>. Follow it with <see cref="Advance"/>.
        /// </summary>
        public Span<Edge> Reserve(int count, long sample)
        {
            if (_count + count > EdgesPerBlock)
                Flush(sample);
            _edges ??= queue.RentArray();
            return _edges.AsSpan(_count, count);
        }

        /// <summary>Says how many of the reserved edges were written.</summary>
        public void Advance(int count) => _count += count;

        /// <summary>Queues the edges so far as a block that reaches to <paramref name="end"/>.</summary>
        public void Flush(long end)
        {
            queue.Put(this, new Block(_edges, _count, end));
            _edges = null;
            _count = 0;
            Position = end;
        }

        public void Complete(SegmentFailure? failure)
        {
            lock (queue._gate)
            {
                _isComplete = true;
                Failure = failure;
                Monitor.PulseAll(queue._gate);
            }
        }
    }
}
