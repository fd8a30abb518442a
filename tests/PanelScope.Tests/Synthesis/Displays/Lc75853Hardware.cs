namespace PanelScope.Tests;

/// <summary>The glass shows each third as it comes, so after a longer pause half a text is the truth.</summary>
internal static class Lc75853Hardware
{
    public static Hardware Usual() =>
        new()
        {
            Cells = 7,

            // A 5 beside a letter reads as an S.
            Alphabet = "12346789ACEFU",
            ShortestPulseSeconds = 4e-6,
            UnitsPerText = 21,
            LongestPauseMilliseconds = 3,
            TolerancePercent = 40,
            Interludes = ["wait 30ms", "wait 300ms", "key Power", "indicators FM"],
        };
}
