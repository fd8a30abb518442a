using static PanelScope.Decoders.Ks0108Protocol;

namespace PanelScope.Decoders;

/// <summary>
/// Works out which select is the left half's. A driver that draws across the middle goes from the left half's last
/// column to the right half's first, in the same page. Failing that there are the names, and the half that comes first.
/// </summary>
internal static class Ks0108Sides
{
    // A frame of video: a driver that stops for longer has finished a drawing.
    private const double RestSeconds = 0.02;

    /// <summary>The reading's selects the right way round, and whether that is more than a guess.</summary>
    public static (Ks0108Selects Selects, bool IsSure) Settle(Ks0108Reading reading, long sampleRate)
    {
        Ks0108Selects selects = reading.Selects;
        bool isLevelKnown = selects.Count(reading.Bus, Ks0108Halves.Both) > 0;
        (int crossings, int openings) = CountVotes(reading, (long)(RestSeconds * sampleRate));
        int byNames = VoteByNames(reading.Bus, selects);

        int[] votes = isLevelKnown ? [crossings, byNames, openings] : [crossings, openings, byNames];
        Ks0108Selects settled = Array.Find(votes, vote => vote != 0) < 0 ? selects.Swapped() : selects;
        bool isSure = crossings != 0 || (isLevelKnown && byNames != 0);
        if (isLevelKnown || settled.Right is null)
            return (settled, isSure);

        // Either level reads the same so far. The one that agrees with the names is taken, or else high.
        int agreement = VoteByNames(reading.Bus, settled);
        bool isOtherLevel = agreement == 0 ? settled.Left!.Value.IsInverted : agreement < 0;
        return (isOtherLevel ? settled.AtOtherLevel() : settled, isSure);
    }

    public static bool IsNamedAsSelect(StrobedBus bus, int line) =>
        bus.NameOf(line).Contains("cs", StringComparison.OrdinalIgnoreCase);

    /// <summary>Positive if the names are like CS1 and CS2, negative for the reverse, and otherwise 0.</summary>
    private static int VoteByNames(StrobedBus bus, Ks0108Selects selects)
    {
        if (selects is not { Left.Place: var left, Right.Place: var right })
            return 0;
        bool areNamed = IsNamedAsSelect(bus, left) && IsNamedAsSelect(bus, right);
        return areNamed ? string.Compare(bus.NameOf(right), bus.NameOf(left), StringComparison.OrdinalIgnoreCase) : 0;
    }

    /// <summary>Each is positive if it speaks for the selects as they are.</summary>
    private static (int Crossings, int Openings) CountVotes(Ks0108Reading reading, long rest)
    {
        int crossings = 0;
        int openings = 0;
        Ks0108Write? last = null;
        foreach (Ks0108Write write in reading.Replay.Writes)
        {
            int forItsBeingLeft = write.Halves == Ks0108Halves.Left ? 1 : -1;
            if (write.Halves != Ks0108Halves.Both && last is { } before)
            {
                bool isAcross = before.Page == write.Page && before.Column == Columns - 1 && write.Column == 0;
                if (before.Halves == Ks0108Halves.Both || write.Sample - before.Sample > rest)
                    openings += forItsBeingLeft;
                else if (before.Halves != write.Halves && isAcross)
                    crossings -= forItsBeingLeft;
            }

            last = write;
        }

        // A half that is dead gets no data, and the other then comes first whichever it is.
        bool IsWrittenAlone(Ks0108Halves half) => reading.Replay.Writes.Any(write => write.Halves == half);
        bool areBothWritten = IsWrittenAlone(Ks0108Halves.Left) && IsWrittenAlone(Ks0108Halves.Right);
        return (crossings, areBothWritten ? openings : 0);
    }
}
