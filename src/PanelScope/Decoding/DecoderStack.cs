namespace PanelScope;

/// <summary>Decoders that feed one another, with their options and the channels that the lowest one reads.</summary>
public sealed class DecoderStack
{
    /// <summary>Before a channel's name, it has the channel read upside down.</summary>
    internal const char Inverted = '~';

    private DecoderStack(IReadOnlyList<StackLayer> layers, IReadOnlyDictionary<string, string> wiring) =>
        (Layers, Wiring) = (layers, wiring);

    /// <summary>The decoder whose results are the point of the stack.</summary>
    public DecoderDescriptor Top => Layers[^1].Decoder;

    /// <summary>The capture channel (a name or an index) for each channel id of the lowest decoder. Empty if it is yet to be found.</summary>
    public IReadOnlyDictionary<string, string> Wiring { get; }

    /// <summary>Lowest first.</summary>
    internal IReadOnlyList<StackLayer> Layers { get; }

    internal DecoderDescriptor Bottom => Layers[0].Decoder;

    /// <summary>How its panel looks, if it has one.</summary>
    internal PanelLayout? Layout => Top.Instrument?.Layout(Layers[^1]);

    /// <summary>The highest decoder that detection can look for.</summary>
    internal DecoderDescriptor? Recognisable =>
        Layers.Select(layer => layer.Decoder).LastOrDefault(decoder => decoder.Recogniser is not null);

    /// <summary>A decoder with its base beneath it, rightly set. Each setting is a channel or an option of either.</summary>
    /// <exception cref="PanelScopeException">A name or value is wrong; the message lists the right ones.</exception>
    public static DecoderStack Of(
        DecoderDescriptor decoder,
        params IEnumerable<(string Name, string Value)> settings
    ) => Of([(decoder, settings)]);

    /// <summary>Stacks decoders, lowest first. If the lowest needs a base it is added, and takes the settings that are its own.</summary>
    internal static DecoderStack Of(
        IReadOnlyList<(DecoderDescriptor Decoder, IEnumerable<(string Name, string Value)> Settings)> parts
    )
    {
        var wiring = new Dictionary<string, string>();
        var layers = new List<(DecoderDescriptor Decoder, Dictionary<string, string> Options)>();
        foreach ((DecoderDescriptor decoder, IEnumerable<(string, string)> settings) in parts)
        {
            int first = layers.Count;
            if (first == 0 && decoder.Base is { } lower)
                layers.Add((lower, decoder.BaseOptions.ToDictionary()));
            RequireInput(decoder, layers.Count == 0 ? null : layers[^1].Decoder);
            layers.Add((decoder, []));
            foreach ((string name, string value) in settings)
                Apply(name, value, layers[first..], wiring);
        }

        return new DecoderStack([.. layers.Select(layer => new StackLayer(layer.Decoder, layer.Options))], wiring);
    }

    internal DecoderStack WithWiring(IReadOnlyDictionary<string, string> wiring) => new(Layers, wiring);

    /// <summary>Wires it as sigrok does when no channel is named: the decoder's channels to the capture's, in order.</summary>
    internal DecoderStack WiredInOrder(Capture capture) =>
        WithWiring(
            Bottom
                .Channels.Zip(capture.Channels)
                .ToDictionary(pair => pair.First.Id, pair => new Wire(pair.Second).Spell(capture))
        );

    /// <summary>Takes the wiring that detection found, and its options for the lowest decoder where this stack leaves them as they come.</summary>
    internal DecoderStack WithFound(DecoderStack found)
    {
        Dictionary<string, string> options = found.Layers[0].Options.ToDictionary();
        foreach (
            (string name, string value) in Layers[0]
                .Options.Except(Layers.Count > 1 ? Layers[1].Decoder.BaseOptions : new Dictionary<string, string>())
        )
            options[name] = value;
        return new([Layers[0] with { Options = options }, .. Layers.Skip(1)], found.Wiring);
    }

