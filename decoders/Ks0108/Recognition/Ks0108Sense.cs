using static PanelScope.Decoders.Ks0108Protocol;

namespace PanelScope.Decoders;

/// <summary>
/// How much sense the traffic makes with the data lines in some order. The commands must exist, which places D7 and D6
/// and parts the rest in two groups. Addresses count upwards, which orders the lines that they use. For the others
/// there is only the picture, whose neighbouring rows are more alike than distant ones.
/// </summary>
internal sealed class Ks0108Sense
{
    /// <summary>Orders that differ by less than one address that follows on are not told apart.</summary>
    public const double Margin = 1.5;

    // Points for a command. Their ratios matter little, as long as one that does not exist outweighs a few good ones.
    private const double ForNoCommand = -6;
    private const double ForFollowingOn = 2;
    private const double ForUsual = 1;
    private const double ForUnusual = -1;
    private const double ForUndoing = -3;

    // With this weight, the picture overrules the order of the channels if it is about a fifth rougher at two lines.
    private const double WeightOfPicture = 4;

    // Lines that differ in fewer bytes than this are simply alike.
    private const double SmoothestShare = 0.01;

    // Enough for several sweeps over every page and column, and it bounds the cost of a score.
    private const int MostCommands = 1024;

    private const int NoAddress = -1;

    private readonly List<Command> _commands = [];
    private readonly List<ulong> _words = [];
    private readonly double[,] _roughness;
    private readonly StrobedBus _bus;

    /// <param name="bus">The bus.</param>
    /// <param name="controls">Its RS and RW.</param>
    /// <param name="selects">Its selects.</param>
    /// <param name="lines">Its data lines, in any order.</param>
    public Ks0108Sense(StrobedBus bus, Ks0108Controls controls, Ks0108Selects selects, int[] lines)
    {
        GatherCommands(bus, controls, selects, lines);
        _bus = bus;
        _roughness = MeasureRoughness(bus, controls, lines);
    }

    /// <summary>The commands, with a line that never moves at whichever level makes a command of each.</summary>
    public int[] Commands(ReadOnlySpan<int> order)
    {
        int[] values = Values(order);
        return [.. _commands.Select(command => values[command.Word])];
    }

    public double Score(ReadOnlySpan<int> order) => ScoreCommands(order) + ScorePicture(order);

    public double ScorePicture(ReadOnlySpan<int> order)
    {
        double roughness = 0;
        for (int bit = 1; bit < order.Length; bit++)
            roughness += _roughness[order[bit - 1], order[bit]];
        return -WeightOfPicture * roughness;
    }

    public double ScoreCommands(ReadOnlySpan<int> order)
    {
        int[] values = Values(order);
        int stillBit = Ks0108DataLines.StillBit(_bus, order);

        // Each set of halves is followed by itself, as if it were one controller.
        Span<int> pages = [NoAddress, NoAddress, NoAddress, NoAddress];
        Span<int> columns = [NoAddress, NoAddress, NoAddress, NoAddress];
        double score = 0;
        Ks0108Command lastKind = Ks0108Command.None;
        foreach (Command command in _commands)
        {
            int value = values[command.Word];
            int halves = (int)command.Halves;
            Ks0108Command kind = KindOf(value);
            if (command.FollowsCommand && kind == lastKind)
                score += ForUndoing;
            lastKind = kind;

            switch (kind)
            {
                case Ks0108Command.Page:
                    score += ScorePage(value & PageMask, pages[halves], stillBit);
                    pages[halves] = value & PageMask;
                    break;
                case Ks0108Command.Column:
                    score += ScoreColumn(value & ColumnMask, columns[halves], command.StepsBefore, stillBit);
                    columns[halves] = value & ColumnMask;
                    break;
                case Ks0108Command.TopRow:
                    score += value == SetTopRow ? ForUsual : ForUnusual;
                    break;
                case Ks0108Command.Switch:
                    score += value == DisplayOn ? ForUsual : 0;
                    break;
                default:
                    score += ForNoCommand;
                    break;
            }
        }

        return score;
    }

