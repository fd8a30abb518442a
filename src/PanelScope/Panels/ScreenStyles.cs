namespace PanelScope;

/// <summary>The cell styles as output names them.</summary>
internal static class ScreenStyles
{
    public static (CellStyle Style, string Name)[] Named { get; } =
    [
        (CellStyle.Dimmed, "dimmed"),
        (CellStyle.Bright, "bright"),
        (CellStyle.Blinking, "blinking"),
        (CellStyle.Cursor, "cursor"),
    ];

    /// <summary>The positions, from 0, of the cells that have a style.</summary>
    public static int[] CellsWith(this Screen screen, CellStyle style)
    {
        // Most screens have no style at all, and then nothing is allocated.
        List<int>? positions = null;
        for (int position = 0; position < screen.Cells.Count; position++)
        {
            if ((screen.Cells[position].Style & style) == 0)
                continue;
            positions ??= [];
            positions.Add(position);
        }

        return positions?.ToArray() ?? [];
    }
}
