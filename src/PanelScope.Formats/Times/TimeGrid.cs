namespace PanelScope.Formats;

/// <summary>Turns the times of a file of changes into sample numbers.</summary>
/// <param name="TicksPerSecond">The unit of the times.</param>
/// <param name="Rate">Samples a second.</param>
/// <param name="Anchor">A time that lies on the grid. The first one need not.</param>
/// <param name="AnchorSample">Its sample.</param>
/// <param name="IsFound">Whether the rate was found from the times, and not stated.</param>
internal sealed record TimeGrid(long TicksPerSecond, long Rate, long Anchor, long AnchorSample, bool IsFound)
{
    private readonly long _ticksPerSample = TicksPerSecond % Rate == 0 ? TicksPerSecond / Rate : 0;

    public long SampleOf(long ticks) => ticks < Anchor ? 0 : AnchorSample + Span(ticks - Anchor);

    /// <summary>The nearest number of samples to a stretch of time.</summary>
    public long Span(long ticks) =>
        _ticksPerSample > 0
            ? (ticks + (_ticksPerSample / 2)) / _ticksPerSample
            : (long)Int128.Min(Limits.Samples, (((Int128)ticks * Rate) + (TicksPerSecond / 2)) / TicksPerSecond);
}

/// <summary>Finds the coarsest sample grid that some times lie on, in one pass and fixed memory, although they may be rounded.</summary>
/// <param name="ticksPerSecond">The unit of the times.</param>
/// <param name="noise">The ticks by which floating point may have moved one.</param>
internal sealed class GridFinder(long ticksPerSecond, int noise = 0)
{
    // Analyzers divide a few crystals, so their rates are these times a power of ten.
    private static readonly double[] Mantissas =
    [
        1,
        1.2,
        1.25,
        1.5,
        1.5625,
        1.6,
        2,
        2.4,
        2.5,
        3,
        3.125,
        3.2,
        4,
        4.8,
        5,
        6,
        6.25,
        6.4,
        7.5,
        8,
        9.6,
    ];

    private readonly List<Grid> _rates =
    [
        .. from power in Enumerable.Range(3, 7)
        from mantissa in Mantissas
        select new Grid((long)Math.Round(mantissa * Math.Pow(10, power))),
    ];
    private List<Grid> _doubtful = [];
    private long? _anchor;
    private long _divisor;
    private long _count;
    private long _last;
    private long _shortest = long.MaxValue;

    /// <summary>Takes the time of a change. They may come in any order.</summary>
    public void Add(long ticks)
    {
        long offset = ticks - (_anchor ??= ticks);
        _shortest = offset == _last ? _shortest : Math.Min(_shortest, Math.Abs(offset - _last));
        (long before, _divisor, _count, _last) = (_divisor, Divisor(Math.Abs(offset), _divisor), _count + 1, offset);

        // A grid that the common divisor fits exactly is missed by no time, so it need not be measured.
        if (_divisor != before)
            _doubtful = _rates.FindAll(grid => (Int128)_divisor * grid.Rate % ticksPerSecond != 0);
        for (int i = _doubtful.Count - 1; i >= 0; i--)
        {
            Grid grid = _doubtful[i];
            double samples = (double)offset / ticksPerSecond * grid.Rate,
                miss = samples - Math.Round(samples);
            (grid.Early, grid.Late) = (Math.Min(grid.Early, miss), Math.Max(grid.Late, miss));
            if (grid.Late - grid.Early > 0.4 && _rates.Remove(grid))
                _doubtful.RemoveAt(i);
        }
    }

    /// <param name="start">The time of sample 0.</param>
    /// <param name="firstChange">The earliest time that was added.</param>
    /// <param name="rate">The rate, if it is known.</param>
    public TimeGrid Find(long start, long? firstChange, long? rate)
    {
        var grid = new TimeGrid(
            ticksPerSecond,
            rate ?? FindRate(firstChange - start ?? 0),
            firstChange ?? start,
            0,
            IsFound: rate is null
        );
        return grid with
        {
            AnchorSample = Math.Max(rate is null && firstChange > start ? 1 : 0, grid.Span(grid.Anchor - start)),
        };
    }

    private static long Divisor(long a, long b)
    {
        while (b != 0)
            (a, b) = (b, a % b);
        return a;
    }

    private long FindRate(long leadIn)
    {
        // A few changes fit a coarse grid by chance, so the start must fit it too.
        long step = Divisor(_count < 8 ? Divisor(_divisor, leadIn) : _divisor, ticksPerSecond),
            rounding = 1;
        while (step % (10 * rounding) == 0)
            rounding *= 10;
        double slack = 1.001 * (rounding + noise) / ticksPerSecond;
        bool Fits(Grid grid) =>
            slack < 11e-9
            && (double)_shortest * grid.Rate > ticksPerSecond / 2.0
            && grid.Late - grid.Early <= slack * grid.Rate
            && (_count - 1) * -Math.Log(2 * slack * grid.Rate) > 14;
        return _rates.Where(Fits).Select(grid => grid.Rate).Append(ticksPerSecond / step).Min();
    }

    /// <summary>A rate, with the range of how far the times lie from its grid, in samples.</summary>
    private sealed class Grid(long rate)
    {
        public long Rate => rate;

        public double Early { get; set; }

        public double Late { get; set; }
    }
}
