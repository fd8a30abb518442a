namespace PanelScope.Formats;

/// <summary>Turns the times of a file of changes into sample numbers.</summary>
/// <param name="TicksPerSecond">The unit of the times.</param>
/// <param name="Rate">Samples a second.</param>
/// <param name="Anchor">A time that lies on the grid. The file's first time need not.</param>
/// <param name="AnchorSample">The anchor's sample.</param>
/// <param name="IsFound">Whether the rate was found from the times, and not stated.</param>
internal sealed record TimeGrid(long TicksPerSecond, long Rate, long Anchor, long AnchorSample, bool IsFound)
{
    /// <summary>Zero unless a sample is a whole number of ticks, which spares a slow 128-bit division.</summary>
    private readonly long _ticksPerSample = TicksPerSecond % Rate == 0 ? TicksPerSecond / Rate : 0;

    public long SampleOf(long ticks) => ticks < Anchor ? 0 : AnchorSample + SamplesIn(ticks - Anchor);

    /// <summary>The nearest number of samples to a stretch of time.</summary>
    public long SamplesIn(long ticks)
    {
        if (_ticksPerSample > 0)
            return (ticks + (_ticksPerSample / 2)) / _ticksPerSample;

        Int128 samples = (((Int128)ticks * Rate) + (TicksPerSecond / 2)) / TicksPerSecond;
        return (long)Int128.Min(samples, Limits.Samples);
    }
}
