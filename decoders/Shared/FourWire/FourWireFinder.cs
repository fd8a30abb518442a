using static PanelScope.Decoders.FourWire;

namespace PanelScope.Decoders;

/// <summary>
/// Finds the ways in which a survey can be the four wires, with no trial decode. Colour, e-paper and other displays
/// have the same wires, so only a chip's own test of the bytes can say whose they are.
/// </summary>
internal static class FourWireFinder
{
    // A few commands have this many changes of level between them.
    private const int MinMosiEdges = 4;

    // Enough of mosi's changes to see on which half of the clock they fall.
    private const int MosiEdgesToJudge = 64;

    // A reset or a backlight may move once or twice between bytes.
    private const int MinRunsOfDc = 3;

    /// <summary>Gives the likelier wirings first, so of two that make equal sense the first is to be taken.</summary>
    public static IEnumerable<FourWireWiring> Find(Survey survey) =>
        survey.Active.SelectMany(trace => WiringsWithClock(survey, trace));

    private static IEnumerable<FourWireWiring> WiringsWithClock(Survey survey, Trace clockTrace)
    {
        if (FourWireClock.Of(new Signal(clockTrace, IsInverted: false)) is not { } upright)
            return [];

        Trace[] others = [.. survey.Traces.Where(trace => trace != clockTrace)];
        FourWireControl[] controls = FindControls(others, upright);
        if (!controls.Any(control => control.WholeRuns > 0) && !upright.RunsInBytes())
            return [];

        Trace[] dataLines =
        [
            .. others.Where(trace =>
                MayCarryBits(trace, upright) && !controls.Any(control => control.Trace == trace && control.IsSelectLike)
            ),
        ];
        return dataLines.SelectMany(mosi => WiringsWithMosi(upright, controls, others, mosi));
    }

    private static IEnumerable<FourWireWiring> WiringsWithMosi(
        FourWireClock upright,
        FourWireControl[] controls,
        Trace[] others,
        Trace mosi
    )
    {
        IEnumerable<FourWireWiring> asRecorded = WiringsWithControls(upright, mosi, controls);
        if (!ChangesAsClockRises(mosi, upright) || FourWireClock.Of(upright.Signal.Inverse) is not { } inverted)
            return asRecorded;
        return WiringsWithControls(inverted, mosi, FindControls(others, inverted)).Concat(asRecorded);
    }

    private static FourWireControl[] FindControls(Trace[] lines, FourWireClock clock) =>
        [.. lines.Select(line => FourWireControl.Of(line, clock)).OfType<FourWireControl>()];

    private static bool MayCarryBits(Trace line, FourWireClock clock)
    {
        int edges = clock.EdgesAmongClocks(line.WithoutPulsesUpTo(clock.LongestSpike)).Length;
        return edges >= MinMosiEdges && edges < clock.Count;
    }

    /// <summary>Data changes as the clock falls, or later. If it does not, the clock may be upside down.</summary>
    private static bool ChangesAsClockRises(Trace mosi, FourWireClock clock)
    {
        ReadOnlySpan<long> edges = clock.EdgesAmongClocks(mosi.WithoutPulsesUpTo(clock.LongestSpike));
        long[] judged = edges[..Math.Min(edges.Length, MosiEdgesToJudge)].ToArray();
        return judged.Where(clock.IsRunningAt).Share(clock.HasJustRisenAt) > 0.5;
    }

