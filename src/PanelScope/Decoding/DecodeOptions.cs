namespace PanelScope;

/// <summary>Which part of a capture to decode, and how to follow or stop the work.</summary>
public sealed record DecodeOptions
{
    /// <summary>The first sample whose results are wanted.</summary>
    public long From { get; init; }

    /// <summary>Results that start at or after this sample are left out.</summary>
    public long To { get; init; } = long.MaxValue;

    /// <summary>Told the share of the work that is done, from 0 to 1, on the thread that decodes.</summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>Stops the work with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>The channels that a pass without stacks shows its sink. By default, the first 64.</summary>
    internal IReadOnlyList<CaptureChannel>? Channels { get; init; }

    /// <summary>Gives the first place after a sample at which a block must end.</summary>
    internal Func<long, long>? NextBreak { get; init; }

    internal Interpretation Interpretation { get; init; }
}

/// <summary>Which stacks of a pass are shielded from power events and spikes.</summary>
internal enum Interpretation
{
    /// <summary>None. Every decoder reads the edges as they were recorded, as sigrok's would.</summary>
    None,

    /// <summary>Those with a panel on top.</summary>
    Panels,

    /// <summary>Those with a panel or a plain bus on top. A plain bus then gives a timeline too.</summary>
    AllBuses,
}
