namespace PanelScope.Decoders;

/// <summary>Draws the strobes of a 6800-style bus for an encoder, which sets any select lines itself.</summary>
/// <param name="wave">What it draws on.</param>
/// <param name="enable">E, which rests low.</param>
/// <param name="registerSelect">RS.</param>
/// <param name="readWrite">RW.</param>
/// <param name="data">D0 to D7. One that the bus lacks is left at its default.</param>
/// <param name="pulseSeconds">How long E is high. The lines are set as long before, and held as long after.</param>
internal sealed class StrobePen(
    Waveform wave,
    Line enable,
    Line registerSelect,
    Line readWrite,
    Line[] data,
    double pulseSeconds
)
{
    public const string LostStrobe = "lost-strobe";
    public const string ExtraStrobe = "extra-strobe";

    private int _stuckBits;
    private int _stuckLevels;

    public static IReadOnlyList<string> DamageKinds => [LostStrobe, ExtraStrobe];

    /// <summary>The verb that holds a data line at one level from now on, or lets it go.</summary>
    public Verb StuckVerb => new("stuck d0..d7 low|high|free", Stick);

    /// <summary>A value as it arrives, with the stuck lines at their levels.</summary>
    public byte AsOnTheBus(byte value) => (byte)((value & ~_stuckBits) | _stuckLevels);

    /// <summary>The CPU sends a value.</summary>
    public void Write(bool isData, byte value, string? damage = null)
    {
        wave.Set(registerSelect, isData);
        wave.Set(readWrite, false);
        SetData(value);
        Pulse(damage, answer: null);
    }

    /// <summary>The chip answers with a value, which it puts on the lines while E is high.</summary>
    public void Read(bool isData, byte value, string? damage = null)
    {
        wave.Set(registerSelect, isData);
        wave.Set(readWrite, true);
        Pulse(damage, answer: value);
    }

    private static int PulsesFor(string? damage) =>
        damage switch
        {
            ExtraStrobe => 2,
            LostStrobe => 0,
            _ => 1,
        };

    private void Pulse(string? damage, byte? answer)
    {
        wave.Hold(pulseSeconds);
        for (int pulse = 0; pulse < PulsesFor(damage); pulse++)
        {
            wave.Set(enable, true);
            wave.Hold(pulseSeconds / 2);
            if (answer is { } value)
                SetData(value);
            wave.Hold(pulseSeconds / 2);

            wave.Set(enable, false);
            wave.Hold(pulseSeconds);
        }
    }

    private void SetData(byte value)
    {
        byte levels = AsOnTheBus(value);
        for (int bit = 0; bit < data.Length; bit++)
        {
            if (data[bit].IsConnected)
                wave.Set(data[bit], (levels & (1 << bit)) != 0);
        }
    }

    private void Stick(Arguments arguments)
    {
        string[] names = [.. Enumerable.Range(0, data.Length).Select(bit => $"d{bit}")];
        int stuckBit = Array.IndexOf(names, arguments.OneOf(names));
        string level = arguments.OneOf("low", "high", "free");

        int mask = 1 << stuckBit;
        _stuckBits = level == "free" ? _stuckBits & ~mask : _stuckBits | mask;
        _stuckLevels = level == "high" ? _stuckLevels | mask : _stuckLevels & ~mask;
        if (level != "free" && data[stuckBit].IsConnected)
            wave.Set(data[stuckBit], level == "high");
    }
}
