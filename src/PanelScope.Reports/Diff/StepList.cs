using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace PanelScope.Reports;

/// <summary>
/// Any number of steps in bounded memory. Two pages of them are kept, and a checksum of every page tells where two
/// lists part, so that a second pass can keep the steps there.
/// </summary>
/// <param name="firstKept">The number of the first step to keep, from 0.</param>
/// <param name="pageSteps">How many steps a checksum covers.</param>
internal sealed class StepList(long firstKept = 0, int pageSteps = StepList.UsualPageSteps)
{
    /// <summary>Two pages take some tens of megabytes.</summary>
    private const int UsualPageSteps = 100_000;

    private const int PagesKept = 2;

    private readonly List<ulong> _pageChecksums = [];
    private Step? _last;
    private long _count;

    public List<Step> Kept { get; } = [];

    /// <summary>The exchanges in all steps, with their repeats.</summary>
    public long Exchanges { get; private set; }

    /// <summary>The exchanges before the first kept step.</summary>
    public long ExchangesBeforeKept { get; private set; }

    /// <summary>Whether steps follow the kept ones.</summary>
    public bool GoesOn => _count > KeptEnd;

    public bool KeepsNext => _count >= firstKept && _count < KeptEnd;

    private long KeptEnd => firstKept + ((long)PagesKept * pageSteps);

    /// <summary>The first step of the first page that differs, or null if all steps are alike.</summary>
    public long? FirstDifferingPageStart(StepList other)
    {
        if (_pageChecksums.SequenceEqual(other._pageChecksums))
            return null;

        int pagesAlike = _pageChecksums.Zip(other._pageChecksums).TakeWhile(pair => pair.First == pair.Second).Count();
        return (long)pagesAlike * pageSteps;
    }

    public void Add(Step step)
    {
        if (KeepsNext)
            Kept.Add(step);
        AddToChecksum(step.Key);
        _last = step;
        _count++;
        CountExchange();
    }

    public void AddOrCountRepeat(Step step)
    {
        if (_last is null || _last.Key != step.Key)
        {
            Add(step);
            return;
        }

        _last.Count++;
        CountExchange();
    }

    private void CountExchange()
    {
        Exchanges++;
        if (_count <= firstKept)
            ExchangesBeforeKept++;
    }

    private void AddToChecksum(string key)
    {
        if (_count % pageSteps == 0)
            _pageChecksums.Add(0);
        long seed = unchecked((long)_pageChecksums[^1]);
        _pageChecksums[^1] = XxHash64.HashToUInt64(MemoryMarshal.AsBytes(key.AsSpan()), seed);
    }
}
