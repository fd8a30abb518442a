namespace PanelScope.Decoders;

/// <summary>Draws clocked bits for an encoder. Data is set as the clock falls, and holds over its rise.</summary>
internal sealed class SerialPen(Waveform wave, Line clock, double period, bool idlesHigh)
{
    public const string ExtraClock = "extra-clock";
    public const string MissingClock = "missing-clock";

    public static IReadOnlyList<string> DamageKinds { get; } = [ExtraClock, MissingClock];

    public bool IdlesHigh { get; set; } = idlesHigh;

    /// <summary>Draws some bits, and leaves the clock at its idle level.</summary>
    /// <param name="count">The number of bits.</param>
    /// <param name="damage">A clock slip to put on the middle bit. Other kinds of damage are ignored.</param>
    /// <param name="setData">Sets the data lines for a bit; the first is 0.</param>
    /// <param name="afterRise">Runs at each rising edge, for a line that a shift register drives.</param>
    public void Send(int count, string? damage, Action<int> setData, Action<int>? afterRise = null)
    {
        int middleBit = count / 2;
        for (int bit = 0; bit < count; bit++)
        {
            int pulses = bit == middleBit ? PulsesFor(damage) : 1;
            SendBit(bit, pulses, setData, afterRise);
        }

        wave.Set(clock, IdlesHigh);
    }

    private static int PulsesFor(string? damage) =>
        damage switch
        {
            ExtraClock => 2,
            MissingClock => 0,
            _ => 1,
        };

    /// <summary>A bit takes one period, however many clock pulses it has.</summary>
    private void SendBit(int bit, int pulses, Action<int> setData, Action<int>? afterRise)
    {
        if (pulses == 0)
        {
            wave.Hold(period);
            return;
        }

        double halfPulse = period / 2 / pulses;
        for (int pulse = 0; pulse < pulses; pulse++)
        {
            wave.Set(clock, false);
            setData(bit);
            wave.Hold(halfPulse);

            wave.Set(clock, true);
            afterRise?.Invoke(bit);
            wave.Hold(halfPulse);
        }
    }
}
