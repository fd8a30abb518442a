namespace PanelScope.Tests;

/// <summary>The display shows each character as it comes, so after a longer pause half a text is the truth.</summary>
internal static class Hd44780Hardware
{
    // A clear and an address come before the characters.
    private const int BytesPerText = Hardware.TextLength + 2;

    public static Hardware Usual() =>
        new()
        {
            ShortestPulseSeconds = 4e-6,
            UnitsPerText = BytesPerText,
            LongestPauseMilliseconds = 10,
            TolerancePercent = 20,
            Interludes = ["wait 30ms", "wait 300ms", "command 0E; wait 30ms"],
        };

    public static Hardware OnI2c() => Usual() with { ShortestPulseSeconds = 5e-6, Breakdowns = ["dead panel"] };
}
