using System.Runtime.InteropServices;

namespace PanelScope.Formats;

/// <summary>
/// Steps through the changes of any number of channels. An edge holds only 64, so the channels are read in groups of
/// 64, side by side.
/// </summary>
internal sealed class ChangeCursor : IDisposable
{
    private const int GroupSize = Capture.MaxChannelsInUse;

    private readonly Group[] _groups;
    private readonly long _captureLength;
    private readonly IProgress<double>? _progress;

    /// <summary>The words of the groups that have a change ahead, by the sample of that change.</summary>
    private readonly PriorityQueue<int, long> _waitingWords = new();
    private readonly List<int> _changedWords;

    /// <summary>The capture ends where the first of the groups ends.</summary>
    private long _end = long.MaxValue;
    private bool _hasBegun;

    public ChangeCursor(Capture capture, IReadOnlyList<CaptureChannel> channels, IProgress<double>? progress = null)
    {
        IEnumerable<int[]> indexGroups = channels.Select(channel => channel.Index).Chunk(GroupSize);
        _groups = [.. indexGroups.Select(indexes => new Group(this, capture.Read(indexes), indexes.Length))];
        _captureLength = capture.Samples ?? long.MaxValue;
        _progress = progress;
        Levels = new ulong[_groups.Length];
        Changed = new ulong[_groups.Length];
        _changedWords = [.. Enumerable.Range(0, _groups.Length)];
    }

    /// <summary>Where the change is. After the last change, it is the capture's length.</summary>
    public long Sample { get; private set; }

    /// <summary>The levels from this sample on, with a word for each group of channels.</summary>
    public ulong[] Levels { get; }

    /// <summary>The channels that changed at this sample. At the first sample, that is all of them.</summary>
    public ulong[] Changed { get; }

    /// <summary>The words of <see cref="Changed"/> that may have a bit set, in order.</summary>
    public ReadOnlySpan<int> ChangedWords => CollectionsMarshal.AsSpan(_changedWords);

    /// <summary>
    /// Set if the capture ended early. A writer ends its file as usual, and its caller throws this afterwards.
    /// </summary>
    public DamagedCaptureException? Damage { get; private set; }

    /// <param name="position">The channel's position in the list that the cursor was given.</param>
    public bool IsHigh(int position)
    {
        // A shift uses only the low six bits of its count, which are the position within the group.
        ulong groupLevels = Levels[position / GroupSize];
        return ((groupLevels >> position) & 1) != 0;
    }

    public bool MoveNext()
    {
        bool hasMoved = _groups.Length == 1 ? MoveOnlyGroup() : MoveEarliestGroups();
        _hasBegun = true;
        return hasMoved;
    }

    /// <summary>
    /// A fast way for a writer of at most 64 channels. It takes the rest of the changes that have been read already,
    /// as if <see cref="MoveNext"/> had stepped through them. With more channels it takes none.
    /// </summary>
    public ReadOnlySpan<Edge> TakeBlock()
    {
        if (_groups.Length != 1)
            return [];
        ReadOnlySpan<Edge> edges = _groups[0].TakeRest();
        if (!edges.IsEmpty)
        {
            Sample = edges[^1].Sample;
            Levels[0] = edges[^1].Levels;
        }

        return edges;
    }

    public void Dispose()
    {
        foreach (Group group in _groups)
            group.Reader.Dispose();
    }

    private bool MoveOnlyGroup()
    {
        Group group = _groups[0];
        if (!group.HasNext())
        {
            Sample = group.Reader.Position;
            return false;
        }

        Sample = group.Next.Sample;
        TakeChange(word: 0);
        return true;
    }

    /// <summary>Visits only the groups that change, so that a step costs no more in a wider capture.</summary>
    private bool MoveEarliestGroups()
    {
        QueueChangedGroups();
        if (!_waitingWords.TryPeek(out _, out long nextChange) || nextChange >= _end)
        {
            Sample = _groups.Length == 0 ? 0 : _end;
            return false;
        }

        Sample = nextChange;
        while (_waitingWords.TryPeek(out int word, out long sample) && sample == nextChange)
        {
            _waitingWords.Dequeue();
            TakeChange(word);
            _changedWords.Add(word);
        }

        _changedWords.Sort();
        return true;
    }

    private void QueueChangedGroups()
    {
        foreach (int word in _changedWords)
        {
            Group group = _groups[word];
            Changed[word] = 0;
            if (group.HasNext())
                _waitingWords.Enqueue(word, group.Next.Sample);
            else
                _end = Math.Min(_end, group.Reader.Position);
        }

        _changedWords.Clear();
    }

    private void TakeChange(int word)
    {
        Group group = _groups[word];
        ulong levels = group.TakeLevels();
        Changed[word] = _hasBegun ? levels ^ Levels[word] : group.AllChannels;
        Levels[word] = levels;
    }

    private void ReportProgress(long sample) => _progress?.Report((double)sample / _captureLength);

    /// <summary>Up to 64 channels, with their reader and a copy of its latest block.</summary>
    private sealed class Group(ChangeCursor cursor, EdgeReader reader, int channelCount)
    {
        private readonly List<Edge> _block = [];
        private int _nextIndex;
        private bool _hasEnded;

        public EdgeReader Reader => reader;

        public ulong AllChannels => ulong.MaxValue >> (GroupSize - channelCount);

        public Edge Next => _block[_nextIndex];

        /// <summary>Whether there is a <see cref="Next"/>. It reads on as far as it must to know that.</summary>
        public bool HasNext()
        {
            while (_nextIndex == _block.Count && !_hasEnded)
                ReadBlock();
            return _nextIndex < _block.Count;
        }

        public ulong TakeLevels()
        {
            ulong levels = Next.Levels;
            _nextIndex++;
            return levels;
        }

        public ReadOnlySpan<Edge> TakeRest()
        {
            ReadOnlySpan<Edge> rest = CollectionsMarshal.AsSpan(_block)[_nextIndex..];
            _nextIndex = _block.Count;
            return rest;
        }

        private void ReadBlock()
        {
            _block.Clear();
            _nextIndex = 0;
            try
            {
                _hasEnded = !reader.Read(out ReadOnlySpan<Edge> edges);
                _block.AddRange(edges);
                cursor.ReportProgress(reader.Position);
            }
            catch (DamagedCaptureException damage)
            {
                cursor.Damage = damage;
                _hasEnded = true;
            }
        }
    }
}
