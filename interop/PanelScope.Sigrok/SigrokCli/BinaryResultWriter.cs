using PanelScope.Formats;

namespace PanelScope.Sigrok;

/// <summary>
/// Writes a decoder's binary output, chosen in the syntax of sigrok's <c>-B</c>: <c>uart=rx</c>, or <c>uart</c> for
/// all.
/// </summary>
internal sealed class BinaryResultWriter : DecodeSink
{
    private readonly Utf8Output _output;
    private readonly string _decoder;

    // Null for all of the decoder's outputs.
    private readonly string? _name;

    public BinaryResultWriter(Stream stream, IReadOnlyList<DecoderStack> stacks, string selection)
    {
        string[] halves = selection.Split('=', 2);
        _output = new Utf8Output(stream);
        _decoder = halves[0];
        _name = halves.ElementAtOrDefault(1);

        (string Decoder, string Name)[] offered = [.. Offered(stacks).Distinct()];
        if (offered.Any(output => IsSelected(output.Decoder, output.Name)))
            return;
        string choices = string.Join(", ", offered.Select(output => $"{output.Decoder}={output.Name}"));
        string remedy = offered.Length > 0 ? $"Use one of: {choices}." : "These decoders have none.";
        throw new PanelScopeException($"No binary output '{selection}'. {remedy}");
    }

    public override BinaryOutput? Binary(DecoderInstance instance, string name) =>
        IsSelected(instance.Descriptor.Id, name) ? (_, _, data) => _output.Add(data) : null;

    public override void OnEnd(long end) => _output.Flush();

    private static IEnumerable<(string Decoder, string Name)> Offered(IReadOnlyList<DecoderStack> stacks) =>
        from stack in stacks
        from layer in stack.Layers
        from name in layer.Decoder.Binaries
        select (layer.Decoder.Id, name);

    private bool IsSelected(string decoder, string name) => decoder == _decoder && (_name is null || _name == name);
}
