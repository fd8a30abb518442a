using static PanelScope.Decoders.Hd44780Protocol;

namespace PanelScope.Decoders;

/// <summary>Draws the module's own lines. RW and D0 to D3 are recorded only if a script's probes name them.</summary>
internal sealed class Hd44780LinesEncoder : Hd44780Encoder
{
    // In seconds. Like Arduino's library, it waits for the chip after each strobe.
    private const double PulseSeconds = 4e-6;
    private const double WaitAfterStrobe = 40e-6;

    private readonly StrobePen _pen;

    public Hd44780LinesEncoder(Waveform wave)
        : base(wave)
    {
        // The module pulls RS and the data lines up until the CPU drives them. Unused ones are often grounded.
        Line enable = wave.Add(Hd44780.Enable, idlesHigh: false);
        Line registerSelect = wave.Add(Hd44780.RegisterSelect, idlesHigh: true);
        Line[] high = [.. Hd44780.Data[NibbleBits..].Select(line => wave.Add(line, idlesHigh: true))];
        Line readWrite = wave.AddSideLine(Hd44780.ReadWrite, idlesHigh: false);
        Line[] low = [.. Hd44780.Data[..NibbleBits].Select(line => wave.AddSideLine(line, idlesHigh: false))];
        _pen = new StrobePen(wave, enable, registerSelect, readWrite, [.. low, .. high], PulseSeconds);
    }

    protected override IEnumerable<Verb> BusVerbs =>
        [new("bus 4|8", arguments => IsWide = arguments.OneOf("4", "8") == "8"), _pen.StuckVerb];

    protected override void Strobe(byte value, bool isData, bool isRead)
    {
        byte levels = IsWide ? value : (byte)(value & HighNibble);
        if (isRead)
            _pen.Read(isData, levels);
        else
            _pen.Write(isData, levels);
        Wave.Hold(WaitAfterStrobe);
    }
}
