namespace PanelScope.Decoders;

/// <summary>Picks the eight data lines from those that RS, RW and the selects leave.</summary>
internal static class Ks0108DataLines
{
    private const int Wanted = 8;

    // Every data line moves with the commands, or else with the picture. One this much quieter belongs elsewhere.
    private const int QuietRatio = 16;

    /// <summary>In the order of their channels. One of them may never move. Null if there are too few.</summary>
    /// <param name="bus">The bus.</param>
    /// <param name="controls">Its RS and RW.</param>
    /// <param name="selects">Its selects.</param>
    public static int[]? Find(StrobedBus bus, Ks0108Controls controls, Ks0108Selects selects)
    {
        ulong taken = controls.Mask | selects.Mask;
        List<int> lines = [.. bus.Moving.Where(line => ((taken >> line) & 1) == 0)];
        while (lines.Count > Wanted)
            lines.Remove(Stranger(bus, lines, taken));

        if (lines.Count == Wanted - 1 && bus.Still.Length > 0)
            lines.Add(StillLineAmong(bus, lines));
        return lines.Count == Wanted ? [.. lines.Order()] : null;
    }

    /// <summary>A command, with a line that never moves at whichever level makes it one.</summary>
    public static int CommandOf(StrobedBus bus, ulong levels, ReadOnlySpan<int> order)
    {
        int value = StrobedBus.Gather(levels, order);
        return Ks0108Protocol.IsCommand(value) ? value : value ^ StillBit(bus, order);
    }

    /// <summary>A mask of the bit whose line never moves, or 0.</summary>
    public static int StillBit(StrobedBus bus, ReadOnlySpan<int> order)
    {
        for (int bit = 0; bit < order.Length; bit++)
        {
            if (bus.Changes(order[bit]) == 0)
                return 1 << bit;
        }

        return 0;
    }

    /// <summary>
    /// A bus sends few different bytes, so the other lines nearly tell what a data line is. They say nothing of a
    /// stranger, and the bytes get far fewer without it.
    /// </summary>
    private static int Stranger(StrobedBus bus, List<int> lines, ulong taken)
    {
        int[] quietestFirst = [.. lines.OrderBy(bus.Changes)];
        int usualChanges = bus.Changes(quietestFirst[^(Wanted / 2)]);
        if (QuietRatio * bus.Changes(quietestFirst[0]) < usualChanges)
            return quietestFirst[0];

        ulong all = lines.Aggregate(taken, (mask, line) => mask | (1UL << line));
        return lines.MinBy(line => Entropy(bus, all & ~(1UL << line)));
    }

    private static double Entropy(StrobedBus bus, ulong mask) =>
        bus.Levels.CountBy(levels => levels & mask).Sum(word => word.Value * Math.Log((double)bus.Count / word.Value));

    /// <summary>Nothing but its place tells a stuck line from a spare channel.</summary>
    private static int StillLineAmong(StrobedBus bus, List<int> lines)
    {
        int ChannelOf(int line) => bus.Lines[line].Channel.Index;
        return bus.Still.MinBy(still => lines.Sum(line => Math.Abs(ChannelOf(line) - ChannelOf(still))));
    }
}
