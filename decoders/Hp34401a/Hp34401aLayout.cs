namespace PanelScope.Decoders;

/// <summary>Where the parts of the 34401A's display are drawn.</summary>
internal static class Hp34401aLayout
{
    private static readonly string[] BelowTheText =
    [
        "*",
        "ADRS",
        "RMT",
        "MAN",
        "TRIG",
        "HOLD",
        "MEM",
        "RATIO",
        "MATH",
        "ERROR",
        "REAR",
        "SHIFT",
    ];

    public static PanelLayout Panel { get; } =
        new(DisplayTechnology.Vfd, CellShape.Segments14, Hp34401a.Cells)
        {
            Indicators =
            [
                .. IndicatorPlace.Row(left: 0, right: 13.6, y: 2.05, BelowTheText),
                new("4W", 12.9, 0.2),
                new("BUZ", 12.9, 0.75, IndicatorShape.Sound),
                new("DIODE", 12.9, 1.3, IndicatorShape.Diode),
            ],
        };
}
