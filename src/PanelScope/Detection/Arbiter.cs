namespace PanelScope;

/// <summary>Weighs the candidates that claim the same lines. Each recogniser knows only its own bus.</summary>
internal sealed class Arbiter(Capture capture)
{
    // A panel whose frames make up this much of the traffic is the better account, even beside a plain bus.
    private const double MostOfTheTraffic = 0.5;

    // A few frames among ten times as much other traffic are what chance gives on some other bus.
    private const double TraceOfTheTraffic = 0.1;

    // A short capture of a real bus may have caught just its bad moment.
    private const int FewestFaultsToJudge = 10;

    /// <param name="panels">Strongest first.</param>
    /// <param name="plain">The plain buses, strongest first.</param>
    /// <param name="survey">What they were found in.</param>
    public Detection Weigh(List<Candidate> panels, List<Candidate> plain, Survey survey)
    {
        List<Candidate> buses = plain.FindAll(bus => bus.Strength > Strength.Possible && !IsOutranked(bus, plain));
        buses = [.. buses.SkipWhile(bus => IsMostlyDamage(bus, survey))];
        List<Candidate> standing = panels.FindAll(panel => Stands(panel, buses));
        if (standing.Count > 0)
            return new Detection(standing, survey);

        IEnumerable<Candidate> possiblePanels = panels.Where(panel => IsWorthOffering(panel, buses));
        IEnumerable<Candidate> possibleBuses = buses.Count > 0 ? [] : plain;
        return new Detection(buses, survey) { Possibilities = [.. possiblePanels, .. possibleBuses] };
    }

    /// <summary>
    /// A plain bus that decodes to little but faults is far more likely some other bus than a broken one.
    /// </summary>
    private static bool IsMostlyDamage(Candidate bus, Survey survey)
    {
        var score = new Score();
        survey.Decode(bus.Stack, score);
        return score.Faults >= FewestFaultsToJudge && score.Faults > MostOfTheTraffic * score.Whole;
    }

    private static Strictness StrictnessOf(Candidate bus) => bus.Stack.Top.Recogniser!.Strictness;

    private bool IsOutranked(Candidate bus, List<Candidate> others) =>
        RivalsOf(bus, others).Any(rival => rival.Strength > Strength.Possible && RankOf(rival) > RankOf(bus));

    // Upside down, crosstalk between two lines that rest high looks like starts and stops. Real I2C is seldom so wired.
    private int RankOf(Candidate bus) => IsInvertedI2c(bus) ? -1 : (int)StrictnessOf(bus);

    private bool IsInvertedI2c(Candidate bus) =>
        StrictnessOf(bus) == Strictness.Addressed
        && bus.Stack.Wiring.Values.Any(name => Wire.Resolve(capture, name).IsInverted);

    private bool Stands(Candidate panel, List<Candidate> buses) =>
        panel.Strength switch
        {
            Strength.Certain => true,
            Strength.Likely => panel.Explained >= TraceOfTheTraffic && IsWorthOffering(panel, buses),
            _ => false,
        };

    /// <summary>Whether no plain bus on its lines is clearly the better account.</summary>
    private bool IsWorthOffering(Candidate panel, List<Candidate> buses) =>
        RivalsOf(panel, buses)
            .Where(rival => !IsInvertedI2c(rival))
            .All(rival =>
                StrictnessOf(rival) < Strictness.Addressed
                && panel.Explained >= Math.Min(MostOfTheTraffic, rival.Explained)
            );

    private IEnumerable<Candidate> RivalsOf(Candidate candidate, List<Candidate> others) =>
        others.Where(other => ChannelsOf(other).Intersect(ChannelsOf(candidate)).Any());

    private IEnumerable<CaptureChannel> ChannelsOf(Candidate candidate) =>
        candidate.Stack.Wiring.Values.Select(name => Wire.Resolve(capture, name).Channel);
}
