namespace PanelScope.Decoders;

/// <summary>The select lines, which hold their level for many bytes. One or both are always active.</summary>
/// <param name="Left">The select of the left half, or null if none was seen to move.</param>
/// <param name="Right">The other, or null if fewer than two were.</param>
internal sealed record Ks0108Selects(StrobedLine? Left, StrobedLine? Right)
{
    private const int DataLines = 8;

    // A data line keeps its rarer level for a byte or two. A select keeps it for an address and its data at least.
    private const double ShortestMeanRun = 3;

    // Room for strobes that are meant for another chip, or that come before the CPU has set its pins.
    private const double MostShareUnselected = 0.1;

    // A driver goes from one half to the other at once. An unrelated line moves while the display rests.
    private const double LongestHandoverSeconds = 0.001;
    private const double LeastShareOfHandovers = 0.4;

    public ulong Mask => (Left?.Mask ?? 0) | (Right?.Mask ?? 0);

    /// <summary>Which half is which is left open.</summary>
    /// <param name="bus">The bus.</param>
    /// <param name="controls">Its RS and RW.</param>
    /// <param name="sampleRate">Samples a second.</param>
    public static Ks0108Selects Find(StrobedBus bus, Ks0108Controls controls, long sampleRate)
    {
        int[] free = Array.FindAll(bus.Moving, line => ((controls.Mask >> line) & 1) == 0);
        if (free.Length <= DataLines)
            return new Ks0108Selects(null, null);

        int[] slow = [.. free.Where(line => MeanRun(bus, line) >= ShortestMeanRun)];
        IEnumerable<Ks0108Selects> pairs =
            from first in slow
            from second in slow
            where first < second
            from left in StrobedLine.BothWays(first)
            from right in StrobedLine.BothWays(second)
            let pair = new Ks0108Selects(left, right)
            where pair.TakesTurns(bus) && pair.AddressesBothHalves(bus, controls)
            orderby Math.Min(MeanRun(bus, first), MeanRun(bus, second)) descending, pair.Count(bus, Ks0108Halves.None)
            select pair;
        if (pairs.FirstOrDefault() is { } best)
            return best;

        IEnumerable<Ks0108Selects> lone = slow.Where(line => HandsOver(bus, controls, line, sampleRate))
            .OrderByDescending(line => MeanRun(bus, line))
            .Select(line => new Ks0108Selects(new StrobedLine(line), null));
        return lone.FirstOrDefault() ?? new Ks0108Selects(null, null);
    }

    public Ks0108Halves HalvesAt(ulong levels)
    {
        bool isLeft = Left?.IsActive(levels) ?? true;
        bool isRight = Right?.IsActive(levels) ?? !isLeft;
        Ks0108Halves left = isLeft ? Ks0108Halves.Left : Ks0108Halves.None;
        return isRight ? left | Ks0108Halves.Right : left;
    }

    public int Count(StrobedBus bus, Ks0108Halves halves) => bus.Levels.Count(levels => HalvesAt(levels) == halves);

    /// <summary>The same lines, with the halves the other way round.</summary>
    public Ks0108Selects Swapped() => Right is null ? new(Left?.Inverse, null) : new(Right, Left);

    /// <summary>The same lines at the other level, which reads the same unless both halves are ever selected.</summary>
    public Ks0108Selects AtOtherLevel() => new(Right?.Inverse, Left?.Inverse);

    private static double MeanRun(StrobedBus bus, int line)
    {
        int high = bus.CountHigh(line);
        return (double)Math.Min(high, bus.Count - high) / bus.Changes(line);
    }

    private static bool HandsOver(StrobedBus bus, Ks0108Controls controls, int line, long sampleRate)
    {
        IEnumerable<int> strobes = Enumerable.Range(1, bus.Count - 1);
        int[] changes = [.. strobes.Where(strobe => bus.IsHigh(strobe, line) != bus.IsHigh(strobe - 1, line))];
        bool IsAtOnce(int strobe) =>
            bus.Pulses[strobe].Start - bus.Pulses[strobe - 1].End <= LongestHandoverSeconds * sampleRate;
        return changes.Length > 1
            && changes.All(strobe => !controls.IsData(bus.Levels[strobe]))
            && changes.Share(IsAtOnce) >= LeastShareOfHandovers;
    }

    private bool TakesTurns(StrobedBus bus) =>
        Count(bus, Ks0108Halves.None) <= MostShareUnselected * bus.Count
        && Count(bus, Ks0108Halves.Left) > 0
        && Count(bus, Ks0108Halves.Right) > 0;

    /// <summary>A status read counts, since a half that is always busy gets nothing else.</summary>
    private bool AddressesBothHalves(StrobedBus bus, Ks0108Controls controls)
    {
        Ks0108Halves addressed = Ks0108Halves.None;
        foreach (ulong levels in bus.Levels.Where(levels => !controls.IsData(levels)))
            addressed |= HalvesAt(levels);
        return addressed == Ks0108Halves.Both;
    }
}
