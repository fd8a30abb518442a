using System.Numerics;

namespace PanelScope.Decoders;

/// <summary>
/// Makes the picture that a viewer sees. A driver sets the mirrors to suit the way its glass is mounted, and then
/// draws upright in memory. So the mirrors in force when something first shows count as upright, and only a later
/// change of them flips the picture.
/// </summary>
internal sealed class Mounting
{
    private readonly int _columnsOfController;
    private readonly bool _isQuarterTurned;
    private readonly bool _swapsLeftAndRight;
    private readonly bool _swapsTopAndBottom;
    private bool? _uprightColumns;
    private bool? _uprightRows;

    public Mounting(DecoderContext context, PixelChip chip)
    {
        long degrees = context.Number(GlassOptions.Turn);
        bool isMirrored = context.Text(GlassOptions.Mirror) == DecoderOption.Yes;
        bool isHalfTurned = degrees >= 180;
        _columnsOfController = chip.Columns / chip.Controllers;
        _isQuarterTurned = degrees % 180 != 0;
        _swapsLeftAndRight = isMirrored != isHalfTurned;
        _swapsTopAndBottom = isHalfTurned;
        IsInferred = degrees == 0 && !isMirrored;
    }

    public bool IsInferred { get; }

    /// <summary>Takes these mirrors as upright, unless earlier ones were.</summary>
    public void Settle(PixelLook look)
    {
        _uprightColumns ??= look.MirrorsColumns;
        _uprightRows ??= look.MirrorsRows;
    }

    public Picture Draw(PagedMemory memory, PixelArea area, ReadOnlySpan<PixelLook> looks, bool isAllOff)
    {
        Span<ulong> lit = stackalloc ulong[area.Width];
        Span<ulong> unknown = stackalloc ulong[area.Width];
        for (int x = 0; x < area.Width; x++)
        {
            int column = area.Left + x;
            PixelLook look = looks[column / _columnsOfController];

            // One controller that is off beside others leaves its part dark. A whole display keeps its picture.
            if (look.IsOff && !isAllOff)
                continue;
            ulong known = look.IsAllLit ? ulong.MaxValue : memory.KnownRows(column);
            ulong shown = look.IsInverse ? ~memory.LitRows(column) : memory.LitRows(column);
            int topRow = look.TopRow + area.Top;
            lit[x] = look.IsAllLit ? ulong.MaxValue : BitOperations.RotateRight(shown & known, topRow);
            unknown[x] = BitOperations.RotateRight(~known, topRow);
        }

        byte[] litRows = ToRows(lit, area.Height, looks[0]);
        byte[] unknownRows = ToRows(unknown, area.Height, looks[0]);
        return _isQuarterTurned
            ? new Picture(area.Height, area.Width, litRows, unknownRows)
            : new Picture(area.Width, area.Height, litRows, unknownRows);
    }

    private static bool HasChanged(bool? upright, bool? now) => upright is not null && now != upright;

    private byte[] ToRows(Span<ulong> columns, int height, PixelLook look)
    {
        if (_swapsLeftAndRight != HasChanged(_uprightColumns, look.MirrorsColumns))
            columns.Reverse();
        if (_swapsTopAndBottom != HasChanged(_uprightRows, look.MirrorsRows))
        {
            foreach (ref ulong column in columns)
                column = PixelColumns.Reverse(column, height);
        }

        return _isQuarterTurned ? PixelColumns.ToTurnedRows(columns, height) : PixelColumns.ToRows(columns, height);
    }
}
