namespace PanelScope;

/// <summary>What to analyse, where the defaults do not do.</summary>
public sealed record AnalysisOptions
{
    /// <summary>
    /// The decoders to run. With none, the bus is detected. So are the channels of a stack that names none.
    /// </summary>
    public IReadOnlyList<DecoderStack> Stacks { get; init; } = [];

    /// <summary>The channels in which to look for a bus, such as "D0,D4-D7". By default, the first 64.</summary>
    public string? Channels { get; init; }

    /// <summary>The time in seconds from which results are wanted.</summary>
    public decimal? From { get; init; }

    /// <summary>Results that start at or after this time in seconds are left out.</summary>
    public decimal? To { get; init; }

    /// <summary>Given each of <see cref="Analysis.Notes"/> as soon as it is known.</summary>
    public Action<string>? OnNote { get; init; }

    /// <summary>Told the share of each pass that is done, from 0 to 1, on the thread that decodes.</summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>Stops the work with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; init; }
}
