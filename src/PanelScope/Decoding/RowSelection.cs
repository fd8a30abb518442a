namespace PanelScope;

/// <summary>Which annotations are wanted, in the syntax of sigrok's <c>-A</c>: <c>uart=rx-data:tx-data,hp34970a</c>.</summary>
internal sealed class RowSelection
{
    private readonly HashSet<(string Decoder, AnnotationClass Class)> _wanted = [];

    /// <param name="stacks">The stacks that will run.</param>
    /// <param name="selections">Each a list of decoders, with or without rows and classes. A row or class may also stand alone.</param>
    public RowSelection(IReadOnlyList<DecoderStack> stacks, IEnumerable<string> selections)
    {
        DecoderDescriptor[] decoders =
        [
            .. stacks.SelectMany(stack => stack.Layers).Select(layer => layer.Decoder).Distinct(),
        ];
        foreach (string part in selections.SelectMany(selection => selection.Split(',')))
        {
            string[] halves = part.Split('=', 2);
            DecoderDescriptor[] named = Array.FindAll(decoders, decoder => decoder.Id == halves[0]);
            if (named.Length == 0 && halves.Length == 2)
                throw new PanelScopeException(
                    $"No decoder '{halves[0]}' is running. Use one of: {string.Join(", ", decoders.Select(decoder => decoder.Id))}."
                );
            if (named.Length > 0 && halves.Length == 1)
                _wanted.UnionWith(
                    named.SelectMany(decoder =>
                        decoder.Classes.Select(annotationClass => (decoder.Id, annotationClass))
                    )
                );
            else
                Array.ForEach(halves[^1].Split(':'), name => Add(named.Length > 0 ? named : decoders, name));
        }
    }

    public static RowSelection All(IReadOnlyList<DecoderStack> stacks) =>
        new(stacks, stacks.SelectMany(stack => stack.Layers).Select(layer => layer.Decoder.Id));

    /// <summary>Every row of the decoder at the top of each stack.</summary>
    public static RowSelection Top(IReadOnlyList<DecoderStack> stacks) =>
        new(stacks, stacks.Select(stack => stack.Top.Id));

    public bool Wants(DecoderInstance instance, AnnotationClass annotationClass) =>
        _wanted.Contains((instance.Descriptor.Id, annotationClass));

    // As in sigrok, a class wins over a row of the same name.
    private static IReadOnlyList<AnnotationClass> Find(DecoderDescriptor decoder, string name) =>
        decoder.Classes.FirstOrDefault(annotationClass => annotationClass.Id == name || annotationClass.Alias == name)
            is { } found
            ? [found]
            : decoder.Rows.FirstOrDefault(row => row.Id == name)?.Classes ?? [];

    private void Add(DecoderDescriptor[] decoders, string name)
    {
        (string, AnnotationClass)[] found =
        [
            .. decoders.SelectMany(decoder =>
                Find(decoder, name).Select(annotationClass => (decoder.Id, annotationClass))
            ),
        ];
        if (found.Length == 0)
        {
            throw new PanelScopeException(
                $"{string.Join(" or ", decoders.Select(decoder => decoder.Id))} has no row or class '{name}'. "
                    + $"Use a row ({string.Join(", ", decoders.SelectMany(decoder => decoder.Rows).Select(row => row.Id))}) "
                    + $"or a class ({string.Join(", ", decoders.SelectMany(decoder => decoder.Classes).Select(annotationClass => annotationClass.Id))})."
            );
        }

        _wanted.UnionWith(found);
    }
}
