namespace PanelScope.Formats;

/// <summary>Steps through the changes of all of a capture's channels, however many: it reads them 64 at a time, side by side.</summary>
internal sealed class ChangeCursor : IDisposable
{
    private readonly Group[] _groups;
    private readonly long _length;
    private readonly IProgress<double>? _progress;
    private bool _hasBegun;

    public ChangeCursor(Capture capture, IReadOnlyList<CaptureChannel> channels, IProgress<double>? progress = null)
    {
        _groups =
        [
            .. channels
                .Select(channel => channel.Index)
                .Chunk(Capture.MaxChannelsInUse)
                .Select(group => new Group(this, capture.Read(group), group.Length)),
        ];
        (Levels, Changed, _length, _progress) = (
            new ulong[_groups.Length],
            new ulong[_groups.Length],
            capture.Samples ?? long.MaxValue,
            progress
        );
    }

    /// <summary>Where the change is; after the last, the capture's length.</summary>
    public long Sample { get; private set; }

    public ulong[] Levels { get; }

    /// <summary>At the first sample, every channel.</summary>
    public ulong[] Changed { get; }

    /// <summary>Set if the capture ended early. A writer ends its file as usual, and its caller throws this afterwards.</summary>
    public DamagedCaptureException? Damage { get; private set; }

    public bool IsHigh(int place) => ((Levels[place / 64] >> place) & 1) != 0;

    public bool MoveNext()
    {
        long next = long.MaxValue,
            end = long.MaxValue;
        foreach (Group group in _groups)
        {
            if (group.HasNext())
                next = Math.Min(next, group.Next.Sample);
            else
                end = Math.Min(end, group.Reader.Position);
        }

        Sample = Math.Min(next, end) == long.MaxValue ? 0 : Math.Min(next, end);
        if (next >= end)
            return false;
        for (int word = 0; word < _groups.Length; word++)
        {
            Group group = _groups[word];
            ulong levels = group.HasNext() && group.Next.Sample == next ? group.Take() : Levels[word];
            (Changed[word], Levels[word]) = (_hasBegun ? levels ^ Levels[word] : group.All, levels);
        }

        return _hasBegun = true;
    }

    /// <summary>
    /// For a writer of at most 64 channels that must be fast: takes all the changes that follow in the block at hand, as if
    /// <see cref="MoveNext"/> had stepped through them. With more channels it takes none.
    /// </summary>
    public ReadOnlySpan<Edge> TakeBlock()
    {
        ReadOnlySpan<Edge> edges = _groups is [var only] ? only.TakeRest() : [];
        if (edges is [.., var last])
            (Sample, Levels[0]) = (last.Sample, last.Levels);
        return edges;
    }

    public void Dispose() => Array.ForEach(_groups, group => group.Reader.Dispose());

    private sealed class Group(ChangeCursor cursor, EdgeReader reader, int width)
    {
        private readonly List<Edge> _block = [];
        private int _next;
        private bool _isOver;

        public EdgeReader Reader => reader;

        public ulong All => ulong.MaxValue >> (64 - width);

        public Edge Next => _block[_next];

        public ulong Take() => _block[_next++].Levels;

        public ReadOnlySpan<Edge> TakeRest()
        {
            (int first, _next) = (_next, _block.Count);
            return System.Runtime.InteropServices.CollectionsMarshal.AsSpan(_block)[first..];
        }

        public bool HasNext()
        {
            while (_next == _block.Count && !_isOver)
                Fill();
            return _next < _block.Count;
        }

        private void Fill()
        {
            _block.Clear();
            _next = 0;
            try
            {
                _isOver = !reader.Read(out ReadOnlySpan<Edge> edges);
                _block.AddRange(edges);
                cursor._progress?.Report((double)reader.Position / cursor._length);
            }
            catch (DamagedCaptureException damage)
            {
                (cursor.Damage, _isOver) = (damage, true);
            }
        }
    }
}
