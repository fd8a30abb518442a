namespace PanelScope.Decoders;

/// <summary>Takes the reading of the four wires whose commands make most sense for this chip.</summary>
internal sealed class Ssd1306SpiRecogniser : IRecogniser
{
    // Chance gives a page and both halves of a column in three bytes once in 1,400 tries, and twice running never.
    private const int MinPagedWrites = 2;

    private static string FamilyCaveat =>
        "the capture has only commands that the ST7565 shares; "
        + $"for an LCD, {Term.Stacks.With("st7565")} shows the same picture";

    public IEnumerable<Candidate> Recognise(Survey survey)
    {
        Reading? best = FourWireFinder
            .Find(survey)
            .Select(wiring => new Reading(wiring, Weigh(wiring.Bytes)))
            .Where(reading => reading.Strength is not null)
            .MaxBy(reading => (reading.Strength, reading.Evidence.Weight));
        return best is null ? [] : [ToCandidate(survey, best)];
    }

    private static Ssd1306Evidence Weigh(FourWireByte[] bytes)
    {
        var evidence = new Ssd1306Evidence();
        foreach (FourWireByte sent in bytes)
        {
            if (sent.IsData)
                evidence.AddData();
            else
                evidence.AddCommand(sent.Value);
        }

        return evidence;
    }

    private static Candidate ToCandidate(Survey survey, Reading reading)
    {
        // These only rank candidates.
        const double OwnConfidence = 0.95;
        const double SharedConfidence = 0.6;

        bool isOwn = reading.Evidence.IsOfThisFamily;
        DecoderStack stack = survey.Stack(Ssd1306.Descriptor, reading.Wiring.Roles);
        return new Candidate(stack, isOwn ? OwnConfidence : SharedConfidence)
        {
            Strength = reading.Strength!.Value,
            IsSettled = isOwn && reading.Wiring is { HasData: true, Select: not null },
            Caveat = isOwn ? null : FamilyCaveat,
        };
    }

    private sealed record Reading(FourWireWiring Wiring, Ssd1306Evidence Evidence)
    {
        public Strength? Strength =>
            Evidence switch
            {
                { IsOfThisFamily: true } => Authoring.Strength.Certain,
                { Foreign: > 0 } or { IsTooWide: true } or { LeavesModifyOpen: true } => null,
                { PagedWrites: >= MinPagedWrites } => Authoring.Strength.Likely,
                { PagedWrites: > 0 } => Authoring.Strength.Possible,
                _ => null,
            };
    }
}
