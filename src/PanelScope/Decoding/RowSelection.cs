namespace PanelScope;

/// <summary>
/// Which annotations are wanted, in the syntax of sigrok's <c>-A</c>: <c>uart=rx-data:tx-data,hp34970a</c>.
/// </summary>
internal sealed class RowSelection
{
    private readonly HashSet<(string Decoder, AnnotationClass Class)> _wanted = [];

    /// <param name="stacks">The stacks that will run.</param>
    /// <param name="selections">
    /// Each a list of decoders, with or without rows and classes. A row or class may also stand alone.
    /// </param>
    public RowSelection(IReadOnlyList<DecoderStack> stacks, IEnumerable<string> selections)
    {
        DecoderDescriptor[] running = [.. DecodersOf(stacks).Distinct()];
        foreach (string part in selections.SelectMany(selection => selection.Split(',')))
            AddPart(running, part);
    }

    private bool IsForTopsOnly { get; init; }

    public static RowSelection All(IReadOnlyList<DecoderStack> stacks) =>
        new(stacks, DecodersOf(stacks).Select(decoder => decoder.Id));

    /// <summary>
    /// Every row of each decoder that is at the top of a stack, wherever it runs. Snapshots are stored so.
    /// </summary>
    public static RowSelection Top(IReadOnlyList<DecoderStack> stacks) =>
        new(stacks, stacks.Select(stack => stack.Top.Id));

    /// <summary>Like <see cref="Top"/>, but without the same decoder's rows from lower down in another stack.</summary>
    public static RowSelection TopsOnly(IReadOnlyList<DecoderStack> stacks) =>
        new(stacks, stacks.Select(stack => stack.Top.Id)) { IsForTopsOnly = true };

    public bool Wants(DecoderInstance instance, AnnotationClass annotationClass) =>
        (instance.IsTop || !IsForTopsOnly) && _wanted.Contains((instance.Descriptor.Id, annotationClass));

    private static IEnumerable<DecoderDescriptor> DecodersOf(IReadOnlyList<DecoderStack> stacks) =>
        stacks.SelectMany(stack => stack.Layers).Select(layer => layer.Decoder);

    /// <summary>Takes "decoder", "decoder=name:name" or "name:name", where a name is a row or a class.</summary>
    private void AddPart(DecoderDescriptor[] running, string part)
    {
        string[] halves = part.Split('=', 2);
        DecoderDescriptor? named = Array.Find(running, decoder =>
            decoder.Id == halves[0] || decoder.FormId == halves[0]
        );
        DecoderDescriptor[] meant = named is null ? running : Array.FindAll(running, decoder => decoder.Id == named.Id);
        bool hasEquals = halves.Length == 2;
        if (named is null && hasEquals)
        {
            string known = string.Join(", ", running.Select(decoder => decoder.Id));
            throw new PanelScopeException($"No decoder '{halves[0]}' is running. Use one of: {known}.");
        }

        if (named is not null && !hasEquals)
        {
            foreach (DecoderDescriptor decoder in meant)
                Want(decoder, decoder.Classes);
            return;
        }

        foreach (string name in halves[^1].Split(':'))
            AddName(meant, name);
    }

    private void AddName(DecoderDescriptor[] decoders, string name)
    {
        if (decoders.All(decoder => ClassesCalled(decoder, name).Count == 0))
            throw NoSuchName(decoders, name);
        foreach (DecoderDescriptor decoder in decoders)
            Want(decoder, ClassesCalled(decoder, name));
    }

    private void Want(DecoderDescriptor decoder, IEnumerable<AnnotationClass> classes) =>
        _wanted.UnionWith(classes.Select(annotationClass => (decoder.Id, annotationClass)));

    // As in sigrok, a class wins over a row of the same name.
    private static IReadOnlyList<AnnotationClass> ClassesCalled(DecoderDescriptor decoder, string name)
    {
        AnnotationClass? found = decoder.Classes.FirstOrDefault(each => each.Id == name || each.Alias == name);
        if (found is not null)
            return [found];
        return decoder.Rows.FirstOrDefault(row => row.Id == name)?.Classes ?? [];
    }

    private static PanelScopeException NoSuchName(DecoderDescriptor[] decoders, string name)
    {
        string ids = string.Join(" or ", decoders.Select(decoder => decoder.Id));
        string rows = string.Join(", ", decoders.SelectMany(decoder => decoder.Rows).Select(row => row.Id));
        string classes = string.Join(", ", decoders.SelectMany(decoder => decoder.Classes).Select(each => each.Id));
        return new PanelScopeException(
            $"{ids} has no row or class '{name}'. Use a row ({rows}) or a class ({classes})."
        );
    }
}
