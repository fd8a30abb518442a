namespace PanelScope.Decoders;

/// <summary>A role for every line of a bus, with the data lines in the order that counting alone suggests.</summary>
internal sealed class Ks0108Guess
{
    // D7, D5, D4 and D3.
    private const int HighInPages = 4;
    private const int OrdersKept = 2;

    // Lines are seldom upside down, so that must explain the traffic clearly better.
    private const double CostOfInvertedData = 8;
    private const double ShareKeptWithInvertedControls = 0.9;

    private Ks0108Guess(StrobedBus bus, Ks0108Controls controls, Ks0108Selects selects, int[] lines)
    {
        Bus = bus;
        Controls = controls;
        Selects = selects;
        Lines = lines;
        Sense = new Ks0108Sense(bus, controls, selects, lines);

        ulong[] commands = [.. bus.Levels.Where(controls.IsCommand).Select(levels => levels ^ controls.Inverted)];
        IEnumerable<int[]> orders = lines.Select(d6 => OrderAround(d6, commands)).SelectMany(WithStillLineAnywhere);
        Orders = [.. orders.OrderByDescending(order => Sense.Score(order)).Take(OrdersKept)];
    }

    public StrobedBus Bus { get; }

    public Ks0108Controls Controls { get; }

    public Ks0108Selects Selects { get; }

    /// <summary>The data lines, in the order of their channels.</summary>
    public int[] Lines { get; }

    public Ks0108Sense Sense { get; }

    /// <summary>Orders of the data lines for a search to start from.</summary>
    public int[][] Orders { get; }

    /// <summary>Null if the controls leave too few data lines.</summary>
    public static Ks0108Guess? Of(StrobedBus bus, Ks0108Controls controls, long sampleRate)
    {
        var selects = Ks0108Selects.Find(bus, controls, sampleRate);
        if (Ks0108DataLines.Find(bus, controls, selects) is not { } lines)
            return null;
        Ks0108Controls ofTheseLines = controls with { Inverted = controls.Inverted & StrobedBus.MaskOf(lines) };
        return new Ks0108Guess(bus, ofTheseLines, selects, lines);
    }

    /// <summary>Weighs this guess, as it replays with some order, against those with other controls.</summary>
    public double MeritOf(Ks0108Replay replay)
    {
        double share = Controls.AreUpright ? 1 : ShareKeptWithInvertedControls;
        return (share * replay.Merit) - (Controls.Inverted == 0 ? 0 : CostOfInvertedData);
    }

    public Ks0108Replay Replay(int[] order) => new(Bus, Controls, Selects, order);

    private static bool IsHigh(ulong levels, int line) => ((levels >> line) & 1) != 0;

    private static int CountHigh(ulong[] words, int line) => words.Count(word => IsHigh(word, line));

    private static int Moves(ulong[] words, int line)
    {
        int moves = 0;
        for (int index = 1; index < words.Length; index++)
            moves += (int)((words[index - 1] ^ words[index]) >> line) & 1;
        return moves;
    }

    /// <summary>
    /// The lines that are high most often where D6 is low are D3 to D5 and D7, and of those D7 is high least often
    /// elsewhere. Within a group, a lower bit of an address moves more often.
    /// </summary>
    private int[] OrderAround(int d6, ulong[] commands)
    {
        ulong[] pages = Array.FindAll(commands, command => !IsHigh(command, d6));
        ulong[] columns = Array.FindAll(commands, command => IsHigh(command, d6));
        int[] others = [.. Lines.Where(line => line != d6).OrderBy(line => CountHigh(pages, line))];
        int[] low = others[..^HighInPages];
        int[] high = others[^HighInPages..];
        int d7 = high.MinBy(line => CountHigh(columns, line));
        return
        [
            .. low.OrderByDescending(line => Moves(pages, line) + Moves(columns, line)),
            .. high.Where(line => line != d7).OrderByDescending(line => Moves(columns, line)),
            d6,
            d7,
        ];
    }

    /// <summary>Counting says nothing of a line that never moves.</summary>
    private IEnumerable<int[]> WithStillLineAnywhere(int[] order)
    {
        int[] moving = Array.FindAll(order, line => Bus.Changes(line) > 0);
        if (moving.Length == order.Length)
            return [order];
        int still = order.Except(moving).Single();
        return Enumerable.Range(0, order.Length).Select(bit => (int[])[.. moving[..bit], still, .. moving[bit..]]);
    }
}
