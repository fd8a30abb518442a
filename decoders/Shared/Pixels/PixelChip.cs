namespace PanelScope.Decoders;

/// <summary>What is known of a display before any of its traffic is seen.</summary>
/// <param name="Columns">The columns of its memory, each of eight pages.</param>
/// <param name="Glass">The part of the memory that the usual module shows.</param>
internal sealed record PixelChip(int Columns, PixelArea Glass)
{
    /// <summary>Whether the glass is always <see cref="Glass"/>, so that no size is inferred.</summary>
    public bool IsGlassFixed { get; init; }

    /// <summary>The width of its widest glass, where that is less than the memory's.</summary>
    public int? WidestGlass { get; init; }

    /// <summary>How many controllers stand side by side and share the columns equally.</summary>
    public int Controllers { get; init; } = 1;
}
