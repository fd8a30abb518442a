namespace PanelScope.Formats;

/// <summary>
/// Finds the coarsest sample grid that some times lie on, in one pass and fixed memory. Exact times show their grid in
/// their greatest common divisor. Rounded ones do not, so they are also measured against the rates that analyzers use.
/// </summary>
/// <param name="ticksPerSecond">The unit of the times.</param>
/// <param name="noise">The ticks by which floating point may have moved a time.</param>
internal sealed class GridFinder(long ticksPerSecond, int noise = 0)
{
    /// <summary>The candidates run from 1 kHz to 9.6 GHz.</summary>
    private const int LowestPowerOfTen = 3;
    private const int HighestPowerOfTen = 9;

    /// <summary>In samples. Times that have nothing to do with a grid soon spread over a whole sample.</summary>
    private const double MaxSpread = 0.4;

    /// <summary>Fewer times than this can share a large divisor by chance.</summary>
    private const int FewTimes = 8;

    /// <summary>Times are taken to be rounded only if their last digit is 10 ns or finer, give or take noise.</summary>
    private const double MaxRoundingSeconds = 11e-9;

    /// <summary>Allows for the floating-point error of the measurement itself.</summary>
    private const double RoundingMargin = 1.001;

    /// <summary>The natural logarithm of the odds against a fit by chance: about a million to one.</summary>
    private const double MinLogOdds = 14;

    // Analyzers divide a few crystals, so their rates are these times a power of ten.
    // csharpier-ignore
    private static readonly double[] Mantissas =
    [
        1, 1.2, 1.25, 1.5, 1.5625, 1.6, 2, 2.4, 2.5, 3, 3.125, 3.2, 4, 4.8, 5, 6, 6.25, 6.4, 7.5, 8, 9.6,
    ];

    private readonly List<Candidate> _candidates = AllCandidates();

    /// <summary>The candidates that the common divisor does not fit exactly. The others need no measuring.</summary>
    private List<Candidate> _inexactCandidates = [];

    /// <summary>The first time that was added. Offsets count from it.</summary>
    private long? _origin;
    private CommonDivisor _commonDivisor;
    private long _timeCount;
    private long _lastOffset;
    private long _shortestStep = long.MaxValue;

    /// <summary>Takes the time of a change. They may come in any order.</summary>
    public void Add(long ticks)
    {
        _origin ??= ticks;
        long offset = ticks - _origin.Value;
        if (offset != _lastOffset)
            _shortestStep = Math.Min(_shortestStep, Math.Abs(offset - _lastOffset));
        _lastOffset = offset;
        _timeCount++;

        if (!_commonDivisor.Divides(Math.Abs(offset)))
        {
            _commonDivisor = _commonDivisor.With(Math.Abs(offset));
            _inexactCandidates = _candidates.FindAll(IsInexact);
        }

        if (_inexactCandidates.Count > 0)
            MeasureCandidates(offset);
    }

    /// <param name="start">The time of sample 0.</param>
    /// <param name="firstChange">The earliest time that was added.</param>
    /// <param name="rate">The rate, if it is known.</param>
    public TimeGrid Find(long start, long? firstChange, long? rate)
    {
        long anchor = firstChange ?? start;
        long leadIn = anchor - start;
        var grid = new TimeGrid(
            ticksPerSecond,
            rate ?? FindRate(leadIn),
            anchor,
            AnchorSample: 0,
            IsFound: rate is null
        );

        // A grid of our own choosing must not swallow the levels before the first change.
        long earliestSample = grid.IsFound && leadIn > 0 ? 1 : 0;
        return grid with { AnchorSample = Math.Max(earliestSample, grid.SamplesIn(leadIn)) };
    }

    private static List<Candidate> AllCandidates()
    {
        var candidates = new List<Candidate>();
        for (int power = LowestPowerOfTen; power <= HighestPowerOfTen; power++)
        {
            foreach (double mantissa in Mantissas)
                candidates.Add(new Candidate((long)Math.Round(mantissa * Math.Pow(10, power))));
        }

        return candidates;
    }

    private static long LargestPowerOfTenDividing(long number)
    {
        long power = 1;
        while (number % (10 * power) == 0)
            power *= 10;
        return power;
    }

    private bool IsInexact(Candidate candidate) => (Int128)_commonDivisor.Value * candidate.Rate % ticksPerSecond != 0;

    private void MeasureCandidates(long offset)
    {
        for (int i = _inexactCandidates.Count - 1; i >= 0; i--)
        {
            Candidate candidate = _inexactCandidates[i];
            candidate.Measure((double)offset / ticksPerSecond);
            if (candidate.Spread > MaxSpread)
            {
                _candidates.Remove(candidate);
                _inexactCandidates.RemoveAt(i);
            }
        }
    }

    private long FindRate(long leadIn)
    {
        // With few times to go by, the start must lie on the grid too.
        long divisor = _commonDivisor.Value;
        if (_timeCount < FewTimes)
            divisor = Divisors.GreatestCommon(divisor, leadIn);

        // The step must divide a second, because a rate is a whole number.
        long exactStep = Divisors.GreatestCommon(divisor, ticksPerSecond);
        long rate = ticksPerSecond / exactStep;

        long lastDigitTicks = LargestPowerOfTenDividing(exactStep);
        double roundingSeconds = RoundingMargin * (lastDigitTicks + noise) / ticksPerSecond;
        if (roundingSeconds >= MaxRoundingSeconds)
            return rate;

        foreach (Candidate candidate in _candidates)
        {
            if (Fits(candidate, roundingSeconds))
                rate = Math.Min(rate, candidate.Rate);
        }

        return rate;
    }

    private bool Fits(Candidate candidate, double roundingSeconds)
    {
        // A pulse of half a sample or less could vanish.
        bool keepsShortestPulse = (double)_shortestStep * candidate.Rate > ticksPerSecond / 2.0;

        double roundingSamples = roundingSeconds * candidate.Rate;
        bool roundingExplainsSpread = candidate.Spread <= roundingSamples;

        // The first time only places the grid. Each other one may fall on either side of a grid line by luck.
        double chanceOfOneFit = 2 * roundingSamples;
        double logOdds = (_timeCount - 1) * -Math.Log(chanceOfOneFit);
        return keepsShortestPulse && roundingExplainsSpread && logOdds > MinLogOdds;
    }

    /// <summary>A rate, and how far the times lie from its grid.</summary>
    private sealed class Candidate(long rate)
    {
        private double _earliestError;
        private double _latestError;

        public long Rate => rate;

        /// <summary>The range of the errors, in samples.</summary>
        public double Spread => _latestError - _earliestError;

        public void Measure(double seconds)
        {
            double samples = seconds * rate;
            double error = samples - Math.Round(samples);
            _earliestError = Math.Min(_earliestError, error);
            _latestError = Math.Max(_latestError, error);
        }
    }
}
