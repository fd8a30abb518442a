namespace PanelScope.Decoders;

/// <summary>The rates that people choose.</summary>
internal static class UartRates
{
    public const int Dmx = 250000;

    // A transmitter that divides an unsuitable crystal is off by this much: 32768 Hz gives 2400 with about 3%.
    private const double Tolerance = 0.03;

    private const int SignificantDigits = 4;

    // Hardly any other bus runs at these: the teleprinters' and modems' rates, their multiples, and MIDI's.
    private static readonly int[] Classic =
    [
        .. (int[])[110, 300, 600, 1200, 2400, 4800, 9600, 14400, 19200, 28800, 31250, 38400, 57600],
        .. (int[])[115200, 230400, 460800, 921600],
    ];

    // These are usual too, but are shared with CAN, USB, the mains, and whatever else divides a round crystal.
    private static readonly int[] Shared =
    [
        50,
        75,
        150,
        74880,
        76800,
        187500,
        Dmx,
        500000,
        1000000,
        1500000,
        2000000,
        3000000,
    ];

    public static bool IsClassic(double measured) => Array.Exists(Classic, rate => IsNear(measured, rate));

    public static bool IsUsual(double measured) => Classic.Concat(Shared).Any(rate => IsNear(measured, rate));

    public static bool IsNear(double measured, int rate) => Math.Abs((rate / measured) - 1) < Tolerance;

    /// <summary>The usual rate that a measured one stands for, or else the measured one, rounded.</summary>
    public static long Nominal(double measured)
    {
        int usual = Classic.Concat(Shared).MinBy(rate => Math.Abs(rate - measured));
        return IsNear(measured, usual) ? usual : Math.Max(1, (long)Units.Round(measured, SignificantDigits));
    }
}
