namespace PanelScope.Tests;

internal static class Upd16432bHardware
{
    public static Hardware Usual() =>
        new()
        {
            ShortestPulseSeconds = 2e-6,
            UnitsPerText = 25,
            LongestPauseMilliseconds = 50,
            TolerancePercent = 40,
            Interludes = ["wait 30ms", "wait 300ms", "poll", "key Bass", "indicators MIX"],
            Breakdowns = ["dead panel; poll"],
        };
}
