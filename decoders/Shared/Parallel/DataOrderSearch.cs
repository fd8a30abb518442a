namespace PanelScope.Decoders;

/// <summary>How much sense a bus's traffic makes with its data lines in an order, the lowest bit first.</summary>
internal delegate double OrderScore(ReadOnlySpan<int> lines);

/// <summary>
/// Finds the order of a bus's data lines from what makes sense. Four lines are tried in every order. Eight have 40,320
/// orders, so it climbs from a few likely ones, by the best swap of two lines each time: some hundred scores in all.
/// </summary>
/// <param name="bus">The bus, whose channels' names and order break ties.</param>
/// <param name="score">The chip's measure of sense. Higher is better.</param>
/// <param name="margin">Scores that differ by no more than this tell nothing apart.</param>
internal sealed class DataOrderSearch(StrobedBus bus, OrderScore score, double margin)
{
    private const int MostLinesToTryAll = 4;

    /// <summary>By how much more than the margin another order must beat a usual one to be taken.</summary>
    public double HeadStart { get; init; }

    /// <summary>How people clip probes on: as the names count, as the channels do, or backwards.</summary>
    public static int[][] UsualOrders(StrobedBus bus, IReadOnlyList<int> lines)
    {
        int[] byChannel = [.. lines.Order()];
        int[] backwards = [.. lines.OrderDescending()];
        int?[] numbers = [.. lines.Select(line => NumberIn(bus.NameOf(line)))];
        bool areNumbered = !numbers.Contains(null) && numbers.Distinct().Count() == numbers.Length;
        if (!areNumbered)
            return [byChannel, backwards];

        int[] byName = [.. lines.OrderBy(line => NumberIn(bus.NameOf(line)))];
        return [byName, byChannel, backwards];
    }

    /// <param name="lines">The data lines, in any order.</param>
    /// <param name="hints">Orders that the chip has worked out in part, to climb from beside the usual ones.</param>
    public DataOrder Find(IReadOnlyList<int> lines, params IEnumerable<int[]> hints)
    {
        int[][] usual = UsualOrders(bus, lines);
        IEnumerable<int[]> reached =
            lines.Count <= MostLinesToTryAll ? AllOrders(usual[0]) : hints.Concat(usual).Select(Climb);
        List<(int[] Lines, double Score)> tried = [.. usual.Concat(reached).Select(order => (order, score(order)))];

        // The usual orders come first, so one of them is taken unless another is clearly better.
        double best = tried.Max(order => order.Score);
        List<(int[] Lines, double Score)> rivals = tried.FindAll(order =>
            order.Score >= best - margin - (usual.Contains(order.Lines) ? HeadStart : 0)
        );
        bool isUsual = usual.Contains(rivals[0].Lines);
        (int[] chosen, double chosenScore) = isUsual ? rivals[0] : rivals.MaxBy(order => order.Score);

        IEnumerable<int[]> closeSwaps = Swaps(chosen).Where(order => score(order) >= chosenScore - margin);
        int doubtfulBits = 0;
        foreach (int[] rival in rivals.Select(order => order.Lines).Concat(closeSwaps))
            doubtfulBits |= DifferingBits(chosen, rival);
        return new DataOrder(chosen, chosenScore, doubtfulBits);
    }

    /// <summary>The number at the end of a name such as "DB5".</summary>
    private static int? NumberIn(string name)
    {
        int digits = name.Reverse().TakeWhile(char.IsAsciiDigit).Count();
        return int.TryParse(name.AsSpan(name.Length - digits), out int number) ? number : null;
    }

    private static IEnumerable<int[]> AllOrders(int[] lines)
    {
        if (lines.Length <= 1)
            return [lines];
        return from first in lines
            from rest in AllOrders([.. lines.Where(line => line != first)])
            select (int[])[first, .. rest];
    }

    private static IEnumerable<int[]> Swaps(int[] order)
    {
        for (int low = 0; low < order.Length; low++)
        {
            for (int high = low + 1; high < order.Length; high++)
            {
                int[] swapped = [.. order];
                swapped[low] = order[high];
                swapped[high] = order[low];
                yield return swapped;
            }
        }
    }

    private static int DifferingBits(int[] order, int[] other) =>
        Enumerable.Range(0, order.Length).Where(bit => order[bit] != other[bit]).Sum(bit => 1 << bit);

    private int[] Climb(int[] start)
    {
        int[] order = start;
        double reached = score(order);
        while (true)
        {
            (int[] next, double nextScore) = Swaps(order)
                .Select(swapped => (Lines: swapped, Score: score(swapped)))
                .MaxBy(swapped => swapped.Score);
            if (nextScore <= reached)
                return order;
            order = next;
            reached = nextScore;
        }
    }
}
