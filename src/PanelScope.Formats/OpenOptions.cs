namespace PanelScope.Formats;

/// <summary>What a capture file cannot say for itself.</summary>
public sealed record OpenOptions
{
    /// <summary>
    /// Samples a second. It replaces the rate that a file of samples states, and sets the grid for a file of times.
    /// </summary>
    public long? SampleRate { get; init; }

    /// <summary>The volts at which analog channels switch, or null to find that from the signal.</summary>
    public double? Threshold { get; init; }

    /// <summary>Set it to read the file as raw samples of this many channels, each padded to whole bytes.</summary>
    public int? RawChannels { get; init; }

    /// <summary>
    /// What the columns of a CSV file hold, from the left, such as "index,time:ms,volts:mV,skip". The other words are
    /// level, pod, hex, binary and auto. Columns that it does not reach are worked out from the file.
    /// </summary>
    public string? Columns { get; init; }
}
