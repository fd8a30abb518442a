namespace PanelScope.Decoders;

/// <summary>Tries each pair of lines, each way up, and gives up on a pair as soon as it makes no sense.</summary>
internal sealed class I2cRecogniser : IRecogniser
{
    // The shortest transfer is an address alone: ten clock pulses with the stop's, and four changes of data.
    private const int FewestClockEdges = 2 * (I2c.ClocksInByte + 1);
    private const int FewestDataEdges = 4;

    // Data changes at most about as often as the clock, even in polling. Twice that leaves room for chatter.
    private const int MostDataEdgesPerClockEdge = 2;

    // A pair is dropped when it has had this many edges, about 40 bytes' worth, beyond what its sound bytes allow.
    private const int EdgesOnTrust = 1000;

    // A byte has about 25 edges, so this keeps a bus on which one byte in eight is sound.
    private const int EdgesAllowedPerByte = 200;

    // Chance ends one transfer in nine on a whole byte. Twice that, with many to one device, is beyond it, and a
    // damaged bus is still that bus. Of a few transfers, most must be sound.
    private const int ManyTransfers = 8;
    private const double LeastShareOfMany = 0.25;
    private const double LeastShareOfFew = 0.6;

    // Interrupts disturb some bytes of a clock that is made in software. If they disturb more, the counts alone must
    // leave no doubt.
    private const double LeastEvenShare = 0.75;
    private const double LeastShareIfUneven = 0.9;

    // An address alone has only its length to show, which chance gives three times running once in 729.
    private const int FewestTransfersWithoutData = 3;

    // A controller comes back to its devices. A short capture may still catch one transfer to each of two.
    private const int MostDevicesCalledOnce = 2;

    private const int OtherLinesOfANibble = 3;

    // It only ranks candidates: two sound bytes give 0.8.
    private const double DoubtOfOneByte = 0.4;

    public Strictness Strictness => Strictness.Addressed;

    public IEnumerable<Candidate> Recognise(Survey survey) => survey.Once(FindBuses);

    private static IEnumerable<Candidate> FindBuses(Survey survey)
    {
        foreach (Trace clock in survey.Active)
        {
            Clock[] clockWays = [.. clock.BothWays.Select(signal => new Clock(signal, I2cClock.Rests(signal)))];
            foreach (Trace data in survey.Active.Where(data => CouldPair(clock, data)))
            {
                IEnumerable<Candidate?> ways =
                    from clockWay in clockWays
                    from dataWay in data.BothWays
                    where Try(survey, clockWay, dataWay) is not null
                    select Try(survey, clockWay, WithoutSpikes(dataWay, clock));
                if (ways.OfType<Candidate>().MaxBy(way => (way.Strength, way.Confidence)) is { } best)
                    yield return best;
            }
        }
    }

    // A spike on a data line while the clock is high looks like a start and a stop, on any clocked bus.
    private static Signal WithoutSpikes(Signal data, Trace clock) =>
        data with
        {
            Trace = data.Trace.WithoutPulsesUpTo(ClockPace.Of(clock)?.LongestSpike ?? 0),
        };

    private static bool CouldPair(Trace clock, Trace data)
    {
        long lastShared = Math.Min(clock.End, data.End) - 1;
        int clockEdges = clock.CountUpTo(lastShared);
        int dataEdges = data.CountUpTo(lastShared);
        return clock != data
            && clockEdges >= FewestClockEdges
            && dataEdges >= FewestDataEdges
            && dataEdges <= MostDataEdgesPerClockEdge * clockEdges;
    }

    private static Candidate? Try(Survey survey, Clock clockWay, Signal data)
    {
        Signal clock = clockWay.Signal;
        long end = Math.Min(clock.Trace.End, data.Trace.End);
        if (FirstStart(clockWay, data, end) is not { } start)
            return null;
        if (Measure(clock, data, start, end) is not { } fit)
            return null;

        // Probes hardly ever invert I2C, and the four ways up give chance four tries. So a device must have spoken.
        bool isInverted = clock.IsInverted || data.IsInverted;
        if (isInverted && fit.MostTransfersOfOneDevice == 0)
            return null;

        int clocksBeforeStart = clock.Trace.CountUpTo(start) / 2;
        if (Judge(fit, clocksBeforeStart) is not { } strength)
            return null;

        DecoderStack stack = survey.Stack(I2c.Descriptor, [(I2c.Clock, clock), (I2c.Data, data)]);

        // Upside down, a strobe is a clock that rests high, and any line of its bus gives a transfer now and then.
        if (isInverted && (fit.SoundTransfers == 1 || survey.IsPartOfParallelBus(stack, OtherLinesOfANibble)))
            strength = Strength.Possible;

        double byBytes = 1 - (DoubtOfOneByte / fit.SoundBytes);
        double byShare = (1 + fit.ShareOfClocks) / 2;
        return new Candidate(stack, byBytes * byShare) { Strength = strength, Explained = fit.ShareOfClocks };
    }

