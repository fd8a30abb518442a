namespace PanelScope;

/// <summary>
/// Everything about a decoder but its state machine. Help, stacks, detection and plugins all follow from it.
/// </summary>
public sealed class DecoderDescriptor
{
    internal const string Logic = "logic";

    /// <summary>The name used in a stack, such as "uart".</summary>
    public required string Id { get; init; }

    /// <summary>A short name for people, such as "HP 34970A".</summary>
    public required string Name { get; init; }

    /// <summary>One sentence on what it decodes.</summary>
    public string Description { get; init; } = "";

    /// <summary>The decoder it is stacked on, or null if it reads logic channels itself.</summary>
    public DecoderDescriptor? Base { get; init; }

    /// <summary>The options that <see cref="Base"/> gets when this decoder is named alone.</summary>
    public IReadOnlyDictionary<string, string> BaseOptions { get; init; } = new Dictionary<string, string>();

    /// <summary>The logic channels it reads. A stacked decoder has none.</summary>
    public IReadOnlyList<DecoderChannel> Channels { get; init; } = [];

    /// <summary>Its options.</summary>
    public IReadOnlyList<DecoderOption> Options { get; init; } = [];

    /// <summary>Its rows, which hold all of its annotation classes.</summary>
    public required IReadOnlyList<AnnotationRow> Rows { get; init; }

    /// <summary>Makes a state machine for one pass over a capture.</summary>
    public required Func<DecoderContext, ProtocolDecoder> Create { get; init; }

    internal IEnumerable<AnnotationClass> Classes => Rows.SelectMany(row => row.Classes);

    /// <summary>The same decoder, under the same id, for each further bus on which its chip can sit.</summary>
    public IReadOnlyList<DecoderDescriptor> OnOtherBuses { get; init; } = [];

    /// <summary>The decoder for each of its buses, the usual one first.</summary>
    internal IEnumerable<DecoderDescriptor> Forms => OnOtherBuses.Prepend(this);

    /// <summary>Its id, with the bus after it if it is one of another's <see cref="OnOtherBuses"/>.</summary>
    public string FormId
    {
        get => field ?? Id;
        init;
    }

    /// <summary>The names of its binary outputs.</summary>
    public IReadOnlyList<string> Binaries { get; init; } = [];

    /// <summary>Whether it gives bare words, such as <c>uart</c>, and knows nothing of what they mean.</summary>
    internal bool IsPlainBus => PlainBus is not null;

    /// <summary>Whether it is a panel or a plain bus of ours.</summary>
    internal bool HasTimeline => Instrument is not null || IsPlainBus;

    /// <summary>
    /// Optional channels of a stacked decoder that its base knows nothing of. Only the verdict reads them.
    /// </summary>
    public IReadOnlyList<DecoderChannel> SideChannels { get; init; } = [];

    /// <summary>What it takes, in sigrok's terms: "logic", or an output of the decoder beneath.</summary>
    internal IReadOnlyList<string> Inputs
    {
        get => field ?? [Base?.Id ?? Logic];
        init;
    }

    internal IReadOnlyList<string> Outputs
    {
        get => field ?? [Id];
        init;
    }

    /// <summary>For a bus with a clock line, whether its options have the data read as the clock falls.</summary>
    public Func<StackLayer, bool> ReadsOnFallingClock { get; init; } = _ => false;

    /// <summary>How to tell its bus from the signals alone.</summary>
    public IRecogniser? Recogniser { get; init; }

    /// <summary>Set for a decoder that gives bare words, such as <c>uart</c>.</summary>
    public PlainBus? PlainBus { get; init; }

    /// <summary>Set for a decoder of a front panel.</summary>
    public Instrument? Instrument { get; init; }
}

/// <summary>A logic channel that a decoder reads.</summary>
/// <param name="Id">Its name in a stack, such as "rx".</param>
/// <param name="Description">What it carries.</param>
/// <param name="IsOptional">Whether the decoder works without it.</param>
public sealed record DecoderChannel(string Id, string Description, bool IsOptional = false)
{
    /// <summary>What it carries. Spikes and power events are told from traffic by this.</summary>
    public ChannelKind Kind { get; init; }

    /// <summary>Whether two sides take turns to drive it, which leaves short pulses while the clock is low.</summary>
    public bool ChangesHands { get; init; }

    internal bool IsClock => Kind == ChannelKind.Clock;

    /// <summary>The option, if there is one, that makes the decoder read this channel upside down.</summary>
    public DecoderOption? InvertOption { get; init; }
}
