namespace PanelScope.Tests;

internal static class St7565Hardware
{
    // The bus has no answers and no nominal rate. Damage falls on the first page's address and its first characters.
    public static Hardware Usual() =>
        new()
        {
            Rounds = 30,
            ShortestPulseSeconds = 0.5e-6,
            UnitsPerText = 12,
            LongestPauseMilliseconds = 10,
            TolerancePercent = 20,
            Greeting = ["power-on"],
            Interludes = ["wait 30ms", "wait 300ms", "contrast 40"],
            Deaths = ["display off; wait 3s", "pump off; data 00"],
        };
}
