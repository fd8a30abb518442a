namespace PanelScope.Decoders;

internal static class Hp34970aLayout
{
    public static PanelLayout Panel { get; } =
        new(DisplayTechnology.Vfd, CellShape.Segments14, Hp34970a.Cells)
        {
            Channel = new(3, 13.65, 0.05, 0.72),
            Indicators =
            [
                .. IndicatorPlace.Row(
                    0,
                    13,
                    -0.45,
                    "*",
                    "ADRS",
                    "REMOTE",
                    "ERROR",
                    "EXT",
                    "ONCE",
                    "MEM",
                    "LAST",
                    "MIN",
                    "MAX"
                ),
                .. IndicatorPlace.Row(
                    0,
                    11.6,
                    2.05,
                    "SCAN",
                    "MON",
                    "VIEW",
                    "CONFIG",
                    "MX+B",
                    "AVG",
                    "OC",
                    "4W",
                    "SHIFT"
                ),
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
