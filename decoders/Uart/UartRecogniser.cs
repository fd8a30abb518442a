using System.Globalization;
using System.Numerics;

namespace PanelScope.Decoders;

/// <summary>
/// Finds lines that read as UART frames, with their rate, length, parity and inversion, and refuses what merely could.
/// </summary>
internal sealed class UartRecogniser : IRecogniser
{
    private static readonly int[] UsualRates =
    [
        50,
        75,
        110,
        150,
        300,
        600,
        1200,
        2400,
        4800,
        9600,
        14400,
        19200,
        28800,
        31250,
        38400,
        57600,
        76800,
        115200,
        187500,
        230400,
        250000,
        460800,
        500000,
        921600,
        1000000,
        1500000,
        2000000,
        3000000,
    ];

    public IEnumerable<Candidate> Recognise(Survey survey)
    {
        List<UartFit> fits =
        [
            .. survey
                .Active.Select(Fit)
                .OfType<UartFit>()
                .Where(fit => !IsClocked(fit, survey))
                .OrderByDescending(fit => fit.Values.Count),
        ];
        while (fits is [var first, ..])
        {
            // The other direction may say too little to be recognised alone.
            UartFit? second = survey
                .Signals(first.Line)
                .Select(line => new UartFit(line, first.Width, first.Payload))
                .Where(fit =>
                    fit.ValidShare >= 0.9
                    && (
                        fits.Exists(known => known.Line == fit.Line && Math.Abs((known.Width / first.Width) - 1) < 0.04)
                        || IsTerse(fit)
                    )
                )
                .MaxBy(fit => fit.Values.Count);
            fits.RemoveAll(fit => fit == first || fit.Line.Trace == second?.Line.Trace);
            yield return ToCandidate(survey, first, second);
        }
    }

    private static UartFit? Fit(Trace trace)
    {
        long[] widths = [.. trace.BothWays.SelectMany(signal => signal.Widths(high: true))];
        if (widths.Length < 8)
            return null;

        // The shortest pulses are one bit, unless they are glitches.
        return (
            from guess in new[] { widths.Quantile(0.02), widths.Quantile(0.15) }.Distinct()
            where guess >= 2
            from line in trace.BothWays
            let fit = FitLength(line, Timing.BitWidth(line, guess + 0.4))
            where LooksLikeData(fit)
            select fit
        ).MaxBy(fit => fit.ValidShare + (Rests(fit) ? 0.05 : 0) + (fit.Line.IsInverted ? 0 : 0.02));
    }

    /// <summary>Whether it spends real time between frames, which shows its idle level.</summary>
    private static bool Rests(UartFit fit)
    {
        // The start does not count: a line is low until its supply comes up.
        Trace trace = fit.Line.Trace;
        long RestAt(bool high) =>
            fit
                .Line.Widths(high)
                .Append(fit.Line.IsHighAfter(trace.Count) == high ? trace.End - trace.Edges[^1] : 0)
                .Where(width => width > 12 * fit.Width)
                .Sum();
        return RestAt(high: true) > Math.Max(RestAt(high: false), (trace.End - trace.Edges[0]) / 20);
    }

    private static UartFit FitLength(Signal line, double width)
    {
        width = new UartFit(line, width, 6) is { ValidShare: > 0.3 } rough ? rough.MeasuredWidth : width;
        UartFit[] fits = [.. Enumerable.Range(5, 6).Select(payload => new UartFit(line, width, payload))];

        // Idle time reads as more bits that are always 1, so the shortest frame that fits is right, if the values vary
        // enough to tell.
        double best = fits.Max(fit => fit.ValidShare);
        UartFit shortest = fits.First(fit => fit.ValidShare >= best - 0.03),
            usual = fits[8 - 5];
        return shortest.Payload < 8 && shortest.DistinctValues < 16 && usual.ValidShare >= best - 0.03
            ? usual
            : shortest;
    }

