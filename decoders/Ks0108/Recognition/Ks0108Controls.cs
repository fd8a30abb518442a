using System.Numerics;

namespace PanelScope.Decoders;

/// <summary>
/// A choice of RS and RW under which the commands have the KS0108's shape, in any order of the data lines: one line
/// (D6) is low in the pages and high in the columns, the pages have four lines high, and the columns lack one of those.
/// </summary>
/// <param name="RegisterSelect">RS.</param>
/// <param name="ReadWrite">RW, or null if no read was seen.</param>
/// <param name="Inverted">A mask of the data lines that are recorded upside down.</param>
internal sealed record Ks0108Controls(StrobedLine RegisterSelect, StrobedLine? ReadWrite, ulong Inverted)
{
    // One bit of a word for each, so that a line's share of them costs one instruction.
    private const int CommandsCompared = 64;

    // Two addresses.
    private const int FewestCommands = 4;

    // D7, D5, D4 and D3, of which one may be stuck. The share leaves room for damage.
    private const int FewestHighInPages = 3;
    private const double LeastShareOfPages = 0.8;

    // The commands that switch the display count among the pages here, and have D7 low.
    private const double LeastShareOfPagesForD7 = 0.5;

    // D3 to D7 go low for nearly every blank byte after an address. A select or a stranger is far quieter than RS.
    private const int QuietRatio = 8;

    // All four commands, for each half in turn. A set-up may have some more.
    private const int LongestRunOfCommands = 8;
    private const int MostNeedlessCommands = 12;

    // One half may be dead, and its status anything.
    private const double LeastShareOfStatuses = 0.4;
    private const double LeastShareOfProperReads = 0.8;
    private const int MostStrayReads = 8;

    /// <summary>Gives those whose RS and RW are both the right way up, or else all the others.</summary>
    public static IEnumerable<Ks0108Controls> Find(StrobedBus bus, bool areUpright)
    {
        int[] moving = bus.Moving;
        StrobedLine[] lines = [.. moving.SelectMany(StrobedLine.BothWays)];
        StrobedLine?[] readLines = [null, .. lines];
        ulong[] inversions = LikelyInversions(bus, moving);
        var sample = new ulong[bus.Lines.Count];
        return from registerSelect in lines
            from readWrite in readLines
            where readWrite?.Place != registerSelect.Place
            let choice = new Ks0108Controls(registerSelect, readWrite, Inverted: 0)
            where choice.AreUpright == areUpright
            from controls in choice.Fitting(bus, moving, inversions, sample)
            select controls;
    }

    public ulong Mask => RegisterSelect.Mask | (ReadWrite?.Mask ?? 0);

    /// <summary>Whether RS and RW are recorded the right way up.</summary>
    public bool AreUpright => !RegisterSelect.IsInverted && ReadWrite is not { IsInverted: true };

    public Ks0108Inversion Inversion =>
        this switch
        {
            { AreUpright: false } => Ks0108Inversion.Controls,
            { Inverted: 0 } => Ks0108Inversion.None,
            _ => Ks0108Inversion.DataLines,
        };

    public bool IsRead(ulong levels) => ReadWrite is { } line && line.IsActive(levels);

    public bool IsData(ulong levels) => RegisterSelect.IsActive(levels);

    public bool IsCommand(ulong levels) => !IsData(levels) && !IsRead(levels);

    public bool IsDataRead(ulong levels) => IsData(levels) && IsRead(levels);

    public bool IsDataWrite(ulong levels) => IsData(levels) && !IsRead(levels);

    /// <summary>None, all, or those that are mostly high, since most of a picture is blank.</summary>
    private static ulong[] LikelyInversions(StrobedBus bus, int[] moving)
    {
        ulong mostlyHigh = 0;
        foreach (int line in moving.Where(line => 2 * bus.CountHigh(line) > bus.Count))
            mostlyHigh |= 1UL << line;
        return [0, mostlyHigh, ulong.MaxValue];
    }

    private static int Count(ulong bits) => BitOperations.PopCount(bits);

