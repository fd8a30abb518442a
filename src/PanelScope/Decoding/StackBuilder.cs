namespace PanelScope;

/// <summary>A decoder as the user named it, with settings that are yet to be checked.</summary>
internal sealed record LayerRequest(DecoderDescriptor Decoder, IEnumerable<(string Name, string Value)> Settings);

/// <summary>Makes a stack of what the user named, and says what is wrong with it.</summary>
internal sealed class StackBuilder
{
    private readonly Dictionary<string, string> _wiring = [];
    private readonly List<Layer> _layers = [];

    /// <summary>
    /// Stacks decoders, lowest first. The bases that the lowest needs are added, and take the settings that are their
    /// own.
    /// </summary>
    /// <param name="requests">The decoders.</param>
    /// <param name="folder">Where the relative path of a panel file starts.</param>
    public static DecoderStack Build(IEnumerable<LayerRequest> requests, string? folder = null)
    {
        var builder = new StackBuilder();
        foreach (LayerRequest request in requests)
            builder.Add(request);
        StackLayer[] layers =
        [
            .. builder._layers.Select(layer => new StackLayer(layer.Decoder, layer.Options)
            {
                Panel = LoadPanel(layer, folder),
            }),
        ];
        return new DecoderStack(layers, builder._wiring);
    }

    private static PanelFile? LoadPanel(Layer layer, string? folder)
    {
        string name = layer.Options.GetValueOrDefault(MappedChip.Option.Id, MappedChip.Auto);
        if (layer.Decoder.Instrument?.Chip is not { } chip || name is MappedChip.Auto or MappedChip.NoPanel)
            return null;
        return PanelFiles.Load(name, [chip], folder);
    }

    private void Add(LayerRequest request)
    {
        DecoderDescriptor decoder = ChooseForm(request);
        int firstAdded = _layers.Count;
        if (_layers.Count == 0)
            AddBasesOf(decoder);
        AddLayer(decoder, options: []);
        foreach ((string name, string value) in request.Settings)
            Apply(name, value, _layers[firstAdded..]);
    }

    /// <summary>For a chip with several buses, the decoder beneath or the names of the settings say which.</summary>
    private DecoderDescriptor ChooseForm(LayerRequest request)
    {
        IEnumerable<DecoderDescriptor> forms = request.Decoder.Forms;
        if (_layers is [.., var lower])
            return forms.FirstOrDefault(form => form.Base == lower.Decoder) ?? request.Decoder;
        return forms.MaxBy(form => request.Settings.Count(setting => Takes(form, setting.Name)))!;
    }

    private static bool Takes(DecoderDescriptor decoder, string setting) =>
        SettingNames(decoder).Contains(setting) || (decoder.Base is { } lower && Takes(lower, setting));

    private void AddBasesOf(DecoderDescriptor decoder)
    {
        if (decoder.Base is not { } lower)
            return;
        AddBasesOf(lower);
        AddLayer(lower, decoder.BaseOptions.ToDictionary());
    }

    private void AddLayer(DecoderDescriptor decoder, Dictionary<string, string> options)
    {
        RequireInput(decoder, _layers.LastOrDefault()?.Decoder);
        _layers.Add(new Layer(decoder, options));
    }

    private static void RequireInput(DecoderDescriptor decoder, DecoderDescriptor? lower)
    {
        IReadOnlyList<string> offered = lower?.Outputs ?? [DecoderDescriptor.Logic];
        if (decoder.Inputs.Intersect(offered).Any())
            return;
        string place = lower is null ? "stand alone" : $"be stacked on {lower.Id}";
        string remedy = decoder.Inputs.Contains(DecoderDescriptor.Logic)
            ? $"It reads channels itself, so name it by itself with {Term.Stacks}."
            : $"Stack it on {string.Join(" or ", decoder.Inputs)}, as in {decoder.Inputs[0]},{decoder.Id}.";
        throw new PanelScopeException($"{decoder.Id} cannot {place}. {remedy}");
    }

    /// <summary>Gives a setting to the highest of some layers that has a channel or an option of that name.</summary>
    private void Apply(string name, string value, List<Layer> layers)
    {
        foreach ((DecoderDescriptor decoder, Dictionary<string, string> options) in Enumerable.Reverse(layers))
        {
            if (decoder.Channels.Concat(decoder.SideChannels).Any(channel => channel.Id == name))
            {
                _wiring[name] = value;
                return;
            }

            if (decoder.Options.FirstOrDefault(option => option.Id == name) is { } known)
            {
                options[name] = known.Validate(decoder.Id, value);
                return;
            }
        }

        string[] names = [.. layers.SelectMany(layer => SettingNames(layer.Decoder))];
        string remedy =
            names.Length > 0
                ? $"Use one of: {string.Join(", ", names)}."
                : "It has none: set those of the decoder beneath it.";
        throw new PanelScopeException($"{layers[^1].Decoder.Id} has no channel or option '{name}'. {remedy}");
    }

    private static IEnumerable<string> SettingNames(DecoderDescriptor decoder) =>
        [
            .. decoder.Channels.Concat(decoder.SideChannels).Select(channel => channel.Id),
            .. decoder.Options.Select(option => option.Id),
        ];

    private sealed record Layer(DecoderDescriptor Decoder, Dictionary<string, string> Options);
}
