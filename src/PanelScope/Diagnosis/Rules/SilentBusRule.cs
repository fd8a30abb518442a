namespace PanelScope;

/// <summary>Judges a capture without traffic. That says something of the equipment only if it lasts.</summary>
internal static class SilentBusRule
{
    // A reset circuit holds the CPU for up to about this long after the supply is steady.
    private const double LongestResetSeconds = 0.25;

    /// <param name="title">What to call it if it is a fault.</param>
    /// <param name="levels">What each line does.</param>
    /// <param name="quietSeconds">From the last edge to the end; null if there is no sample rate.</param>
    public static Finding Judge(string title, string levels, double? quietSeconds)
    {
        if (quietSeconds is not { } seconds || seconds >= LongestResetSeconds)
            return new Finding(FindingCode.BusSilent, Severity.Fault, title, levels, Advice.CheckSilence);

        return new Finding(
            FindingCode.BusSilent,
            Severity.Warning,
            "No channel carries traffic, but the capture is too short to blame the equipment.",
            $"The lines rest for only {Units.Time(seconds)}, and a CPU can take longer to start. {levels}",
            "Record for a few seconds, while you switch on."
        );
    }
}
