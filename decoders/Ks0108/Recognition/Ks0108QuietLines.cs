namespace PanelScope.Decoders;

/// <summary>Finds the lines of the bus that kept still through the strobes at hand.</summary>
internal static class Ks0108QuietLines
{
    // Enough reads to judge a share by.
    private const int FewestReads = 8;

    // RS is set together with RW, and changes for every read of data and for every poll that follows data.
    private const double LeastShareWithRs = 0.4;

    /// <summary>A driver may write for longer than a trace holds before it first reads.</summary>
    public static StrobedLine? FindReadWrite(Ks0108Reading reading)
    {
        StrobedBus bus = reading.Bus;
        IEnumerable<int> low = bus.Still.Except(reading.Order.Lines).Where(line => !bus.IsHigh(0, line));
        return First(low.Where(line => IsNamed(bus, line, "rw") || PulsesLaterWithRs(reading, line)));
    }

    /// <summary>Only a name tells a reset line. One that is low at every strobe may be some other reset.</summary>
    public static StrobedLine? FindReset(StrobedBus bus, IEnumerable<int> unused) =>
        First(unused.Where(line => IsNamed(bus, line, "rst", "reset", "res") && 2 * bus.CountHigh(line) > bus.Count));

    /// <summary>Only a name tells a stuck select from a spare channel. It is taken to be stuck inactive.</summary>
    public static StrobedLine? FindStuckSelect(StrobedBus bus, IEnumerable<int> unused)
    {
        bool NeverMovesLater(int line) => bus.Lines[line].CountUpTo(bus.Pulses[0].End) == bus.Lines[line].Count;
        StrobedLine? stuck = First(
            unused.Where(line => Ks0108Sides.IsNamedAsSelect(bus, line) && NeverMovesLater(line))
        );
        return stuck is { } line ? line with { IsInverted = bus.IsHigh(0, line.Place) } : null;
    }

    private static StrobedLine? First(IEnumerable<int> lines) =>
        lines.Select(line => (StrobedLine?)new StrobedLine(line)).FirstOrDefault();

    /// <summary>Case and punctuation do not count, nor does a prefix such as "LCD_".</summary>
    private static bool IsNamed(StrobedBus bus, int line, params string[] names)
    {
        string letters = string.Concat(bus.NameOf(line).Where(char.IsAsciiLetter));
        return names.Any(name => letters.EndsWith(name, StringComparison.OrdinalIgnoreCase));
    }

    private static bool PulsesLaterWithRs(Ks0108Reading reading, int line)
    {
        StrobedBus bus = reading.Bus;
        Trace registerSelect = bus.Lines[reading.Controls.RegisterSelect.Place];
        long lastStrobe = bus.Pulses[^1].End;
        long[] rises = [.. bus.SignalOf(line).Rises().Where(rise => rise > lastStrobe && rise < registerSelect.End)];
        if (rises.Length < FewestReads)
            return false;

        long reach = bus.UsualPeriod() / 2;
        bool IsWithRs(long rise) => registerSelect.CountUpTo(rise + reach) > registerSelect.CountUpTo(rise - reach - 1);
        return rises.Share(IsWithRs) >= LeastShareWithRs;
    }
}
