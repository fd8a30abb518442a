using System.Globalization;
using System.Text;

namespace PanelScope;

/// <summary>The whole visible state of a panel. Screens are equal when they look the same.</summary>
public sealed record Screen
{
    internal Screen() { }

    /// <summary>The main display, from the left.</summary>
    public IReadOnlyList<Cell> Cells { get; internal init; } = [];

    /// <summary>
    /// The cells as text, with their marks and without trailing blanks. An unknown character is its value, as in
    /// &lt;8F&gt;.
    /// </summary>
    public string Text
    {
        get
        {
            if (field is not null)
                return field;
            var text = new StringBuilder(Cells.Count + 4);
            foreach (Cell cell in Cells)
                Append(text, cell);
            return text.ToString().TrimEnd(' ');
        }
        // Set where the bus sends text, which can hold what cells cannot: the three periods of "WAIT...".
        internal init;
    }

    /// <summary>The channel digits, or null if the panel has none or none were sent.</summary>
    public string? Channel { get; internal init; }

    /// <summary>The names of the lit indicators and LEDs, in ordinal order.</summary>
    public IReadOnlyList<string> Indicators
    {
        get;
        internal init => field = Sorted(value);
    } = [];

    /// <summary>Those of <see cref="Indicators"/> that are dimmed.</summary>
    public IReadOnlyList<string> DimmedIndicators
    {
        get;
        internal init => field = Sorted(value);
    } = [];

    /// <summary>From 0 (switched dark) to 1 (as bright as it goes).</summary>
    public double Brightness { get; internal init; } = 1;

    /// <summary>Whether a lamp test lights everything, whatever the cells hold.</summary>
    public bool IsAllLit { get; internal init; }

    /// <summary>Whether a command whose effect nobody has confirmed may have changed it.</summary>
    public bool IsUncertain { get; internal init; }

    /// <inheritdoc/>
    public bool Equals(Screen? other) =>
        other is not null
        && Channel == other.Channel
        && Brightness == other.Brightness
        && IsAllLit == other.IsAllLit
        && IsUncertain == other.IsUncertain
        && Cells.SequenceEqual(other.Cells)
        && Text == other.Text
        && Indicators.SequenceEqual(other.Indicators)
        && DimmedIndicators.SequenceEqual(other.DimmedIndicators);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Text, Channel, string.Concat(Indicators));

    /// <inheritdoc/>
    public override string ToString() => Text;

    private static string[] Sorted(IReadOnlyList<string> names)
    {
        string[] sorted = [.. names];
        Array.Sort(sorted, StringComparer.Ordinal);
        return sorted;
    }

    internal static void Append(StringBuilder text, Cell cell)
    {
        if (cell.Character == Cell.Unknown)
            text.Append(CultureInfo.InvariantCulture, $"<{cell.Code:X2}>");
        else
            text.Append(cell.Character);
        for (int mark = 0; mark < Cell.MarkCharacters.Length; mark++)
        {
            if (cell.Marks.HasFlag((CellMarks)(1 << mark)))
                text.Append(Cell.MarkCharacters[mark]);
        }
    }
}
