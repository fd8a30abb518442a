using static PanelScope.Decoders.Hd44780Protocol;

namespace PanelScope.Decoders;

/// <summary>The data lines of a bus, in the order and the way up in which its bytes make the most sense.</summary>
internal sealed class Hd44780DataLines
{
    // Enough for the commonest commands and a rich text. It bounds the cost on a bus of random bytes.
    private const int MostBytes = 96;

    // An order must be 16 times as likely as another to be told from it.
    private const double MarginBits = 4;

    // About half of all people clip on in a usual order, and the rest share 24 orders of four lines or 40,320 of eight.
    private const double WorthOfUsualFour = 2;
    private const double WorthOfUsualEight = 12;

    // A probe hardly ever inverts.
    private const double CostOfInversion = 6;

    private static readonly int[] AnyNibbleInversion = [.. Enumerable.Range(0, 1 << NibbleBits)];
    private static readonly int[] NoInversion = [0];

    // For each mask of unseen bits, the sense of each command and then of each byte of data.
    private static readonly float[]?[] SenseTables = new float[]?[byte.MaxValue + 1];

    private readonly StrobedBus _bus;
    private readonly RawByte[] _bytes;
    private readonly double[] _weights;
    private readonly int[] _values;
    private readonly bool _isNarrow;
    private readonly int[] _lines;
    private readonly int[][] _usualOrders;
    private (DataOrder Order, int InvertedBits)? _found;

    /// <param name="bus">The strobes.</param>
    /// <param name="traffic">Its bytes.</param>
    /// <param name="lines">Four or eight, in any order. One that never moves is taken to say nothing.</param>
    public Hd44780DataLines(StrobedBus bus, Hd44780Traffic traffic, int[] lines)
    {
        _bus = bus;
        _isNarrow = lines.Length == NibbleBits;
        RawByte[] all = traffic.Bytes(_isNarrow, lines);
        _bytes = [.. all.OrderBy(raw => raw.IsData).ThenByDescending(raw => raw.Count).Take(MostBytes)];
        _values = new int[_bytes.Length];

        // A byte that is repeated says more than one that comes once, but not as much again each time.
        _weights = [.. _bytes.Select(raw => 1 + (Math.Log2(raw.Count) / 2))];

        _usualOrders = DataOrderSearch.UsualOrders(bus, lines);
        _lines = lines;
    }

    /// <summary>It is searched for when it is first asked for.</summary>
    public DataOrder Order => Found.Order;

    /// <summary>A mask of the places in <see cref="Order"/> whose lines are upside down.</summary>
    public int InvertedBits => Found.InvertedBits;

    private (DataOrder Order, int InvertedBits) Found => _found ??= Search();

    /// <summary>The score of the likeliest orders, which costs far less than a search of eight lines.</summary>
    public double RoughScore() => _usualOrders.Concat(OrdersOfText(_lines)).Max(order => ScoreOf(order));

    /// <summary>The sense of the different commands or of the different data, each counted once.</summary>
    public double Evidence(bool ofData)
    {
        float[] sense = SenseTable(UnseenBits(Order.Lines));
        return _bytes.Where(raw => raw.IsData == ofData).Sum(raw => sense[IndexOf(ofData, Meant(raw))]);
    }

    /// <summary>The bits by which an order is likelier than most before any byte is seen.</summary>
    public double WorthOfOrder(ReadOnlySpan<int> order)
    {
        foreach (int[] usual in _usualOrders)
        {
            if (order.SequenceEqual(usual))
                return _isNarrow ? WorthOfUsualFour : WorthOfUsualEight;
        }

        return 0;
    }

    /// <summary>Whether the bytes make more sense with a still line high than low.</summary>
    public bool IsBetterHigh(int place)
    {
        int bits = InByte(1 << place);
        double high = _bytes.Sum(raw => Hd44780Sense.Of(raw.IsData, Meant(raw) | bits));
        double low = _bytes.Sum(raw => Hd44780Sense.Of(raw.IsData, Meant(raw) & ~bits));
        return high > low;
    }

    private static int IndexOf(bool isData, int value) => isData ? byte.MaxValue + 1 + value : value;

    private static float[] SenseTable(int unseenBits)
    {
        SenseTables[unseenBits] ??=
        [
            .. from isData in (bool[])[false, true]
            from value in Enumerable.Range(0, byte.MaxValue + 1)
            select (float)Hd44780Sense.Of(isData, value, unseenBits),
        ];
        return SenseTables[unseenBits]!;
    }

    private (DataOrder Order, int InvertedBits) Search()
    {
        var search = new DataOrderSearch(_bus, ScoreOf, MarginBits);
        DataOrder order = search.Find(_lines, _isNarrow ? [] : OrdersOfText(_lines));
        return (order, BestWayUp(order.Lines).InvertedBits);
    }

    private double ScoreOf(ReadOnlySpan<int> order) => BestWayUp(order).Score + WorthOfOrder(order);

    /// <summary>Places to climb from. In text D7 is high least often, and D5 and D6 most often.</summary>
    private IEnumerable<int[]> OrdersOfText(int[] lines)
    {
        int[] byShare = [.. lines.OrderBy(line => _bytes.Count(raw => raw.IsData && ((raw.First >> line) & 1) != 0))];
        int[] low = byShare[1..^2];
        for (int turn = 0; turn < low.Length; turn++)
        {
            yield return [.. low[turn..], .. low[..turn], byShare[^1], byShare[^2], byShare[0]];
            yield return [.. low[turn..], .. low[..turn], byShare[^2], byShare[^1], byShare[0]];
        }
    }

    private int Meant(RawByte raw) => ValueOf(raw, Order.Lines) ^ InByte(InvertedBits);

    /// <summary>The bits of a byte that some places of the order carry.</summary>
    private int InByte(int places) => _isNarrow ? (places << NibbleBits) | places : places;

    private int UnseenBits(ReadOnlySpan<int> order)
    {
        int places = 0;
        for (int place = 0; place < order.Length; place++)
        {
            if (_bus.Changes(order[place]) == 0)
                places |= 1 << place;
        }

        return InByte(places);
    }

    private int ValueOf(RawByte raw, ReadOnlySpan<int> order)
    {
        int first = StrobedBus.Gather(raw.First, order);
        return _isNarrow ? (first << NibbleBits) | StrobedBus.Gather(raw.Second, order) : first;
    }

    private (double Score, int InvertedBits) BestWayUp(ReadOnlySpan<int> order)
    {
        float[] sense = SenseTable(UnseenBits(order));
        for (int i = 0; i < _bytes.Length; i++)
            _values[i] = IndexOf(_bytes[i].IsData, ValueOf(_bytes[i], order));

        (double Score, int InvertedBits) best = (double.NegativeInfinity, 0);
        foreach (int inverted in _isNarrow ? AnyNibbleInversion : NoInversion)
        {
            int flipped = InByte(inverted);
            double score = -CostOfInversion * int.PopCount(inverted);
            for (int i = 0; i < _values.Length; i++)
                score += _weights[i] * sense[_values[i] ^ flipped];
            if (score > best.Score)
                best = (score, inverted);
        }

        return best;
    }
}
