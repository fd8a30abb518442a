using System.Globalization;

namespace PanelScope.Decoders;

/// <summary>Turns the evidence for a bus into the decoder's channels and options.</summary>
internal static class SpiWiring
{
    // These only rank candidates. A select is more proof than pauses, and data more than none.
    private const double ConfidenceWithSelect = 0.9;
    private const double ConfidenceWithPauses = 0.7;
    private const double ConfidenceWithoutData = 0.6;
    private const double ConfidenceOfPossibility = 0.3;
    private const double LeadOfUsualMode = 0.02;

    private const string DirectionCaveat = "the signals do not say which way a data line goes, or which bit is first";
    private const string StillDataCaveat = "no line changes within a word, so the data line and the mode are guesses";

    public static bool IsNamedData(Trace trace) => IsNamed(trace, Spi.Mosi) || IsNamed(trace, Spi.Miso);

    /// <summary>The likeliest reading comes first.</summary>
    public static IEnumerable<Candidate> Candidates(Survey survey, SpiEvidence evidence, Strength strength)
    {
        SpiFraming framing = evidence.Framing;
        Trace[] data = evidence.Data.Count > 0 ? [.. evidence.Data.Select(line => line.Trace)] : StillLine(survey);
        if (data.Length == 0)
            return [];

        Candidate Reading(bool readsOnRise, double lead) =>
            new(
                survey.Stack(Spi.Descriptor, Wires(framing, data), Options(framing, readsOnRise)),
                Confidence(evidence, strength) + lead
            )
            {
                Strength = strength,
                Caveat = evidence.Data.Count > 0 ? DirectionCaveat : StillDataCaveat,
            };

        Candidate found = Reading(ReadsOnRise(evidence), lead: 0);

        // Software may set clock and data in one write. Both edges then read the same, and it most likely means mode 0.
        bool isSetWithClock =
            framing is { IdlesHigh: false, Select: null }
            && evidence.Data.All(line => line is { ReadsOnRise: false, ChangesOnlyOnOtherEdge: true });
        return isSetWithClock ? [Reading(readsOnRise: true, LeadOfUsualMode), found] : [found];
    }

    private static double Confidence(SpiEvidence evidence, Strength strength)
    {
        if (strength == Strength.Possible)
            return ConfidenceOfPossibility;
        if (evidence.Data.Count == 0)
            return ConfidenceWithoutData;
        return evidence.Framing.Select is null ? ConfidenceWithPauses : ConfidenceWithSelect;
    }

    /// <summary>Some chips answer just after the edge that reads them, so the controller's line decides.</summary>
    private static bool ReadsOnRise(SpiEvidence evidence)
    {
        if (evidence.Data.Count == 0)
            return !evidence.Framing.IdlesHigh;

        SpiLineReading? named = evidence.Data.FirstOrDefault(line => IsNamed(line.Trace, Spi.Mosi));
        return (named ?? evidence.Data[0]).ReadsOnRise;
    }

    /// <summary>The decoder needs a data line, even where all that it can read is one level.</summary>
    private static Trace[] StillLine(Survey survey) =>
        [.. survey.Traces.Where(trace => trace.Count == 0).OrderByDescending(IsNamedData).Take(1)];

    private static List<(DecoderChannel Role, Signal Signal)> Wires(SpiFraming framing, Trace[] data)
    {
        Trace[] mosiFirst =
        [
            .. data.OrderByDescending(trace => IsNamed(trace, Spi.Mosi))
                .ThenBy(trace => IsNamed(trace, Spi.Miso))
                .ThenBy(trace => trace.Channel.Index),
        ];
        bool hasOnlyMiso = data is [var only] && IsNamed(only, Spi.Miso);
        SpiSide[] sides = hasOnlyMiso ? [Spi.Miso] : [Spi.Mosi, Spi.Miso];

        List<(DecoderChannel Role, Signal Signal)> wires = [(Spi.Clock, framing.Clock.Signal)];
        foreach ((SpiSide side, Trace trace) in sides.Zip(mosiFirst))
            wires.Add((side.Channel, new Signal(trace, IsInverted: false)));
        if (framing.Select is { } select)
            wires.Add((Spi.Select, select with { IsInverted = false }));
        return wires;
    }

    private static List<(string Name, string Value)> Options(SpiFraming framing, bool readsOnRise)
    {
        bool idlesHigh = framing.IdlesHigh;
        List<(string Name, string Value)> options =
        [
            (Spi.ClockPolarity.Id, idlesHigh ? "1" : "0"),
            (Spi.ClockPhase.Id, idlesHigh == readsOnRise ? "1" : "0"),
        ];
        if (framing.Select is { IsInverted: false })
            options.Add((Spi.SelectPolarity.Id, Spi.ActiveHigh));
        if (!framing.Words.IsBytes)
            options.Add((Spi.WordSize.Id, framing.Words.Size.ToString(CultureInfo.InvariantCulture)));
        return options;
    }

    private static bool IsNamed(Trace trace, SpiSide side) =>
        trace.Channel.Name.Contains(side.Channel.Id, StringComparison.OrdinalIgnoreCase);
}
