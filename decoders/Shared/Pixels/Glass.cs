namespace PanelScope.Decoders;

/// <summary>
/// Which part of the memory the glass shows. The bus does not say, but a driver's frames fill the glass and no more.
/// </summary>
internal sealed class Glass(DecoderContext context, PixelChip chip)
{
    // The smallest common modules are 64 x 32. A smaller block is more likely a part of a picture.
    private const int MinFrameWidth = 64;
    private const int MinFrameHeight = 32;

    private readonly (PixelArea Area, bool IsPlaced)? _set = GlassOptions.ReadSize(context, chip);
    private PixelArea _written;
    private bool _hasSeenFrame;

    /// <summary>The rows that the controller was told to drive, if it has such a command.</summary>
    public int? DrivenRows { get; set; }

    public bool IsInferred => _set is null && !chip.IsGlassFixed;

    /// <summary>The smallest area that holds every byte written so far.</summary>
    public PixelArea Written => _written;

    public PixelArea Area
    {
        get
        {
            if (_set is { IsPlaced: true } placed)
                return placed.Area;
            PixelArea found = chip.IsGlassFixed ? chip.Glass : Infer();
            if (_set is not { Area: var size })
                return found;
            int left = Math.Min(found.Left, chip.Columns - size.Width);
            return size with { Left = left, Top = Math.Min(found.Top, PagedMemory.Rows - size.Height) };
        }
    }

    public void NoteWrite(int page, int column)
    {
        if (!_written.Holds(page, column))
            _written = _written.Union(PixelArea.OfByte(page, column));
    }

    /// <summary>Whether a block that was written whole leaves nothing of the picture to come.</summary>
    public bool IsFilledBy(PixelArea block)
    {
        if (chip.IsGlassFixed)
            return block.Union(chip.Glass) == block;
        if (block != _written || block.Width < MinFrameWidth)
            return false;

        // The option size only crops, so it does not say where the driver's frames end.
        PixelArea area = Infer();
        return block.Width >= area.Width && block.Height >= area.Height;
    }

    /// <summary>Learns from a redraw that wrote one whole block.</summary>
    public void NoteBlock(PixelArea block, bool mayBeCut)
    {
        bool isLarge =
            block.Width >= MinFrameWidth && block.Height >= Math.Min(DrivenRows ?? int.MaxValue, MinFrameHeight);
        bool mayBeEndOfUsualFrame = mayBeCut && block.Top > 0 && block.Bottom == chip.Glass.Bottom;
        if (block == _written && isLarge && !mayBeEndOfUsualFrame)
            _hasSeenFrame = true;
    }

    private PixelArea Infer()
    {
        PixelArea area = _hasSeenFrame ? _written : UsualAroundWritten();
        if (chip.WidestGlass is { } widest && area.Width > widest)
        {
            // A driver that writes the whole memory has the glass in its middle. Any other starts at the glass's edge.
            int margin = area.Width == chip.Columns ? (chip.Columns - widest) / 2 : 0;
            area = area with { Left = area.Left + margin, Width = widest };
        }

        return DrivenRows is { } rows ? area with { Top = 0, Height = rows } : area;
    }

    /// <summary>The usual glass, moved right and then widened as far as the writes need.</summary>
    private PixelArea UsualAroundWritten()
    {
        PixelArea usual = chip.Glass;
        if (_written.IsEmpty)
            return usual;
        int overhang = Math.Max(0, _written.Right - usual.Right);
        return (usual with { Left = usual.Left + overhang }).Union(_written);
    }
}
