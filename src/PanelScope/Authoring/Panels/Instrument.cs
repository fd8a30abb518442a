namespace PanelScope.Authoring;

/// <summary>
/// What a panel decoder knows besides its protocol. Reports, diagnosis and synthesis know instruments only through
/// this.
/// </summary>
public sealed record Instrument
{
    /// <summary>Its panel, which may depend on the decoder's options.</summary>
    public required Func<StackLayer, PanelLayout> Layout { get; init; }

    /// <summary>Set for a chip whose glass a panel file describes.</summary>
    public MappedChip? Chip { get; init; }

    /// <summary>The connector, as its service manual names it.</summary>
    public required string Connector { get; init; }

    /// <summary>Its pinout. The verdict goes by the roles to tell which side is silent.</summary>
    public required IReadOnlyList<BusLine> Lines { get; init; }

    /// <summary>Bits a second on the bus, as documented; null where it is uneven or not known.</summary>
    public double? NominalBitRate { get; init; }

    /// <summary>
    /// Seconds from one refresh of a multiplexed display to the next; null for a display that holds its own text.
    /// </summary>
    public double? RefreshSeconds { get; init; }

    /// <summary>The sample rate to advise, in samples a second.</summary>
    public required long AdvisedSampleRate { get; init; }

    /// <summary>What can hurt the repairer or the analyzer.</summary>
    public string? Hazard { get; init; }

    /// <summary>Who worked out the protocol.</summary>
    public required string Credit { get; init; }

    /// <summary>The indicators by which it reports an error of its own.</summary>
    public IReadOnlyList<string> ErrorIndicators { get; init; } = [];

    /// <summary>
    /// Whether a displayed text is one of its error messages, beyond the words that any instrument uses.
    /// </summary>
    public Func<string, bool> IsErrorText { get; init; } = _ => false;

    /// <summary>
    /// Whether a program drives its lines one by one, so that a real pulse can be far shorter than a bit.
    /// </summary>
    public bool MayHaveShortPulses { get; init; }

    /// <summary>Whether the bus reports keys coming up, without which a held key cannot be seen.</summary>
    public bool ReportsKeyRelease { get; init; }

    /// <summary>
    /// A screen as a number and its unit, for a panel that shows units by indicators or writes O for 0.
    /// </summary>
    public Func<Screen, string> ReadingText { get; init; } = screen => screen.ReadingText ?? screen.Text;

    /// <summary>How scripts become its signals. Without it, no script can name the instrument.</summary>
    public Func<Waveform, PanelEncoder>? CreateEncoder { get; init; }
}

/// <summary>One signal of a panel connector.</summary>
/// <param name="Channel">The id of the decoder channel that reads it, or null if none does (ground, reset).</param>
/// <param name="Signal">Its name on the schematic.</param>
/// <param name="Pin">Where it is on the connector.</param>
/// <param name="Role">What it carries.</param>
public sealed record BusLine(string? Channel, string Signal, string Pin, LineRole Role);

/// <summary>What a signal of a panel connector is for.</summary>
public enum LineRole
{
    /// <summary>Data from the CPU to the panel.</summary>
    CpuData,

    /// <summary>Data from the panel to the CPU.</summary>
    PanelData,

    /// <summary>The clock of the data.</summary>
    Clock,

    /// <summary>A select, a latch, a reset or the like.</summary>
    Control,

    /// <summary>The CPU pulls it low to speak, and the clock runs only once the panel is ready.</summary>
    Request,

    /// <summary>Where the analyzer's ground goes.</summary>
    Ground,
}
