namespace PanelScope.Formats;

/// <summary>
/// Finds how long to hold the last levels of a file that stops at its last change. A serial byte that ends in ones has
/// no edge at its end, and would otherwise be lost. Only the line that pulsed last counts: a dump that stops while a
/// fast clock still runs says nothing of what a slower line did next.
/// </summary>
internal sealed class LastByteHold(long ticksPerSecond)
{
    /// <summary>What can follow a UART's start bit: nine data bits, parity and two stop bits.</summary>
    private const int BitsAfterStartBit = 12;

    /// <summary>A line that has had only equal pulses, and more than two bytes of 55 have, is a clock.</summary>
    private const int MaxEqualPulses = 20;

    private const long None = long.MaxValue;

    private long _lastPulseEnd;

    /// <summary>The time by which the last byte has ended. Zero if there is none.</summary>
    public long Until { get; private set; }

    /// <summary>Takes the flips of all lines, in the order of their times.</summary>
    public void Add(ref LineHistory line, long ticks, bool isHigh)
    {
        if (!line.HasFlipped)
        {
            line = new LineHistory(HasFlipped: true, BeganHigh: !isHigh, ticks, LastPulse: None, EqualPulses: 0);
            return;
        }

        // A simulator may flip a line and flip it back in no time.
        long pulse = ticks - line.LastFlip;
        if (pulse == 0)
            return;

        // No pulse is shorter than a bit, and no bit is longer than the second that it has at 1 baud.
        long longestBit = Math.Min(Math.Min(pulse, line.LastPulse), ticksPerSecond);
        bool isSteady = line.LastPulse == None || (pulse == line.LastPulse && line.EqualPulses > 0);
        line = line with { LastFlip = ticks, LastPulse = pulse, EqualPulses = isSteady ? line.EqualPulses + 1 : 0 };

        // A line that idled high and is now low was cut off inside a byte. Holding it would make up the rest.
        bool isInsideByte = line.BeganHigh && !isHigh;
        bool isClock = line.EqualPulses > MaxEqualPulses;
        long until = isInsideByte || isClock ? 0 : ticks + (BitsAfterStartBit * longestBit);
        Until = ticks == _lastPulseEnd ? Math.Max(Until, until) : until;
        _lastPulseEnd = ticks;
    }

    /// <summary>
    /// What must be remembered of one line. It starts as the default value. EqualPulses is zero once two have differed.
    /// </summary>
    internal readonly record struct LineHistory(
        bool HasFlipped,
        bool BeganHigh,
        long LastFlip,
        long LastPulse,
        long EqualPulses
    );
}
