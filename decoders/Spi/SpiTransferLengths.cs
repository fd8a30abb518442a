namespace PanelScope.Decoders;

/// <summary>Counts the lengths of transfers, to tell one that slipped from one that is meant to be odd.</summary>
internal sealed class SpiTransferLengths(int wordSize)
{
    // Longer transfers are counted only as whole or not, which bounds the memory.
    private const int LongestTallied = 4096;

    // A slip gains or loses one clock, so such a length may recur on a bad bus. It is usual only in this share.
    private const double UsualShareBesideWhole = 1.0 / 3;

    // Among odd lengths, one is a slip if a length one clock away is this many times as common.
    private const int RarityOfSlip = 4;

    private readonly Dictionary<long, long> _countOfLength = [];
    private long _transfers;
    private long _wholeTransfers;

    /// <summary>Whether no more than half of the transfers end within a word.</summary>
    public bool AreMostlyWhole => 2 * _wholeTransfers >= _transfers;

    public void Add(long length)
    {
        _transfers++;
        if (length % wordSize == 0)
            _wholeTransfers++;
        if (length <= LongestTallied)
            _countOfLength[length] = CountOf(length) + 1;
    }

    public long CountOf(long length) => _countOfLength.GetValueOrDefault(length);

    /// <summary>Judges a length that has been added, and is no whole number of words.</summary>
    public bool IsSlip(long length)
    {
        long count = CountOf(length);
        if (!AreMostlyWhole)
            return Math.Max(CountOf(length - 1), CountOf(length + 1)) >= RarityOfSlip * Math.Max(count, 1);
        if (count <= 1)
            return true;

        // A length that recurs is a slip only if the bus also has the whole length that it would have slipped from.
        bool hasWholeNeighbour = IsSeenWhole(length - 1) || IsSeenWhole(length + 1);
        return (hasWholeNeighbour || length == 1) && count < UsualShareBesideWhole * _transfers;
    }

    private bool IsSeenWhole(long length) => length % wordSize == 0 && CountOf(length) > 0;
}
