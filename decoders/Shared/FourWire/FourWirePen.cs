using static PanelScope.Decoders.FourWire;

namespace PanelScope.Decoders;

/// <summary>Draws bytes on the four wires for an encoder. Each run of bytes gets one pulse of the select.</summary>
internal sealed class FourWirePen
{
    private readonly Waveform _wave;
    private readonly double _period;
    private readonly Func<string?> _nextDamage;
    private readonly SerialPen _pen;
    private readonly Line _mosi;
    private readonly Line _dc;
    private readonly Line _select;

    /// <param name="wave">Where the four lines are added.</param>
    /// <param name="period">The seconds of one bit.</param>
    /// <param name="nextDamage">The encoder's own, which is called before each byte.</param>
    /// <param name="idlesHigh">The level at which the clock rests.</param>
    public FourWirePen(Waveform wave, double period, Func<string?> nextDamage, bool idlesHigh = false)
    {
        _wave = wave;
        _period = period;
        _nextDamage = nextDamage;
        Line clock = wave.Add(Clock, idlesHigh);
        _mosi = wave.Add(Mosi, idlesHigh: false);
        _dc = wave.Add(Dc, idlesHigh: false);
        _select = wave.Add(Select, idlesHigh: true);
        _pen = new SerialPen(wave, clock, period, idlesHigh);
    }

    public static IReadOnlyList<string> DamageKinds { get; } = [SerialPen.ExtraClock, SerialPen.MissingClock];

    public void SendCommands(params ReadOnlySpan<byte> bytes) => Send(bytes, isData: false);

    public void SendData(params ReadOnlySpan<byte> bytes) => Send(bytes, isData: true);

    private void Send(ReadOnlySpan<byte> bytes, bool isData)
    {
        SetAndHold(_dc, isData);
        SetAndHold(_select, false);
        foreach (byte value in bytes)
        {
            _pen.Send(BitsPerByte, _nextDamage(), bit => _wave.Set(_mosi, (value & (0x80 >> bit)) != 0));
            _wave.Hold(_period);
        }

        SetAndHold(_select, true);
    }

    private void SetAndHold(Line line, bool level)
    {
        _wave.Set(line, level);
        _wave.Hold(_period);
    }
}
