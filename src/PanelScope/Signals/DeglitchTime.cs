namespace PanelScope;

/// <summary>Spells the value of <see cref="Term.Deglitch"/>.</summary>
internal static class DeglitchTime
{
    /// <summary>A time that covers pulses of so many samples and no longer ones, such as "380ns".</summary>
    public static string For(long samples, long rate)
    {
        // Half a sample of room lets a few digits say it. A longer pulse needs more of them.
        int digits = samples < 5 ? 2 : 4;
        double seconds = Units.Round((samples + 0.5) / rate, digits);
        return Units.CompactTime(seconds);
    }
}
