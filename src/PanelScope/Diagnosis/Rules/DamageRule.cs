namespace PanelScope;

/// <summary>Gives a finding for each code of fault that no cause accounts for, worded by its share.</summary>
internal static class DamageRule
{
    // With less than one frame in a hundred lost, the next one mends the display before anybody sees it.
    private const double RareShare = 0.01;
    private const double MostShare = 0.5;

    public static bool IsRare(long faults, long frames) => faults < RareShare * frames;

    public static void Apply(Evidence evidence, FindingList findings)
    {
        string[] codes = [.. findings.UnexplainedCodes];
        string[] causes = Array.FindAll(codes, code => !codes.Contains(evidence.Faults.CauseOf(code)));
        long damage = causes.Where(code => code != FaultCode.UnknownCommand).Sum(code => evidence.Faults[code].Count);
        bool isRare = IsRare(damage, evidence.Traffic.Frames);
        foreach (string code in causes)
        {
            IEnumerable<string> symptoms = codes.Where(other => evidence.Faults.CauseOf(other) == code);
            findings.AddCause(Describe(evidence, code, isRare).Covering(evidence.Faults[code]), symptoms);
        }
    }

    private static Finding Describe(Evidence evidence, string code, bool isRare)
    {
        string seen = Seen(evidence, code);
        if (code == FaultCode.UnknownCommand)
        {
            const string Title = "Some commands are not in the published protocol.";
            const string Comfort = "Other firmware may send them, so this need be no fault.";
            return new Finding(code, Severity.Note, Title, seen, Comfort);
        }

        if (code == FaultCode.Settings)
        {
            const string Title = "The decoder's settings do not fit this bus.";
            string remedy = $"Leave out {Term.Stacks}, and they are found.";
            return new Finding(code, Severity.Warning, Title, seen, remedy) { RulesOutGood = true };
        }

        var words = DamageWords.Of(code);
        long count = evidence.Faults[code].Count;
        if (isRare)
        {
            string title = $"The bus works, but {(count == 1 ? "once" : "now and then")} {words.One}.";
            string advice = $"So little can come from the probing. {words.Advice}";
            return new Finding(code, Severity.Warning, title, seen, advice) { RulesOutGood = true };
        }

        // Wrong settings spoil most words of a plain bus, and nothing but the user vouches for them.
        bool isMost = count > 1 && count > MostShare * evidence.Traffic.Frames;
        string settings = isMost && evidence.Instrument is null ? "Check the decoder's settings. " : "";
        return new Finding(code, Severity.Fault, isMost ? words.Most : words.Some, seen, settings + words.Advice);
    }

    private static string Seen(Evidence evidence, string code)
    {
        Tally faults = evidence.Faults[code];
        string example = faults.Count > 1 ? $"The first: {faults.Example}" : faults.Example;
        bool mayBeOfTheRate = code is FaultCode.Parity or FaultCode.Framing or FaultCode.BitSlip;
        string rate = mayBeOfTheRate ? BusRate.Describe(evidence) : "";
        return $"Seen {faults.When(evidence.Rate)}{Share(evidence, faults.Count)}. {example}.{rate}";
    }

    private static string Share(Evidence evidence, long faults)
    {
        long frames = evidence.Traffic.Frames;
        if (frames == 0)
            return "";

        string all = Units.Count(frames, evidence.Instrument is null ? "word" : "frame");
        // One frame can have several faults.
        if (faults > frames)
            return $", in {all}";
        if (IsRare(faults, frames))
            return FormattableString.Invariant($", in {all} (1 in {frames / faults})");
        return FormattableString.Invariant($", in {all} ({100.0 * faults / frames:0.##} per 100)");
    }
}