    /// <summary>The stack in the syntax of <c>-P</c>, as short as it can be said.</summary>
    public override string ToString() =>
        Layers is [var lower, var upper] && IsBroughtAlong(lower, upper.Decoder)
            ? upper.Decoder.Id + WiringText() + OptionsText(lower, upper.Decoder.BaseOptions) + OptionsText(upper)
            : ToFullString();

    /// <summary>The stack with every decoder named, as sigrok-cli needs it.</summary>
    internal string ToFullString() =>
        string.Join(
            ',',
            Layers.Select((layer, level) => layer.Decoder.Id + (level == 0 ? WiringText() : "") + OptionsText(layer))
        );

    private static bool IsBroughtAlong(StackLayer lower, DecoderDescriptor upper) =>
        upper.Base == lower.Decoder
        && upper.BaseOptions.Keys.All(lower.Options.ContainsKey)
        && !upper.Options.Any(option => lower.Options.ContainsKey(option.Id));

    private string WiringText() =>
        string.Concat(
            Bottom
                .Channels.Where(channel => Wiring.ContainsKey(channel.Id))
                .Select(channel => $":{channel.Id}={Wiring[channel.Id]}")
        );

    private static string OptionsText(StackLayer layer, IReadOnlyDictionary<string, string>? implied = null) =>
        string.Concat(
            from option in layer.Decoder.Options
            where
                layer.Options.TryGetValue(option.Id, out string? value)
                && value != implied?.GetValueOrDefault(option.Id)
            select $":{option.Id}={layer.Options[option.Id]}"
        );

    private static void RequireInput(DecoderDescriptor decoder, DecoderDescriptor? lower)
    {
        if (decoder.Inputs.Intersect(lower?.Outputs ?? [DecoderDescriptor.Logic]).Any())
            return;
        string remedy = decoder.Inputs.Contains(DecoderDescriptor.Logic)
            ? "It reads channels itself: give it a -P of its own."
            : $"Stack it on {string.Join(" or ", decoder.Inputs)}, as in -P {decoder.Inputs[0]},{decoder.Id}.";
        throw new PanelScopeException(
            $"{decoder.Id} cannot {(lower is null ? "stand alone" : $"be stacked on {lower.Id}")}. {remedy}"
        );
    }

    private static void Apply(
        string name,
        string value,
        List<(DecoderDescriptor Decoder, Dictionary<string, string> Options)> layers,
        Dictionary<string, string> wiring
    )
    {
        foreach ((DecoderDescriptor decoder, Dictionary<string, string> options) in Enumerable.Reverse(layers))
        {
            if (decoder.Channels.Any(channel => channel.Id == name))
            {
                wiring[name] = value;
                return;
            }

            if (decoder.Options.FirstOrDefault(option => option.Id == name) is { } known)
            {
                options[name] = known.Validate(decoder.Id, value);
                return;
            }
        }

        string[] names =
        [
            .. layers.SelectMany(layer =>
                layer
                    .Decoder.Channels.Select(channel => channel.Id)
                    .Concat(layer.Decoder.Options.Select(option => option.Id))
            ),
        ];
        throw new PanelScopeException(
            $"{layers[^1].Decoder.Id} has no channel or option '{name}'. "
                + (
                    names.Length > 0
                        ? $"Use one of: {string.Join(", ", names)}."
                        : "It has none: set those of the decoder beneath it."
                )
        );
    }
}

/// <summary>One decoder of a stack, with the options that were set.</summary>
internal sealed record StackLayer(DecoderDescriptor Decoder, IReadOnlyDictionary<string, string> Options)
{
    /// <summary>Whether an option made with <see cref="DecoderOption.YesOrNo"/> is on.</summary>
    public bool IsOn(DecoderOption option) => Option(option.Id) == DecoderOption.Yes;

    public string Option(string id) =>
        Options.GetValueOrDefault(id) ?? Decoder.Options.First(option => option.Id == id).Default;
}
