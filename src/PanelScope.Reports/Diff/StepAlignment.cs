using DiffPlex;
using DiffPlex.Chunkers;
using DiffPlex.Model;

namespace PanelScope.Reports;

/// <summary>One place where two lists of steps differ: which steps only the good one has, and only the bad.</summary>
internal sealed record Difference(int GoodStart, int GoodCount, int BadStart, int BadCount)
{
    public int GoodEnd => GoodStart + GoodCount;
}

/// <summary>Two lists of steps, aligned by their keys.</summary>
/// <param name="Differences">In order.</param>
/// <param name="IsTruncated">Whether more than <see cref="MaxAligned"/> steps follow the first difference.</param>
internal sealed record StepAlignment(IReadOnlyList<Difference> Differences, bool IsTruncated)
{
    /// <summary>Aligning takes time in proportion to the square of the differences.</summary>
    public const int MaxAligned = 5000;

    public static StepAlignment Of(List<Step> good, List<Step> bad)
    {
        int alike = good.Zip(bad).TakeWhile(pair => pair.First.Key == pair.Second.Key).Count();
        var keyNumbers = new Dictionary<string, int>();
        DiffResult result = Differ.Instance.CreateDiffs(
            KeysAsLines(good.Skip(alike), keyNumbers),
            KeysAsLines(bad.Skip(alike), keyNumbers),
            ignoreWhiteSpace: false,
            ignoreCase: false,
            LineChunker.Instance
        );

        var differences = new List<Difference>();
        foreach (DiffBlock block in result.DiffBlocks)
        {
            int goodStart = alike + block.DeleteStartA;
            int badStart = alike + block.InsertStartB;
            differences.Add(new Difference(goodStart, block.DeleteCountA, badStart, block.InsertCountB));
        }

        bool isTruncated = Math.Max(good.Count, bad.Count) > alike + MaxAligned;
        return new StepAlignment(differences, isTruncated);
    }

    // DiffPlex compares lines of text, and a key may hold line breaks, so each key goes by a number.
    private static string KeysAsLines(IEnumerable<Step> steps, Dictionary<string, int> keyNumbers)
    {
        var numbers = new List<int>();
        foreach (Step step in steps.Take(MaxAligned))
        {
            keyNumbers.TryAdd(step.Key, keyNumbers.Count);
            numbers.Add(keyNumbers[step.Key]);
        }

        return string.Join('\n', numbers);
    }
}
