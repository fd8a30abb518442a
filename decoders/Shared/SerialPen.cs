namespace PanelScope.Decoders;

/// <summary>Draws clocked bits for an encoder: data is set while the clock is low, and holds over its rising edge.</summary>
internal sealed class SerialPen(Waveform wave, Line clock, double period, bool idlesHigh)
{
    public const string ExtraClock = "extra-clock";
    public const string MissingClock = "missing-clock";

    public bool IdlesHigh { get; set; } = idlesHigh;

    /// <param name="count">The number of bits.</param>
    /// <param name="damage">A slip to put in the middle, or anything else for none.</param>
    /// <param name="setData">Sets the data lines for a bit; the first is 0.</param>
    /// <param name="afterRise">Runs at each rising edge, for a line that a shift register drives.</param>
    public void Send(int count, string? damage, Action<int> setData, Action<int>? afterRise = null)
    {
        for (int bit = 0; bit < count; bit++)
        {
            int pulses =
                bit != count / 2
                    ? 1
                    : damage switch
                    {
                        ExtraClock => 2,
                        MissingClock => 0,
                        _ => 1,
                    };
            if (pulses == 0)
                wave.Hold(period);
            for (int pulse = 0; pulse < pulses; pulse++)
            {
                wave.Set(clock, false);
                setData(bit);
                wave.Hold(period / 2 / pulses);
                wave.Set(clock, true);
                afterRise?.Invoke(bit);
                wave.Hold(period / 2 / pulses);
            }
        }

        wave.Set(clock, IdlesHigh);
    }
}
