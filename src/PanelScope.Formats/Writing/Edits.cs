namespace PanelScope.Formats;

/// <summary>What to change in a capture.</summary>
public sealed record Edits
{
    /// <summary>The channels to keep, with any new names, such as "D0,D2-D4,D7=CLK". Null keeps all.</summary>
    public string? Channels { get; init; }

    /// <summary>
    /// Whether the chosen channels keep their bits, as in sigrok. Otherwise they are numbered anew in the order given.
    /// </summary>
    public bool KeepsPlaces { get; init; }

    /// <summary>The channels to invert, by their old or their new names.</summary>
    public IReadOnlyList<string> Inverted { get; init; } = [];

    /// <summary>Whether analog channels give up their volts, and are written as logic channels.</summary>
    public bool IsLogicOnly { get; init; }

    /// <summary>The time in seconds at which to begin. It becomes time 0.</summary>
    public decimal? From { get; init; }

    /// <summary>The time in seconds at which to end.</summary>
    public decimal? To { get; init; }

    /// <summary>The rate to resample at. Null keeps the rate.</summary>
    public long? Rate { get; init; }
}
