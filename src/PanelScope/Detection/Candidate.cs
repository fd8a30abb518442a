namespace PanelScope;

/// <summary>One account of what a capture holds.</summary>
public sealed class Candidate
{
    private const int ConfidenceDecimals = 2;

    internal Candidate(DecoderStack stack, double confidence)
    {
        Stack = stack;
        Confidence = Math.Round(confidence, ConfidenceDecimals);
    }

    /// <summary>The decoder with the wiring and options that were found.</summary>
    public DecoderStack Stack { get; }

    /// <summary>From 0 to 1. It ranks candidates, and is no probability.</summary>
    public double Confidence { get; }

    internal Strength Strength { get; init; } = Strength.Likely;

    /// <summary>From 0 to 1, how much of the traffic on its lines it accounts for.</summary>
    internal double Explained { get; init; } = 1;

    /// <summary>Whether the rest of the capture cannot add a line to it, so that detection may stop reading.</summary>
    internal bool IsSettled { get; init; }

    /// <summary>What the signals could not tell, for the user.</summary>
    internal string? Caveat { get; init; }

    /// <summary>A later sample from which another survey may show a line that it lacks.</summary>
    internal long? LookAgainFrom { get; set; }

    internal Candidate WithStack(DecoderStack stack) =>
        new(stack, Confidence)
        {
            Strength = Strength,
            Explained = Explained,
            IsSettled = IsSettled,
            Caveat = Caveat,
        };
}

/// <summary>How far the signals bear a candidate out.</summary>
internal enum Strength
{
    /// <summary>There is too little to tell. It is offered to the user, and never taken.</summary>
    Possible,

    /// <summary>It is taken, unless a plain bus explains the same lines better.</summary>
    Likely,

    /// <summary>It has whole frames that neither chance nor another bus would give.</summary>
    Certain,
}
