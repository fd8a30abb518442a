namespace PanelScope;

/// <summary>Reads and writes <see cref="SegmentFont"/> on a cell that has only some segments, or joins some.</summary>
/// <param name="groups">The segments that each of the cell's bits lights.</param>
internal sealed class SegmentReader(IReadOnlyList<Segments> groups)
{
    private readonly Segments _available = groups.Aggregate(Segments.None, (all, group) => all | group);

    private Dictionary<Segments, char> CharactersByPattern =>
        field ??= SegmentFont
            .Glyphs.Select(glyph => (glyph.Character, Pattern: AsLit(glyph.Lit)))
            .Where(glyph => glyph.Pattern is not null)
            .DistinctBy(glyph => glyph.Pattern)
            .ToDictionary(glyph => glyph.Pattern!.Value, glyph => glyph.Character);

    /// <summary>Null for a pattern that is no character.</summary>
    public char? Read(Segments lit) => CharactersByPattern.TryGetValue(lit, out char character) ? character : null;

    /// <summary>Null if the cell cannot show the character.</summary>
    public Segments? Write(char character) =>
        SegmentFont
            .Glyphs.Where(glyph => glyph.Character == character)
            .Select(glyph => AsLit(glyph.Lit))
            .FirstOrDefault(lit => lit is not null);

    /// <summary>Whether the cell has a shape for a character that no other has a better claim to.</summary>
    public bool HasOwnShape(char character) => Write(character) is { } lit && Read(lit) == character;

    private Segments? AsLit(Segments glyph)
    {
        if ((glyph & ~_available) != Segments.None)
            return null;
        return groups
            .Where(group => (group & glyph) != Segments.None)
            .Aggregate(Segments.None, (all, group) => all | group);
    }
}
