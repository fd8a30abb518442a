using PanelScope.Formats;

namespace PanelScope.Cli;

/// <summary>Writes a decoder's binary output, chosen in the syntax of sigrok's <c>-B</c>: <c>uart=rx</c>, or <c>uart</c> for all.</summary>
internal sealed class BinaryResultWriter : DecodeSink
{
    private readonly Utf8Output _output;
    private readonly string _decoder;
    private readonly string? _name;

    public BinaryResultWriter(Stream stream, IReadOnlyList<DecoderStack> stacks, string selection)
    {
        string[] parts = selection.Split('=', 2);
        (_output, _decoder, _name) = (new Utf8Output(stream), parts[0], parts.ElementAtOrDefault(1));
        string[] known =
        [
            .. stacks
                .SelectMany(stack => stack.Layers)
                .SelectMany(layer => layer.Decoder.Binaries.Select(name => $"{layer.Decoder.Id}={name}"))
                .Distinct(),
        ];
        if (!known.Any(output => output == selection || output.StartsWith(selection + "=", StringComparison.Ordinal)))
            throw new PanelScopeException(
                $"No binary output '{selection}'. {(known.Length > 0 ? $"Use one of: {string.Join(", ", known)}." : "These decoders have none.")}"
            );
    }

    public override BinaryOutput? Binary(DecoderInstance instance, string name) =>
        instance.Descriptor.Id == _decoder && (_name ?? name) == name ? (_, _, data) => _output.Add(data) : null;

    public override void OnEnd(long end) => _output.Flush();
}