    /// <summary>PWM and 1-Wire give frames of one pulse, and a clock gives frames of alternating bits.</summary>
    private static bool LooksLikeData(UartFit fit) =>
        fit.ValidShare >= (fit.Frames >= 30 ? 0.85 : 0.9)
        && fit.DistinctValues >= 3
        && (fit.Payload < 10 || fit.Parity is not null)
        // Errors are believable among varied bytes. Among a few that repeat, they mean another code, such as CAN.
        && fit.Width >= 2.8
        && fit.Frames - fit.Values.Count <= Math.Max(1 + (0.02 * fit.Frames), fit.DistinctValues / 4.0)
        && fit.Values.Share(value => Changes(fit, value) >= 3) >= 0.2
        && !HasOnlyTwoLengths(fit);

    private static int Changes(UartFit fit, int value) =>
        BitOperations.PopCount((uint)((value | (1 << fit.Payload)) ^ (value << 1)));

    // Clocks, Manchester and pulse-distance codes hold a level for one or two set times. Bytes hold it for any number
    // of bits.
    private static bool HasOnlyTwoLengths(UartFit fit) =>
        fit.Line.Widths(high: false).Select(width => Math.Round(width / fit.Width)).Share(bits => bits == 1) > 0.9
        || (
            fit.Frames >= 10
            && fit.Line.Trace.BothWays.SelectMany(line => line.Widths(high: true))
                .Select(width => Math.Round(width / fit.Width))
                .Where(bits => bits <= fit.Payload)
                .Share(bits => bits <= 2) > 0.98
        );

    private static bool IsTerse(UartFit fit) =>
        fit.ValidShare == 1
        && fit.Line.IdlesHigh
        && fit.Values.Any(value => Changes(fit, value) >= 3)
        && !HasOnlyTwoLengths(fit);

    /// <summary>
    /// The data line of I2C or SPI can pass for frames, but another line then ticks with each of its bits.
    /// </summary>
    private static bool IsClocked(UartFit fit, Survey survey) =>
        survey.Active.Any(other =>
            other != fit.Line.Trace
            && Timing.ClockPeriod(other) is { Regularity: > 0.6 } clock
            && (clock.Regularity < 0.999 || other.Edges[0] - other.Start > 2 * clock.Samples)
            && Math.Abs((clock.Samples / fit.Width) - 1) < 0.25
            && fit.Starts.Where(start => start < other.End)
                .Share(start =>
                    new Signal(other, false).CountRises(start, start + (long)(fit.Payload * fit.Width))
                    >= fit.Payload / 2
                ) > 0.7
        );

    private static Candidate ToCandidate(Survey survey, UartFit first, UartFit? second)
    {
        double measured = survey.SampleRate / first.MeasuredWidth;
        int usual = UsualRates.MinBy(rate => Math.Abs(Math.Log(rate / measured)));
        long baud = Math.Abs((usual / measured) - 1) < 0.025 ? usual : Math.Max(1, (long)Units.Round(measured, 4));

        // Which way a line goes is not in its signal. Its name is the only hint.
        UartFit?[] pair =
            second is null || first.Line.Trace.Channel.Index < second.Line.Trace.Channel.Index
                ? [first, second]
                : [second, first];
        bool Named(UartFit? fit, string role) =>
            fit?.Line.Trace.Channel.Name.Contains(role, StringComparison.OrdinalIgnoreCase) == true;
        if ((Named(pair[0], "tx") && !Named(pair[1], "tx")) || (Named(pair[1], "rx") && !Named(pair[0], "rx")))
            Array.Reverse(pair);

        var wiring = new UartWiring(pair[0]?.Line, pair[1]?.Line, baud);
        List<(string, string)> options = [.. wiring.Options];
        int dataBits = first.Payload - (first is { Parity: not null, Payload: > 5 } ? 1 : 0);
        if (dataBits != 8)
            options.Add((Uart.DataBits.Id, dataBits.ToString(CultureInfo.InvariantCulture)));
        if (dataBits < first.Payload)
            options.Add((Uart.Parity.Id, first.Parity!));
        return new Candidate(
            survey.Stack(Uart.Descriptor, wiring.Lines, options),
            0.9 * first.ValidShare * (1 - (1.0 / (1 + first.Values.Count)))
        )
        {
            Caveat = second is null ? null : "the signals do not say which line is rx",
        };
    }
}
