using static PanelScope.Decoders.HpLcdProtocol;

namespace PanelScope.Decoders;

/// <summary>What the display holds: three planes of a nibble a cell, and a bit for each annunciator.</summary>
internal readonly record struct HpLcdRegisters
{
    public ulong Annunciators { get; private init; }

    // Null until written, because there is no text without both. Plane C is zero for all but a few characters.
    private ulong? PlaneA { get; init; }
    private ulong? PlaneB { get; init; }
    private ulong PlaneC { get; init; }

    // Set from a shifting write until the plane is written again.
    private bool IsPlaneAUncertain { get; init; }
    private bool IsPlaneBUncertain { get; init; }

    public HpLcdRegisters WithPlane(HpLcdCommand write)
    {
        int wholeNibbleBits = write.BitCount - (write.BitCount % NibbleBits);
        ulong Written(ulong? plane) => Overwrite(plane ?? 0, write.Payload, wholeNibbleBits);
        return write.Opcode switch
        {
            Opcode.PlaneA => this with { PlaneA = Written(PlaneA), IsPlaneAUncertain = false },
            Opcode.PlaneB => this with { PlaneB = Written(PlaneB), IsPlaneBUncertain = false },
            _ => this with { PlaneC = Written(PlaneC) },
        };
    }

    public HpLcdRegisters WithAnnunciators(HpLcdCommand write) =>
        this with
        {
            Annunciators = Overwrite(Annunciators, write.Payload, write.BitCount),
        };

    public HpLcdRegisters WithUncertainText() => this with { IsPlaneAUncertain = true, IsPlaneBUncertain = true };

    public Screen ToScreen(FlagNames annunciatorNames) =>
        new()
        {
            Cells = ToCells(),
            Indicators = annunciatorNames.Lit(Annunciators),
            IsUncertain = IsPlaneAUncertain || IsPlaneBUncertain,
        };

    /// <summary>A short payload leaves the cells that it does not reach.</summary>
    private static ulong Overwrite(ulong register, ulong payload, int bitCount)
    {
        ulong reached = (1UL << bitCount) - 1;
        return (register & ~reached) | (payload & reached);
    }

    private Cell[] ToCells()
    {
        if (PlaneA is not { } planeA || PlaneB is not { } planeB)
            return [];

        var cellsFromLeft = new Cell[Cells];
        for (int cell = 0; cell < Cells; cell++)
            cellsFromLeft[Cells - 1 - cell] = HpLcdNibbles.FromPlanes(planeA, planeB, PlaneC, cell).ToCell();
        return cellsFromLeft;
    }
}
