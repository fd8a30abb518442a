namespace PanelScope;

/// <summary>One reading of what a capture holds.</summary>
public sealed class Candidate
{
    internal Candidate(DecoderStack stack, double confidence) =>
        (Stack, Confidence) = (stack, Math.Round(confidence, 2));

    /// <summary>The decoder with the wiring and options that were found.</summary>
    public DecoderStack Stack { get; }

    /// <summary>From 0 to 1. It ranks candidates, and is no probability.</summary>
    public double Confidence { get; }

    /// <summary>Whether the rest of the capture cannot add a line to it, so that detection may stop reading.</summary>
    internal bool IsSettled { get; init; }

    /// <summary>What the signals could not tell, for the user.</summary>
    internal string? Caveat { get; init; }
}
