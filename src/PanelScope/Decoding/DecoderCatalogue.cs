namespace PanelScope;

/// <summary>The decoders that a stack may name.</summary>
public sealed class DecoderCatalogue
{
    /// <summary>A catalogue of just these decoders.</summary>
    public DecoderCatalogue(IReadOnlyList<DecoderDescriptor> decoders) => Decoders = decoders;

    /// <summary>The decoders, in the order they are listed.</summary>
    public IReadOnlyList<DecoderDescriptor> Decoders { get; }

    /// <summary>Each decoder of a panel, once for each of its buses.</summary>
    internal IEnumerable<DecoderDescriptor> PanelForms =>
        Decoders.SelectMany(decoder => decoder.Forms).Where(form => form.Instrument is not null);

    /// <summary>The chips that a panel file can be for.</summary>
    internal IReadOnlyList<MappedChip> MappedChips =>
        [.. PanelForms.Select(form => form.Instrument!.Chip).OfType<MappedChip>()];

    /// <summary>Where a stack that names a decoder we lack gets all of its decoders.</summary>
    internal IForeignDecoders? Foreign { get; init; }

    /// <summary>This catalogue with more decoders, which replace any with the same ids.</summary>
    public DecoderCatalogue With(params IReadOnlyList<DecoderDescriptor> decoders)
    {
        IEnumerable<DecoderDescriptor> kept = Decoders.Where(old => decoders.All(added => added.Id != old.Id));
        return new DecoderCatalogue([.. kept, .. decoders]) { Foreign = Foreign };
    }

    /// <summary>
    /// Reads a stack in sigrok's syntax, such as <c>uart:rx=D0:baudrate=9600</c> or <c>hp34970a:rx=D0:tx=D1</c>.
    /// </summary>
    /// <exception cref="PanelScopeException">A name or value is wrong; the message lists the right ones.</exception>
    public DecoderStack Parse(string stack) => Parse(stack, folder: null);

    /// <summary>Reads a stack that stands in a file, from whose folder its relative paths start.</summary>
    internal DecoderStack Parse(string stack, string? folder)
    {
        string[][] parts = [.. stack.Split(',').Select(SplitFields)];
        string? foreignId = parts.Select(fields => fields[0]).FirstOrDefault(id => Find(id) is null);
        DecoderDescriptor? foreign = foreignId is null ? null : Require(foreignId);

        var requests = new List<LayerRequest>();
        foreach (string[] fields in parts)
        {
            string id = fields[0];
            DecoderDescriptor decoder = foreign is null ? Require(id) : RequireForeign(id, foreign);
            IEnumerable<string> settings = fields.Skip(1).Where(setting => setting.Length > 0);
            requests.Add(new LayerRequest(decoder, settings.Select(setting => SplitSetting(id, setting))));
        }

        return StackBuilder.Build(requests, folder);
    }

    internal DecoderDescriptor? Find(string id) =>
        Decoders.SelectMany(decoder => decoder.Forms).FirstOrDefault(form => form.FormId == id);

    /// <summary>The decoder with an id.</summary>
    /// <exception cref="PanelScopeException">There is none; the message lists the right ids.</exception>
    public DecoderDescriptor Require(string id)
    {
        DecoderDescriptor? found = Find(id) ?? Foreign?.Find(id);
        if (found is not null)
            return found;
        string known = string.Join(", ", Decoders.Select(decoder => decoder.Id));
        throw new PanelScopeException($"No decoder '{id}'. Use one of: {known}. {Foreign?.Advice}".TrimEnd());
    }

    private DecoderDescriptor RequireForeign(string id, DecoderDescriptor neighbour) =>
        Foreign?.Find(id)
        ?? throw new PanelScopeException(
            $"{id} cannot share a stack with sigrok's {neighbour.Id}. Name each by itself with {Term.Stacks}."
        );

    /// <summary>Splits at the colons, but for that of a Windows path such as C:\panel.json.</summary>
    private static string[] SplitFields(string layer)
    {
        var fields = new List<string>();
        foreach (string piece in layer.Split(':'))
        {
            if (piece is ['\\' or '/', ..] && fields is [.., [.., '=', var drive]] && char.IsAsciiLetter(drive))
                fields[^1] += $":{piece}";
            else
                fields.Add(piece);
        }

        return [.. fields];
    }

    private static (string Name, string Value) SplitSetting(string decoder, string setting)
    {
        string[] halves = setting.Split('=', 2);
        if (halves.Length < 2)
            throw new PanelScopeException($"{decoder}: '{setting}' has no value. Write {setting}=VALUE.");
        return (halves[0], halves[1]);
    }
}

/// <summary>Decoders that run outside PanelScope. They stack only on one another.</summary>
internal interface IForeignDecoders
{
    /// <summary>A sentence for someone whose decoder was not found, such as the package to install.</summary>
    string Advice { get; }

    DecoderDescriptor? Find(string id);
}