    /// <summary>A mask of the lines that are high in the pages, or 0 if the commands do not have the shape.</summary>
    private static ulong HighInPages(ulong[] sample, ulong taken, int[] lines, ulong inverted, int d6)
    {
        ulong HighOf(int line) => (((inverted >> line) & 1) != 0 ? ~sample[line] : sample[line]) & taken;

        ulong columns = HighOf(d6);
        ulong pages = taken & ~columns;
        if (columns == 0 || pages == 0)
            return 0;

        ulong highInPages = 0;
        bool hasD7 = false;
        foreach (int line in lines)
        {
            ulong high = HighOf(line);
            double shareOfPages = (double)Count(high & pages) / Count(pages);
            bool isD7 = shareOfPages >= LeastShareOfPagesForD7 && 2 * Count(high & columns) <= Count(columns);
            if (isD7 || shareOfPages >= LeastShareOfPages)
                highInPages |= 1UL << line;
            hasD7 |= isD7;
        }

        return hasD7 && Count(highInPages) >= FewestHighInPages ? highInPages : 0;
    }

    /// <summary>These controls with each inversion under which the commands have the shape.</summary>
    private Ks0108Controls[] Fitting(StrobedBus bus, int[] moving, ulong[] inversions, ulong[] sample)
    {
        ulong taken = SampleCommands(bus, sample);
        if (Count(taken) < FewestCommands)
            return [];

        // A quiet line that is high in every command would pass for one that is high in the pages.
        bool IsQuiet(int line) => QuietRatio * bus.Changes(line) < bus.Changes(RegisterSelect.Place);
        bool IsTelling(int line) => !IsQuiet(line) || (sample[line] != 0 && sample[line] != taken);
        int[] others = Array.FindAll(moving, line => ((Mask >> line) & 1) == 0 && IsTelling(line));
        return
        [
            .. inversions
                .Select(inverted => this with { Inverted = inverted })
                .Where(controls => Array.Exists(others, d6 => controls.HasShape(bus, sample, taken, others, d6))),
        ];
    }

    private bool HasShape(StrobedBus bus, ulong[] sample, ulong taken, int[] others, int d6)
    {
        ulong highInPages = HighInPages(sample, taken, others, Inverted, d6);
        return highInPages != 0 && HasProperReads(bus, d6, highInPages);
    }

    /// <summary>
    /// Gives each line a word with its levels in the first commands, and returns the bits in use. It returns none if
    /// the commands come in long runs, or say the same again and again, as no driver's do.
    /// </summary>
    private ulong SampleCommands(StrobedBus bus, ulong[] sample)
    {
        Array.Clear(sample);
        int count = 0;
        int needless = 0;
        int run = 0;
        ulong last = 0;
        foreach (ulong levels in bus.Levels)
        {
            if (IsData(levels))
                run = 0;
            if (!IsCommand(levels))
                continue;

            if (run >= LongestRunOfCommands || (run > 0 && levels == last))
                needless++;
            if (needless > MostNeedlessCommands)
                return 0;
            run++;
            last = levels;

            for (ulong high = levels; high != 0; high &= high - 1)
                sample[BitOperations.TrailingZeroCount(high)] |= 1UL << count;
            count++;
            if (count == CommandsCompared)
                return ulong.MaxValue;
        }

        return (1UL << count) - 1;
    }

    /// <summary>Whether RW sets reads aside. A select in its place also leaves commands of the right shape.</summary>
    private bool HasProperReads(StrobedBus bus, int d6, ulong highInPages)
    {
        if (ReadWrite is null)
            return true;

        ulong[] statuses = Array.FindAll(bus.Levels, levels => IsRead(levels) && !IsData(levels));
        if (statuses.Length == 0)
            return HasDummyReads(bus);

        bool IsNoCommand(ulong value) => ((value >> d6) & 1) == 0 && Count(value & highInPages) < FewestHighInPages;
        bool areStatuses = statuses.Share(levels => IsNoCommand(levels ^ Inverted)) >= LeastShareOfStatuses;
        return areStatuses && (bus.Levels.Count(IsDataRead) <= MostStrayReads || HasDummyReads(bus));
    }

    /// <summary>Whether reads of data follow an address, two or more at a time: the first is a dummy.</summary>
    private bool HasDummyReads(StrobedBus bus)
    {
        ulong[] levels = Array.FindAll(bus.Levels, each => IsData(each) || !IsRead(each));
        IEnumerable<int> between = Enumerable.Range(1, Math.Max(0, levels.Length - 2));
        int[] firstReads = [.. between.Where(strobe => IsRead(levels[strobe]) && !IsRead(levels[strobe - 1]))];
        double proper = firstReads.Share(strobe => IsCommand(levels[strobe - 1]) && IsRead(levels[strobe + 1]));
        return proper >= LeastShareOfProperReads;
    }
}

/// <summary>What is recorded upside down, the likeliest first.</summary>
internal enum Ks0108Inversion
{
    None,
    DataLines,

    /// <summary>RS or RW, and perhaps data lines too.</summary>
    Controls,
}
