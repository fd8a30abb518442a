using System.Globalization;
using System.Numerics;

namespace PanelScope.Decoders;

/// <summary>
/// Finds a clock that comes in whole words, the select that frames them, and the lines that change in step with it.
/// </summary>
internal sealed class SpiRecogniser : IRecogniser
{
    public IEnumerable<Candidate> Recognise(Survey survey) =>
        survey.Active.Where(trace => trace.Count >= 16).SelectMany(clock => TryClock(survey, new Signal(clock, false)));

    private static Candidate[] TryClock(Survey survey, Signal clock)
    {
        (double period, double regularity) = Timing.ClockPeriod(clock.Trace);
        if (regularity < 0.6 || survey.Signals(clock).Any(line => IsI2c(clock, line) || IsI2c(clock.Inverse, line)))
            return [];
        Framing? framing = survey
            .Signals(clock)
            .Select(select => FrameBy(clock, period, select))
            .OfType<Framing>()
            .MaxBy(found => found.Score)
            ?? FrameByPauses(clock, period);
        if (framing is null)
            return [];

        DataLine[] data =
        [
            .. survey
                .Active.Where(trace => trace != clock.Trace && trace != framing.Select?.Trace)
                .Select(trace => Follow(clock, period, framing.Select, trace))
                .OfType<DataLine>()
                .OrderByDescending(line => line.Changes),
        ];
        if (data.Length == 0)
            return [];
        data =
        [
            .. data.Where(line => line.ReadsOnRise == data[0].ReadsOnRise)
                .Take(2)
                .OrderBy(line => NameHint(line.Trace))
                .ThenBy(line => line.Trace.Channel.Index),
        ];
        double confidence = (framing.Select is null ? 0.7 : 0.92) * (0.8 + (0.2 * regularity));
        Candidate found = ToCandidate(survey, clock, framing, data, data[0].ReadsOnRise, confidence);

        // Software may set clock and data in one write. Both edges then read the same, and it most likely means mode 0.
        bool isBitBanged =
            framing is { IdlesHigh: false, Select: null }
            && !data[0].ReadsOnRise
            && data.All(line =>
                line.Trace.Edges.ToArray()
                    .Where(edge => edge < clock.Trace.End)
                    .Share(edge => clock.CountRises(edge, edge) == 1) > 0.99
            );
        return isBitBanged
            ? [ToCandidate(survey, clock, framing, data, readsOnRise: true, confidence + 0.02), found]
            : [found];
    }

    private static Candidate ToCandidate(
        Survey survey,
        Signal clock,
        Framing framing,
        DataLine[] data,
        bool readsOnRise,
        double confidence
    )
    {
        List<(DecoderChannel, Signal)> wiring = [(Spi.Clock, clock)];
        wiring.AddRange(
            data.Select(
                (line, place) =>
                    (
                        place == 1 || NameHint(line.Trace) > 0 && data.Length == 1
                            ? Spi.Miso.Channel
                            : Spi.Mosi.Channel,
                        new Signal(line.Trace, false)
                    )
            )
        );
        List<(string, string)> options =
        [
            (Spi.ClockPolarity.Id, framing.IdlesHigh ? "1" : "0"),
            (Spi.ClockPhase.Id, framing.IdlesHigh == readsOnRise ? "1" : "0"),
        ];
        if (framing.Select is { } gate)
            wiring.Add((Spi.Select, gate with { IsInverted = false }));
        if (framing.Select is { IsInverted: false })
            options.Add((Spi.SelectPolarity.Id, "active-high"));
        if (framing.WordSize != 8)
            options.Add((Spi.WordSize.Id, framing.WordSize.ToString(CultureInfo.InvariantCulture)));
        return new Candidate(survey.Stack(Spi.Descriptor, wiring, options), confidence)
        {
            Caveat = "the signals do not say which way a data line goes, or which bit is first",
        };
    }

    private static int NameHint(Trace trace) =>
        trace.Channel.Name.Contains("miso", StringComparison.OrdinalIgnoreCase) ? 1
        : trace.Channel.Name.Contains("mosi", StringComparison.OrdinalIgnoreCase) ? -1
        : 0;

    /// <summary>I2C's data falls while its clock is high to start, and nine clocks a byte follow.</summary>
    private static bool IsI2c(Signal clock, Signal data)
    {
        long[] conditions =
        [
            .. data
                .Trace.Edges.ToArray()
                .Where(edge => edge < clock.Trace.End && clock.IsHighAt(edge) && clock.IsHighAt(edge - 1)),
        ];
        int[] clocks =
        [
            .. conditions
                .Zip(conditions.Skip(1))
                .Where(pair => !data.IsHighAt(pair.First))
                .Select(pair => clock.CountRises(pair.First, pair.Second)),
        ];
        return data.Trace.CountUpTo(clock.Trace.End) > 2 * conditions.Length
            && clocks.Share(count => count > 9 && count % 9 == 1) > 0.7;
    }

