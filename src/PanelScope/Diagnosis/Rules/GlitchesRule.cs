namespace PanelScope;

/// <summary>Tells of spikes. They come from the probing as a rule, so they are never a fault.</summary>
internal static class GlitchesRule
{
    private const string CheckLeads = "Shorten the ground lead, and keep the probe leads apart.";

    public static Finding? Find(Evidence evidence)
    {
        IReadOnlyList<WiredLine> lines = evidence.Lines.All;
        WiredLine[] spiky = [.. lines.Where(line => !line.IgnoredSpikes.IsEmpty || !line.DoubtfulSpikes.IsEmpty)];
        if (spiky.Length == 0)
            return null;

        Tally[] tallies = [.. spiky.SelectMany(SpikesOf).Where(tally => !tally.IsEmpty)];
        bool isInDoubt = Array.Exists(spiky, line => !line.DoubtfulSpikes.IsEmpty);
        long first = tallies.Min(tally => tally.First);
        string[] sentences = [.. Describe(evidence, spiky), $"The first is at {evidence.Time(first)}."];
        return new Finding(
            FindingCode.Glitches,
            Severity.Warning,
            Title(evidence, spiky, isInDoubt),
            string.Join(' ', sentences),
            CheckLeads + DeglitchAdvice(evidence)
        )
        {
            Count = tallies.Sum(tally => tally.Count),
            First = first,
            Last = tallies.Max(tally => tally.Last),
            IsOfTheCapture = isInDoubt,
            RulesOutGood = isInDoubt,
        };
    }

    /// <summary>
    /// The time with which deglitching ignores the same spikes. That acts on every line, so there is none if one of
    /// them has real pulses as short.
    /// </summary>
    public static string? Deglitch(Evidence evidence)
    {
        long widest = evidence.Lines.All.Select(line => line.WidestIgnoredSpike).DefaultIfEmpty().Max();
        if (widest == 0 || evidence.Lines.All.Any(line => line.Watch.ShortestPulse <= widest))
            return null;
        return DeglitchTime.For(widest, evidence.Rate);
    }

    private static Tally[] SpikesOf(WiredLine line) => [line.IgnoredSpikes, line.DoubtfulSpikes];

    private static string Title(Evidence evidence, WiredLine[] spiky, bool isInDoubt)
    {
        string names = string.Join(", ", spiky.Select(line => line.Wire.Channel.Name));
        if (!isInDoubt)
            return $"There are spikes on {names}, which were ignored. They may come from the probing.";
        string carried = evidence.Instrument is null ? "data" : "text";
        return $"There are spikes on {names}, which put the {carried} in doubt. They may come from the probing.";
    }

    private static IEnumerable<string> Describe(Evidence evidence, WiredLine[] spiky)
    {
        string ignored = CountByLine(spiky, line => line.IgnoredSpikes);
        double seconds = evidence.Seconds(spiky.Max(line => line.WidestIgnoredSpike));
        string widest = seconds > 0 ? Units.Time(Units.Round(seconds, 3)) : "";
        if (ignored.Length > 0)
            yield return $"Ignored without being asked, and {widest} long at most: {ignored}.";

        string doubtful = CountByLine(spiky, line => line.DoubtfulSpikes);
        if (doubtful.Length > 0)
            yield return $"Too like real pulses to be ignored, so they may have changed bits: {doubtful}.";
    }

    private static string CountByLine(WiredLine[] lines, Func<WiredLine, Tally> spikesOf)
    {
        IEnumerable<string> counts = lines
            .Where(line => !spikesOf(line).IsEmpty)
            .Select(line => $"{Units.Count(spikesOf(line).Count, "spike")} on {line.Name}");
        return string.Join(", ", counts);
    }

    private static string DeglitchAdvice(Evidence evidence) =>
        Deglitch(evidence) is { } time ? $" The same spikes are ignored with {Term.Deglitch.With(time)}." : "";
}
