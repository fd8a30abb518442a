namespace PanelScope.Tests;

/// <summary>A driver may stop inside a frame to draw its next page, and neither bus has a nominal rate.</summary>
internal static class Ssd1306Hardware
{
    public static Hardware Usual() =>
        new()
        {
            ShortestPulseSeconds = 0.5e-6,
            UnitsPerText = 16,
            LongestPauseMilliseconds = 15,
            TolerancePercent = 40,
            Greeting = ["power-on"],
            Interludes = ["wait 30ms", "wait 300ms", "contrast 40"],
        };

    public static Hardware OnI2c() =>
        Usual() with
        {
            ShortestPulseSeconds = 2.5e-6,
            Breakdowns = ["dead panel"],

            // A display that leaves only its very first call unanswered may still be waking up.
            FreePlaces = new() { ["no-ack"] = 1 },
        };
}
