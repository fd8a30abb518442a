namespace PanelScope;

/// <summary>The decoders that a stack may name.</summary>
public sealed class DecoderCatalogue
{
    internal DecoderCatalogue(IReadOnlyList<DecoderDescriptor> decoders) => Decoders = decoders;

    /// <summary>The decoders, in the order they are listed.</summary>
    public IReadOnlyList<DecoderDescriptor> Decoders { get; }

    /// <summary>Where a stack that names a decoder we lack gets all of its decoders.</summary>
    internal IForeignDecoders? Foreign { get; init; }

    /// <summary>This catalogue with more decoders, which replace any with the same ids.</summary>
    public DecoderCatalogue With(params IReadOnlyList<DecoderDescriptor> decoders) =>
        new([.. Decoders.Where(old => decoders.All(added => added.Id != old.Id)), .. decoders]) { Foreign = Foreign };

    /// <summary>Reads a stack in sigrok's syntax, such as <c>uart:rx=D0:baudrate=9600</c> or <c>hp34970a:rx=D0:tx=D1</c>.</summary>
    /// <exception cref="PanelScopeException">A name or value is wrong; the message lists the right ones.</exception>
    public DecoderStack Parse(string stack)
    {
        string[][] parts = [.. stack.Split(',').Select(part => part.Split(':'))];
        string? lacking = parts.Select(part => part[0]).FirstOrDefault(id => Find(id) is null);
        if (lacking is not null)
            Require(lacking);
        return DecoderStack.Of([
            .. parts.Select(part =>
                (
                    lacking is null ? Require(part[0]) : Foreign?.Find(part[0]) ?? throw CannotMix(part[0], lacking),
                    part.Skip(1).Where(setting => setting.Length > 0).Select(setting => SplitSetting(part[0], setting))
                )
            ),
        ]);
    }

    internal DecoderDescriptor? Find(string id) => Decoders.FirstOrDefault(decoder => decoder.Id == id);

    internal DecoderDescriptor Require(string id) =>
        Find(id)
        ?? Foreign?.Find(id)
        ?? throw new PanelScopeException(
            $"No decoder '{id}'. Use one of: {string.Join(", ", Decoders.Select(decoder => decoder.Id))}. {Foreign?.Advice}".TrimEnd()
        );

    private static PanelScopeException CannotMix(string ours, string theirs) =>
        new($"{ours} cannot share a stack with sigrok's {theirs}. Give each a -P of its own.");

    private static (string, string) SplitSetting(string decoder, string setting) =>
        setting.Split('=', 2) is [var name, var value]
            ? (name, value)
            : throw new PanelScopeException($"{decoder}: '{setting}' has no value. Write {setting}=VALUE.");
}

/// <summary>Decoders that run outside PanelScope. They stack only on one another.</summary>
internal interface IForeignDecoders
{
    /// <summary>A sentence for someone whose decoder was not found, such as the package to install.</summary>
    string Advice { get; }

    DecoderDescriptor? Find(string id);
}
