namespace PanelScope;

/// <summary>What detection found, best first, and the signals it went by.</summary>
internal sealed record Detection(IReadOnlyList<Candidate> Candidates, Survey Survey)
{
    // Confidences that differ by less than this say nothing about which is right.
    private const double TooCloseToTell = 0.15;

    /// <summary>What the capture could hold, where there is too little to tell.</summary>
    public IReadOnlyList<Candidate> Possibilities { get; init; } = [];

    /// <summary>Whether the survey has what look like spikes, or chatter of the supply.</summary>
    public bool IsRough { get; init; }

    /// <summary>Set if the budget ran out with more to look at: where the last survey ended.</summary>
    public long? CutShortAt { get; init; }

    /// <summary>The candidates that are too close to the best to rule out.</summary>
    public IEnumerable<Candidate> RunnersUp =>
        Candidates.Skip(1).Where(candidate => candidate.Confidence >= Candidates[0].Confidence - TooCloseToTell);

    /// <summary>For a user who has named the decoder, even a possibility is better than nothing.</summary>
    public Candidate? BestGuess => Candidates.Concat(Possibilities).FirstOrDefault();
}
