using System.Text;

namespace PanelScope;

/// <summary>Decoders that feed one another, with their options and the channels that the lowest one reads.</summary>
public sealed class DecoderStack
{
    /// <summary>Before a channel's name, it has the channel read upside down.</summary>
    internal const char Inverted = '~';

    internal DecoderStack(IReadOnlyList<StackLayer> layers, IReadOnlyDictionary<string, string> wiring)
    {
        Layers = layers;
        Wiring = wiring;
    }

    /// <summary>The decoder whose results are the point of the stack.</summary>
    public DecoderDescriptor Top => Layers[^1].Decoder;

    /// <summary>
    /// The capture channel (a name or an index) for each channel id of the lowest decoder. Empty if it is yet to be
    /// found.
    /// </summary>
    public IReadOnlyDictionary<string, string> Wiring { get; }

    /// <summary>Lowest first.</summary>
    internal IReadOnlyList<StackLayer> Layers { get; }

    internal DecoderDescriptor Bottom => Layers[0].Decoder;

    /// <summary>Every channel that it can read: the lowest decoder's, then the side channels of those above.</summary>
    internal IEnumerable<DecoderChannel> Channels =>
        Bottom.Channels.Concat(Layers.SelectMany(layer => layer.Decoder.SideChannels));

    internal IReadOnlyList<DecoderChannel> WiredChannels =>
        [.. Channels.Where(channel => Wiring.ContainsKey(channel.Id))];

    /// <summary>How its panel looks, if it has one.</summary>
    internal PanelLayout? Layout => Top.Instrument?.Layout(Layers[^1]);

    /// <summary>The highest decoder that detection can look for.</summary>
    internal DecoderDescriptor? Recognisable =>
        Layers.Select(layer => layer.Decoder).LastOrDefault(decoder => decoder.Recogniser is not null);

    /// <summary>
    /// A decoder with its bases beneath it, rightly set. Each setting is a channel or an option of any of them.
    /// </summary>
    /// <exception cref="PanelScopeException">A name or value is wrong; the message lists the right ones.</exception>
    public static DecoderStack Of(
        DecoderDescriptor decoder,
        params IEnumerable<(string Name, string Value)> settings
    ) => StackBuilder.Build([new LayerRequest(decoder, settings)]);

    internal DecoderStack WithWiring(IReadOnlyDictionary<string, string> wiring) => new(Layers, wiring);

    /// <summary>The stack with a panel for its top decoder, and the value of the option that names that.</summary>
    internal DecoderStack WithPanel(PanelFile? panel, string name)
    {
        Dictionary<string, string> options = Layers[^1].Options.ToDictionary();
        options[MappedChip.Option.Id] = name;
        return new DecoderStack([.. Layers.SkipLast(1), Layers[^1] with { Options = options, Panel = panel }], Wiring);
    }

    /// <summary>
    /// The stack with its panel file, if it has one, named without the folder. That is fit to publish.
    /// </summary>
    public DecoderStack WithoutFolders() => WithPanelPath(path => Path.GetFileName(path));

    /// <summary>The stack with the path of its panel file, if it has one, spelled in another way.</summary>
    internal DecoderStack WithPanelPath(Func<string, string> respell) =>
        Layers[^1].Panel is { Path: { } path } panel ? WithPanel(panel, respell(path)) : this;

    internal DecoderStack WithoutSideChannels() =>
        WithWiring(Wiring.Where(wire => Bottom.Channels.Any(channel => channel.Id == wire.Key)).ToDictionary());

    /// <summary>
    /// Wires it as sigrok does when no channel is named: the decoder's channels to the capture's, in order.
    /// </summary>
    public DecoderStack WiredInOrder(Capture capture)
    {
        var wiring = new Dictionary<string, string>();
        foreach ((DecoderChannel role, CaptureChannel channel) in Bottom.Channels.Zip(capture.Channels))
            wiring[role.Id] = new Wire(channel).Spell(capture);
        return WithWiring(wiring);
    }

    /// <summary>
    /// Takes the decoders and the wiring that detection found, and its options where the user chose none.
    /// </summary>
    internal DecoderStack WithFound(DecoderStack found)
    {
        IEnumerable<StackLayer> above = Layers.SkipWhile(layer => layer.Decoder.Id != found.Top.Id).Skip(1);
        return new DecoderStack([.. found.Layers.Select(WithOwnOptions), .. above], found.Wiring);
    }

    /// <summary>A layer that was found, with the options that the user gave the same decoder.</summary>
    private StackLayer WithOwnOptions(StackLayer found)
    {
        int level = Layers.ToList().FindIndex(layer => layer.Decoder.Id == found.Decoder.Id);
        if (level < 0)
            return found;

        IEnumerable<KeyValuePair<string, string>> chosenByUser = Layers[level].Options;
        if (level + 1 < Layers.Count)
            chosenByUser = chosenByUser.Except(Layers[level + 1].Decoder.BaseOptions);
        Dictionary<string, string> options = found.Options.ToDictionary();
        foreach ((string name, string value) in chosenByUser)
            options[name] = value;
        bool choosesPanel = Layers[level].Options.ContainsKey(MappedChip.Option.Id);
        return found with { Options = options, Panel = choosesPanel ? Layers[level].Panel : found.Panel };
    }

    /// <summary>
    /// The stack as <see cref="DecoderCatalogue.Parse(string)"/> reads it, as short as it can be said.
    /// </summary>
    public override string ToString()
    {
        if (Layers is not [var lower, var upper] || !CanGoUnnamed(lower, upper.Decoder))
            return ToFullString();
        return upper.Decoder.Id
            + WiringText(Channels)
            + OptionsText(lower, upper.Decoder.BaseOptions)
            + OptionsText(upper);
    }

    /// <summary>The stack with every decoder named, as sigrok-cli needs it.</summary>
    internal string ToFullString()
    {
        string bottom = Bottom.Id + WiringText(Bottom.Channels) + OptionsText(Layers[0]);
        IEnumerable<string> above = Layers
            .Skip(1)
            .Select(layer => layer.Decoder.FormId + WiringText(layer.Decoder.SideChannels) + OptionsText(layer));
        return string.Join(',', above.Prepend(bottom));
    }

    /// <summary>Whether naming only the upper decoder brings this base along, with no option going astray.</summary>
    private static bool CanGoUnnamed(StackLayer lower, DecoderDescriptor upper) =>
        upper.Base == lower.Decoder
        && upper.BaseOptions.Keys.All(lower.Options.ContainsKey)
        && !upper.Options.Any(option => lower.Options.ContainsKey(option.Id));

    private string WiringText(IEnumerable<DecoderChannel> channels)
    {
        IEnumerable<DecoderChannel> wired = channels.Where(channel => Wiring.ContainsKey(channel.Id));
        return string.Concat(wired.Select(channel => $":{channel.Id}={Wiring[channel.Id]}"));
    }

    private static string OptionsText(StackLayer layer, IReadOnlyDictionary<string, string>? implied = null)
    {
        var text = new StringBuilder();
        foreach (DecoderOption option in layer.Decoder.Options)
        {
            string? value = layer.Options.GetValueOrDefault(option.Id);
            if (value is not null && value != implied?.GetValueOrDefault(option.Id))
                text.Append(':').Append(option.Id).Append('=').Append(value);
        }

        return text.ToString();
    }
}
