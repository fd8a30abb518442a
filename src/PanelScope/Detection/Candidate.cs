namespace PanelScope;

/// <summary>One account of what a capture holds.</summary>
public sealed class Candidate
{
    private const int ConfidenceDecimals = 2;

    /// <summary>A stack that a recogniser has found, with a confidence from 0 to 1.</summary>
    public Candidate(DecoderStack stack, double confidence)
    {
        Stack = stack;
        Confidence = Math.Round(confidence, ConfidenceDecimals);
    }

    /// <summary>The decoder with the wiring and options that were found.</summary>
    public DecoderStack Stack { get; }

    /// <summary>From 0 to 1. It ranks candidates, and is no probability.</summary>
    public double Confidence { get; }

    /// <summary>Whether it is taken, or only offered.</summary>
    public Strength Strength { get; init; } = Strength.Likely;

    /// <summary>From 0 to 1, how much of the traffic on its lines it accounts for.</summary>
    public double Explained { get; init; } = 1;

    /// <summary>Whether the rest of the capture cannot add a line to it, so that detection may stop reading.</summary>
    public bool IsSettled { get; init; }

    /// <summary>What the signals could not tell, for the user.</summary>
    public string? Caveat { get; init; }

    /// <summary>A later sample from which another survey may show a line that it lacks.</summary>
    public long? LookAgainFrom { get; init; }

    internal Candidate WithStack(DecoderStack stack) =>
        new(stack, Confidence)
        {
            Strength = Strength,
            Explained = Explained,
            IsSettled = IsSettled,
            Caveat = Caveat,
        };
}
