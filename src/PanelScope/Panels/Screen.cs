using System.Text;

namespace PanelScope;

/// <summary>The whole visible state of a panel. Screens are equal when they look the same.</summary>
public sealed record Screen
{
    /// <summary>A screen with nothing on it.</summary>
    public Screen() { }

    /// <summary>The main display, from the left. With several rows, they follow one another from the top.</summary>
    public IReadOnlyList<Cell> Cells { get; init; } = [];

    /// <summary>Each row as text, as <see cref="Text"/> spells it. Null unless the display can have several.</summary>
    public IReadOnlyList<string>? Rows => Columns is { } columns ? [.. Cells.Chunk(columns).Select(TextOf)] : null;

    /// <summary>What a display of pixels shows. It has no cells then.</summary>
    public Picture? Pixels { get; init; }

    /// <summary>The cells that show <see cref="Channel"/>, where the bus gives their shapes.</summary>
    internal IReadOnlyList<Cell> ChannelCells { get; init; } = [];

    /// <summary>Set if the rows are no text of the display's, but a table of this memory.</summary>
    internal ChipMemory? Memory { get; init; }

    /// <summary>The part of it that can be a reading, with the unit, where that is not just its text.</summary>
    internal string? ReadingText { get; init; }

    /// <summary>The cells in a row, for a display that can have several rows.</summary>
    public int? Columns { get; init; }

    /// <summary>Whether no character or pixel is known to show.</summary>
    internal bool IsBlank =>
        Pixels is { } picture ? picture.LitCount == 0 : !Text.AsSpan().ContainsAnyExcept(' ', '\n', Cell.Unwritten);

    /// <summary>Whether some of it was never written in the capture, and so may show anything.</summary>
    internal bool HasUnwritten => Pixels is { } picture ? picture.UnknownCount > 0 : Text.Contains(Cell.Unwritten);

    /// <summary>
    /// The cells as text, with their marks and without trailing blanks. An unknown character is its value, as in
    /// &lt;8F&gt;. Rows are joined by line feeds.
    /// </summary>
    public string Text
    {
        get
        {
            if (field is not null)
                return field;
            return Rows is { } rows ? string.Join('\n', rows) : TextOf(Cells);
        }
        // Set where the bus sends text, which can hold what cells cannot: the three periods of "WAIT...".
        init;
    }

    /// <summary>The channel digits, or null if the panel has none or none were sent.</summary>
    public string? Channel { get; init; }

    /// <summary>The names of the lit indicators and LEDs, in ordinal order.</summary>
    public IReadOnlyList<string> Indicators
    {
        get;
        init => field = Sorted(value);
    } = [];

    /// <summary>Those of <see cref="Indicators"/> that are dimmed.</summary>
    public IReadOnlyList<string> DimmedIndicators
    {
        get;
        init => field = Sorted(value);
    } = [];

    /// <summary>From 0 (switched dark) to 1 (as bright as it goes).</summary>
    public double Brightness { get; init; } = 1;

    /// <summary>Whether a lamp test lights everything, whatever the cells hold.</summary>
    public bool IsAllLit { get; init; }

    /// <summary>Whether a command whose effect nobody has confirmed may have changed it.</summary>
    public bool IsUncertain { get; init; }

    /// <inheritdoc/>
    public bool Equals(Screen? other) =>
        other is not null
        && Channel == other.Channel
        && Brightness == other.Brightness
        && IsAllLit == other.IsAllLit
        && IsUncertain == other.IsUncertain
        && Columns == other.Columns
        && Equals(Pixels, other.Pixels)
        && Cells.SequenceEqual(other.Cells)
        && ChannelCells.SequenceEqual(other.ChannelCells)
        && Text == other.Text
        && Indicators.SequenceEqual(other.Indicators)
        && DimmedIndicators.SequenceEqual(other.DimmedIndicators);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Text, Pixels, Channel, string.Concat(Indicators));

    /// <inheritdoc/>
    public override string ToString() => Text;

    internal static string TextOf(IReadOnlyList<Cell> cells)
    {
        var text = new StringBuilder(cells.Count + 4);
        foreach (Cell cell in cells)
            cell.AppendTo(text);
        return text.ToString().TrimEnd(' ');
    }

    private static string[] Sorted(IReadOnlyList<string> names)
    {
        string[] sorted = [.. names];
        Array.Sort(sorted, StringComparer.Ordinal);
        return sorted;
    }
}
