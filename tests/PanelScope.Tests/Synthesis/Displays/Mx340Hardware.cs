namespace PanelScope.Tests;

internal static class Mx340Hardware
{
    // Damage falls on the first page's four pairs and its first data.
    public static Hardware Usual() =>
        new()
        {
            ShortestPulseSeconds = 1 / 250_000.0,
            UnitsPerText = 12,
            LongestPauseMilliseconds = 10,
            TolerancePercent = 1,
            Greeting = ["power-on"],
            Interludes = ["wait 30ms", "idle 300ms", "key OK", "indicators WiFi"],
            Breakdowns = ["dead panel", "speed cpu 90", "speed panel 110"],
            Deaths = ["dead cpu; power-on"],
        };
}
