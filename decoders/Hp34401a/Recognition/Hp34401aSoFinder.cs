using static PanelScope.Decoders.Hp34401aProtocol;

namespace PanelScope.Decoders;

/// <summary>
/// Finds SO by how it moves with the clock. What it says only ranks such lines, because a faulty panel answers wrongly.
/// </summary>
internal static class Hp34401aSoFinder
{
    // A line that has nothing to do with the clock changes as often in one half of a bit as in the other.
    private const double LeastShareInStep = 0.8;

    // The natural logarithm of the odds against chance: about 20,000 to 1. One byte of filler and its ready pulse pass.
    private const double LeastSurprise = 10;

    // A second probe on SI reads the same bytes, but for damage.
    private const double ShareOfACopy = 0.9;

    // Skew can put a change this small a part of a period ahead of the clock's fall.
    private const int PeriodsPerSkew = 8;

    /// <param name="clock">The bus's clock.</param>
    /// <param name="si">The CPU's line, without spikes.</param>
    /// <param name="lines">The other lines, without spikes.</param>
    public static Signal? Find(Hp34401aClock clock, Trace si, IEnumerable<Trace> lines)
    {
        byte[] fromCpu = clock.Read(si);
        Signal? best = null;
        int mostKnownBytes = -1;
        foreach (Trace line in lines.Where(line => MovesWithClock(clock, line)))
        {
            byte[] bytes = clock.Read(line);
            if (IsCopy(bytes, fromCpu))
                continue;

            // If the bytes favour neither way up, the line is taken to be probed as the clock is.
            foreach (bool isInverted in (bool[])[clock.Signal.IsInverted, !clock.Signal.IsInverted])
            {
                int knownBytes = bytes.Count(value => IsKnown(isInverted ? (byte)~value : value));
                if (knownBytes <= mostKnownBytes)
                    continue;
                best = new Signal(line, isInverted);
                mostKnownBytes = knownBytes;
            }
        }

        return best;
    }

    private static bool IsKnown(byte so) => so is SoFiller or SoDone or SoKeyStart;

    private static bool IsCopy(byte[] bytes, byte[] fromCpu)
    {
        double same = bytes.Zip(fromCpu).Share(pair => pair.First == pair.Second);
        double inverse = bytes.Zip(fromCpu).Share(pair => pair.First == (byte)~pair.Second);
        return Math.Max(same, inverse) >= ShareOfACopy;
    }

    /// <summary>
    /// Inside bytes, SO changes in the same half of every bit. Between them it may do anything, as it scans the keys.
    /// </summary>
    private static bool MovesWithClock(Hp34401aClock clock, Trace line)
    {
        long skew = clock.Period / PeriodsPerSkew;
        var whileLow = new HalfBits(line);
        var whileHigh = new HalfBits(line);
        long end = 0;
        for (int bit = 0; bit < clock.Bits.Count && clock.Bits[bit].Rise < line.End; bit++)
        {
            (long fall, long rise) = clock.Bits[bit];
            long beforeFall = fall - skew - 1;
            bool followsAtOnce = bit % Hp34401a.BitsPerByte > 0 && fall - end <= clock.Period;
            if (followsAtOnce)
                whileHigh.Add(after: end, upTo: beforeFall);
            whileLow.Add(after: beforeFall, upTo: rise);
            end = rise;
        }

        HalfBits inStep = whileLow.LoneChanges >= whileHigh.LoneChanges ? whileLow : whileHigh;
        int changesInBytes = whileLow.Changes + whileHigh.Changes;
        if (inStep.LoneChanges == 0 || inStep.LoneChanges < LeastShareInStep * changesInBytes)
            return false;

        long start = clock.Bits[0].Fall - skew - 1;
        int allChanges = line.CountUpTo(end) - line.CountUpTo(start);
        double shareOfTime = (double)inStep.Samples / (end - start);
        return Surprise(inStep.LoneChanges, allChanges, shareOfTime) >= LeastSurprise;
    }

    /// <summary>
    /// How unlikely it is that so many tries hit, if each does so by chance. This is the exponent of Chernoff's bound.
    /// </summary>
    private static double Surprise(int hits, int tries, double chance)
    {
        double share = (double)hits / tries;
        if (share <= chance)
            return 0;

        double bits = tries * Chance.Divergence(share, chance);
        return bits * Math.Log(2);
    }

    /// <summary>Counts a line's changes in one half of each bit. The halves must come in order.</summary>
    private sealed class HalfBits(Trace line)
    {
        private int _nextEdge;

        public int Changes { get; private set; }

        /// <summary>The halves with exactly one change, which is what data gives and a second clock does not.</summary>
        public int LoneChanges { get; private set; }

        public long Samples { get; private set; }

        public void Add(long after, long upTo)
        {
            ReadOnlySpan<long> edges = line.Edges;
            int changes = 0;
            for (; _nextEdge < edges.Length && edges[_nextEdge] <= upTo; _nextEdge++)
                changes += edges[_nextEdge] > after ? 1 : 0;

            Changes += changes;
            LoneChanges += changes == 1 ? 1 : 0;
            Samples += Math.Max(0, upTo - after);
        }
    }
}