    /// <summary>The first fall of the data line while the clock rests.</summary>
    private static long? FirstStart(Clock clock, Signal data, long end)
    {
        ReadOnlySpan<long> edges = data.Trace.Edges;
        foreach ((long restStart, long restEnd) in clock.Rests)
        {
            int next = data.Trace.CountUpTo(restStart);
            int nextFall = data.IsHighAfter(next) ? next : next + 1;
            if (nextFall >= edges.Length || edges[nextFall] >= end)
                return null;
            if (edges[nextFall] < restEnd)
                return edges[nextFall];
        }

        return null;
    }

    /// <summary>Reads the pair from a start on. Null if it was dropped on the way.</summary>
    private static I2cFit? Measure(Signal clock, Signal data, long start, long end)
    {
        var fit = new I2cFit(clock);
        var receiver = new I2cReceiver(fit);
        receiver.Begin(start - 1, isClockHigh: true, isDataHigh: true);

        ReadOnlySpan<long> clockEdges = clock.Trace.Edges;
        ReadOnlySpan<long> dataEdges = data.Trace.Edges;
        int clockIndex = clock.Trace.CountUpTo(start - 1);
        int dataIndex = data.Trace.CountUpTo(start - 1);
        for (int edgesRead = 0; edgesRead <= EdgesOnTrust + (EdgesAllowedPerByte * fit.PromisingBytes); edgesRead++)
        {
            long nextClock = clockIndex < clockEdges.Length ? clockEdges[clockIndex] : end;
            long nextData = dataIndex < dataEdges.Length ? dataEdges[dataIndex] : end;
            long sample = Math.Min(nextClock, nextData);
            if (sample >= end)
            {
                receiver.Finish();
                fit.Finish();
                return fit;
            }

            if (nextClock == sample)
                clockIndex++;
            if (nextData == sample)
                dataIndex++;
            receiver.Step(sample, clock.IsHighAfter(clockIndex), data.IsHighAfter(dataIndex));
        }

        return null;
    }

    private static Strength? Judge(I2cFit fit, int clocksBeforeStart)
    {
        if (!fit.HasRested)
            return null;

        double share = Math.Min(fit.ShareOfClocks, fit.ShareOfTransfers);
        bool hasRegularDevice = fit.MostTransfersOfOneDevice >= ManyTransfers;
        if (fit.EvenShare < LeastEvenShare)
        {
            double shareOfAll = share * fit.Clocks / (fit.Clocks + clocksBeforeStart);
            return hasRegularDevice && shareOfAll >= LeastShareIfUneven ? Strength.Likely : null;
        }

        if (hasRegularDevice && share >= LeastShareOfMany)
            return Strength.Likely;
        if (share < LeastShareOfFew)
            return null;

        // Another bus whose frames happen to have the right length seems to call a new device with each.
        bool callsAtRandom = fit.DevicesWithData > MostDevicesCalledOnce && fit.MostTransfersOfOneDevice <= 1;
        if (callsAtRandom)
            return Strength.Possible;
        if (fit.SoundTransfers >= FewestTransfersWithoutData)
            return Strength.Likely;

        // A capture may begin within a transfer, but one or two transfers cannot vouch for much more than themselves.
        bool isMostOfTheTraffic = fit.Clocks >= clocksBeforeStart;
        bool hasData = fit.MostTransfersOfOneDevice > 0;
        return hasData && isMostOfTheTraffic ? Strength.Likely : Strength.Possible;
    }

    private sealed record Clock(Signal Signal, List<(long Start, long End)> Rests);
}