    /// <summary>Tries a line, high while it selects, as the chip select.</summary>
    private static Framing? FrameBy(Signal clock, double period, Signal select)
    {
        int[] all = clock.RisesPerPulse(select),
            counts = Array.FindAll(all, count => count > 0);
        double inside = clock.Rises().Where(rise => rise < select.Trace.End).Share(select.IsHighAt);
        int common = counts.Length == 0 ? 0 : counts.CountBy(count => count).MaxBy(pair => pair.Value).Key;
        int divisor = counts.Aggregate(0, (sum, count) => (int)BigInteger.GreatestCommonDivisor(sum, count));
        int wordSize =
            counts.Share(count => count % 8 == 0) >= 0.8 ? 8
            : divisor >= 4 && counts.Length >= 2 ? divisor
            : counts.Length >= 8 && counts.Share(count => count % common == 0) >= 0.9 ? common
            : 0;

        // One transfer may outlast the survey, and then there is no whole pulse to count in.
        if (
            counts.Length == 0
            && inside == 1
            && clock.Trace.IsFull
            && select.CountRises(clock.Trace.Edges[0] - (long)(64 * period), clock.Trace.Edges[0]) == 1
        )
            wordSize = 8;

        // A select moves while the clock rests. A data line, or I2S's word clock, moves in step with it.
        bool movesInPauses =
            select
                .Trace.Edges.ToArray()
                .Where(edge => edge < clock.Trace.End)
                .Share(edge =>
                    clock.CountRises(edge - (long)(0.7 * period), edge + (long)(0.7 * period)) < 2
                    && clock.CountRises(edge - (long)(3 * period), edge + (long)(3 * period)) <= 5
                ) >= 0.7;
        if (wordSize is < 4 or > 1024 || !movesInPauses || inside < (wordSize == 8 && counts.Length >= 4 ? 0.6 : 0.9))
            return null;
        bool idlesHigh =
            select.Rises().Where(rise => rise < clock.Trace.End).Share(rise => clock.IsHighAt(rise - 1)) > 0.5;
        return new Framing(
            select,
            wordSize,
            idlesHigh,
            inside + (counts.Length / (counts.Length + 1.0)) - (all.Share(count => count == 0) / 4)
        );
    }

    private static Framing? FrameByPauses(Signal clock, double period)
    {
        foreach (List<int> all in ((double[])[1.4, 4]).Select(gap => clock.RisesPerBurst(gap * period)))
        {
            // The first and last bursts may be cut.
            List<int> bursts = all.Count > 4 ? all[1..^1] : all;
            if (bursts.Count >= 2 && bursts.Share(count => count % 8 == 0) >= 0.85)
                return new Framing(null, 8, clock.IdlesHigh, 0);
            if (bursts is [> 8 and <= 32 and var size, _, _, _, _, ..] && bursts.All(count => count == size))
                return new Framing(null, size, clock.IdlesHigh, 0);
        }

        return null;
    }

    /// <summary>
    /// A data line changes at most once a clock, always after the same edge, and the other edge reads it.
    /// </summary>
    private static DataLine? Follow(Signal clock, double period, Signal? select, Trace trace)
    {
        int afterFall = 0,
            afterRise = 0,
            twice = 0,
            away = 0,
            previous = -2;
        ReadOnlySpan<long> ticks = clock.Trace.Edges;
        foreach (long edge in trace.Edges[..trace.CountUpTo(clock.Trace.End)])
        {
            int before = clock.Trace.CountUpTo(edge);
            if (
                select?.IsHighAt(edge) == false
                || before == 0
                || before == ticks.Length
                || ticks[before] - ticks[before - 1] > 1.5 * period
            )
            {
                away++;
                continue;
            }

            twice += before == previous ? 1 : 0;
            _ = clock.IsHighAfter(previous = before) ? afterRise++ : afterFall++;
        }

        int changes = afterFall + afterRise;
        return
            changes >= 2
            && Math.Max(afterFall, afterRise) >= 0.8 * changes
            && twice <= 0.1 * changes
            && away <= (4 * changes) + 4
            ? new DataLine(trace, afterFall >= afterRise, changes)
            : null;
    }

    private sealed record Framing(Signal? Select, int WordSize, bool IdlesHigh, double Score);

    private sealed record DataLine(Trace Trace, bool ReadsOnRise, int Changes);
}
