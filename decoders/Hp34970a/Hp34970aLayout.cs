namespace PanelScope.Decoders;

/// <summary>Where the parts of the 34970A's display are drawn.</summary>
internal static class Hp34970aLayout
{
    private static readonly string[] AboveTheText =
    [
        "*",
        "ADRS",
        "REMOTE",
        "ERROR",
        "EXT",
        "ONCE",
        "MEM",
        "LAST",
        "MIN",
        "MAX",
    ];

    private static readonly string[] BelowTheText =
    [
        "SCAN",
        "MON",
        "VIEW",
        "CONFIG",
        "MX+B",
        "AVG",
        "OC",
        "4W",
        "SHIFT",
    ];

    public static PanelLayout Panel { get; } =
        new(DisplayTechnology.Vfd, CellShape.Segments14, Hp34970a.Cells)
        {
            Channel = new(Hp34970a.ChannelDigits, X: 13.65, Y: 0.05, Scale: 0.72),
            Indicators =
            [
                .. IndicatorPlace.Row(left: 0, right: 13, y: -0.45, AboveTheText),
                .. IndicatorPlace.Row(left: 0, right: 11.6, y: 2.05, BelowTheText),
                new("BELL", 12.3, 2.05, IndicatorShape.Bell),
                new("CHANNEL", 14.72, -0.45),
                new("CHANNEL-FRAME", 14.72, 0.26, IndicatorShape.Frame) { Size = (2.75, 2.05) },
                new("ALARM-FRAME", 14.72, 1.86, IndicatorShape.Frame) { Size = (2.75, 0.9) },
                new("ALARM", 14.72, 1.66),
                new("H", 13.62, 2.07),
                new("ALARM1", 14.12, 2.07) { Label = "1" },
                new("ALARM2", 14.52, 2.07) { Label = "2" },
                new("ALARM3", 14.92, 2.07) { Label = "3" },
                new("ALARM4", 15.32, 2.07) { Label = "4" },
                new("L", 15.82, 2.07),
            ],
        };
}