    private static double ScorePage(int page, int lastPage, int stillBit)
    {
        if (Follows(page, lastPage, steps: 1, PageMask, stillBit))
            return ForFollowingOn;
        return page == lastPage || page == 0 ? ForUsual : 0;
    }

    /// <summary>A driver goes on where its last bytes ended, or one column on from the last that it modified.</summary>
    private static double ScoreColumn(int column, int lastColumn, int steps, int stillBit)
    {
        if (column == lastColumn)
            return ForUsual;
        bool followsOn =
            Follows(column, lastColumn, steps, ColumnMask, stillBit)
            || Follows(column, lastColumn, steps: 1, ColumnMask, stillBit);
        if (followsOn)
            return ForFollowingOn;
        return column == 0 ? ForUsual : 0;
    }

    /// <summary>Whether an address lies some steps after the last, whatever a stuck line was meant to carry.</summary>
    private static bool Follows(int address, int last, int steps, int mask, int stillBit)
    {
        int compared = mask & ~stillBit;
        int ifLow = (last & ~stillBit) + steps;
        int ifHigh = (last | stillBit) + steps;
        return last != NoAddress && (((address ^ ifLow) & compared) == 0 || ((address ^ ifHigh) & compared) == 0);
    }

    /// <summary>For each two lines, the logarithm of the share of the data bytes in which they differ.</summary>
    private static double[,] MeasureRoughness(StrobedBus bus, Ks0108Controls controls, int[] lines)
    {
        ulong mask = StrobedBus.MaskOf(lines);
        IEnumerable<ulong> writes = bus.Levels.Where(controls.IsDataWrite);
        KeyValuePair<ulong, int>[] bytes = [.. writes.CountBy(levels => (levels ^ controls.Inverted) & mask)];
        int total = bytes.Sum(each => each.Value);
        var roughness = new double[bus.Lines.Count, bus.Lines.Count];
        foreach (int upper in lines)
        {
            foreach (int lower in lines)
            {
                ulong pair = (1UL << upper) | (1UL << lower);
                double differing = bytes.Where(each => ulong.PopCount(each.Key & pair) == 1).Sum(each => each.Value);
                roughness[upper, lower] = Math.Log(SmoothestShare + (differing / Math.Max(1, total)));
            }
        }

        return roughness;
    }

    private void GatherCommands(StrobedBus bus, Ks0108Controls controls, Ks0108Selects selects, int[] lines)
    {
        ulong mask = StrobedBus.MaskOf(lines);
        var steps = new int[(int)Ks0108Halves.Both + 1];
        var hasNewAddress = new bool[steps.Length];
        Ks0108Halves lastHalves = Ks0108Halves.None;
        foreach (ulong levels in bus.Levels)
        {
            Ks0108Halves halves = selects.HalvesAt(levels);
            int set = (int)halves;
            if (controls.IsData(levels))
            {
                steps[set] = hasNewAddress[set] ? 1 : steps[set] + 1;
                hasNewAddress[set] = false;
            }
            else if (!controls.IsRead(levels) && halves != Ks0108Halves.None && _commands.Count < MostCommands)
            {
                int word = PlaceOf((levels ^ controls.Inverted) & mask);
                bool followsCommand = hasNewAddress[set] && halves == lastHalves;
                _commands.Add(new Command(word, halves, steps[set], followsCommand));
                hasNewAddress[set] = true;
                lastHalves = halves;
            }
        }
    }

    private int PlaceOf(ulong word)
    {
        if (!_words.Contains(word))
            _words.Add(word);
        return _words.IndexOf(word);
    }

    private int[] Values(ReadOnlySpan<int> order)
    {
        var values = new int[_words.Count];
        for (int word = 0; word < values.Length; word++)
            values[word] = Ks0108DataLines.CommandOf(_bus, _words[word], order);
        return values;
    }

    /// <param name="Word">The place of its levels among the different ones.</param>
    /// <param name="Halves">Whom it is for.</param>
    /// <param name="StepsBefore">The data bytes that followed the last address of those halves.</param>
    /// <param name="FollowsCommand">Whether the command before was theirs too, with no data since.</param>
    private readonly record struct Command(int Word, Ks0108Halves Halves, int StepsBefore, bool FollowsCommand);
}