    private static IEnumerable<FourWireWiring> WiringsWithControls(
        FourWireClock clock,
        Trace mosi,
        FourWireControl[] allControls
    )
    {
        FourWireControl[] controls = Array.FindAll(allControls, control => control.Trace != mosi);
        bool[] bits = clock.Read(mosi.WithoutPulsesUpTo(clock.LongestSpike));
        foreach ((FourWireControl dc, FourWireControl? select) in PairControls(controls))
        {
            bool isSelectInverted = select is { IsSelectLike: true, HighShare: > 0.5 };
            FourWireByte[] bytes = ReadBytes(bits, dc, select, isSelectInverted);
            Signal? selectSignal = select is null ? null : new Signal(select.Trace, isSelectInverted);
            foreach (Signal dcSignal in dc.Trace.BothWays)
            {
                if (Array.TrueForAll(bytes, sent => sent.IsData != dcSignal.IsInverted))
                    continue;
                foreach (Signal mosiSignal in mosi.BothWays)
                {
                    FourWireByte[] read = Invert(bytes, mosiSignal.IsInverted, dcSignal.IsInverted);
                    yield return new FourWireWiring(clock.Signal, mosiSignal, dcSignal, selectSignal, read);
                }
            }
        }
    }

    private static IEnumerable<(FourWireControl Dc, FourWireControl? Select)> PairControls(FourWireControl[] controls)
    {
        // Of two lines that pulse alike, the select is taken to be the one that moves first.
        FourWireControl[] selects =
        [
            .. controls
                .Where(control => control.IsSelectLike)
                .OrderByDescending(control => control.Boundaries.Count)
                .ThenBy(control => control.Trace.Edges[0]),
        ];
        FourWireControl? select = selects.FirstOrDefault();

        // A stranger can change between the right bytes by chance, but it also moves while the bus rests.
        FourWireControl[] twoLevelled =
        [
            .. controls.Where(control => !control.HasOneLevel).OrderBy(control => control.IdleChanges),
        ];
        foreach (FourWireControl dc in twoLevelled.Where(control => control != select))
        {
            yield return (dc, select);

            // On a bus that other chips share, the clock also runs while the display's select is high.
            foreach (FourWireControl shared in twoLevelled.Where(line => line != dc && line != select))
            {
                if (shared.WholeRuns > 0)
                    yield return (dc, shared);
            }
        }

        // A line that moves between whole runs of bytes is more likely dc than any that keeps still.
        if (twoLevelled.Any(control => control != select && control.WholeRuns >= MinRunsOfDc))
            yield break;

        // With commands alone, dc has one level. A line that is low and has moved is the likeliest.
        FourWireControl? still = controls
            .Except(twoLevelled)
            .Where(control => control != select)
            .OrderByDescending(control => control.IsSelectLike)
            .ThenBy(control => control.HighShare)
            .ThenByDescending(control => control.Trace.Count)
            .FirstOrDefault();
        if (still is not null)
            yield return (still, select);
        else if (select is not null)
            yield return (select, null);
    }

    /// <summary>Reads the runs between boundaries that are whole bytes, with mosi and dc as recorded.</summary>
    private static FourWireByte[] ReadBytes(bool[] bits, FourWireControl dc, FourWireControl? select, bool selectsHigh)
    {
        int[] boundaries = [.. dc.Boundaries.Union(select?.Boundaries ?? []).Order()];

        // The first and last runs may be cut, so they are counted from the boundary that they have.
        int firstClock = boundaries.Length > 0 ? boundaries[0] % BitsPerByte : 0;
        var bytes = new List<FourWireByte>();
        foreach (int end in boundaries.Append(bits.Length))
        {
            bool isWhole = (end - firstClock) % BitsPerByte == 0 || end == bits.Length;
            bool isSelected = select is null || select.Levels[end - 1] == selectsHigh;
            for (int clock = firstClock; isWhole && isSelected && clock + BitsPerByte <= end; clock += BitsPerByte)
            {
                byte value = (byte)GatedClock.HighestFirst(bits.AsSpan(clock, BitsPerByte));
                bytes.Add(new FourWireByte(value, IsData: dc.Levels[clock + BitsPerByte - 1]));
            }

            firstClock = end;
        }

        return [.. bytes];
    }

    private static FourWireByte[] Invert(FourWireByte[] bytes, bool invertsMosi, bool invertsDc)
    {
        int flippedBits = invertsMosi ? byte.MaxValue : 0;
        return Array.ConvertAll(bytes, sent => new FourWireByte(
            (byte)(sent.Value ^ flippedBits),
            sent.IsData ^ invertsDc
        ));
    }
}
