using static PanelScope.Decoders.Lc75853Protocol;

namespace PanelScope.Decoders;

/// <summary>Plays a radio's CPU, and the chip when its keys are read. Damage counts the bytes under CE.</summary>
internal sealed class Lc75853Encoder : MappedEncoder
{
    // In seconds, about as in the recording.
    private const double ClockPeriod = 8.5e-6;
    private const double WordPause = 40e-6;
    private const double TransferPause = 300e-6;

    // After the last read, it takes this long to show that no more come.
    private const double KeyUpSeconds = 0.15;

    private const int BitsInByte = 8;

    private readonly SerialPen _pen;
    private readonly Line _enable;
    private readonly Line _dataIn;
    private readonly Line _dataOut;

    public Lc75853Encoder(Waveform wave)
        : base(wave, Lc75853.Chip)
    {
        Line clock = wave.Add(Lc75853.Clock, true);
        _enable = wave.Add(Lc75853.Enable, false);
        _dataIn = wave.Add(Lc75853.DataIn, false);
        _dataOut = wave.Add(Lc75853.DataOut, true);
        _pen = new SerialPen(wave, clock, ClockPeriod, idlesHigh: true);
    }

    public override IReadOnlyList<string> DamageKinds => SerialPen.DamageKinds;

    protected override void SendUpdate()
    {
        for (int third = 0; third < Thirds; third++)
        {
            ulong bits = MarkOf(third) | (third == 0 && !IsOn ? SegmentsOff : 0);
            for (int clock = 0; clock < SegmentsInThird; clock++)
                bits |= (ulong)(Memory[SegmentBits, (third * SegmentsInThird) + clock] ?? 0) << clock;
            Transfer(WriteAddress, _dataIn, bits, WriteClocks);
        }
    }

    protected override void SendKeyRead(IReadOnlySet<ChipBit> down)
    {
        // The chip asks for a read only while a key is down.
        if (down.Count == 0 && !IsDead)
        {
            Wave.Wait(KeyUpSeconds);
            return;
        }

        Wave.Set(_dataOut, IsDead);
        Wave.Hold(TransferPause);
        ulong keys = IsDead ? ulong.MaxValue : down.Aggregate(0UL, (bits, key) => bits | (1UL << key.Entry));
        Transfer(ReadAddress, _dataOut, keys, ReadClocks);
    }

    private void Transfer(byte address, Line line, ulong bits, int clocks)
    {
        _pen.Send(AddressClocks, damage: null, bit => Wave.Set(_dataIn, Bit(address, bit) != 0));
        Wave.Hold(WordPause);
        Wave.Set(_dataIn, false);
        Wave.Set(_enable, true);
        for (int first = 0; first < clocks; first += BitsInByte)
        {
            string? damage = NextDamage();
            ulong rest = bits >> first;
            Wave.Hold(WordPause);
            _pen.Send(BitsInByte, damage, bit => Wave.Set(line, Bit(rest, bit) != 0));
        }

        Wave.Hold(WordPause);
        Wave.Set(_enable, false);
        Wave.Set(_dataIn, false);
        Wave.Set(_dataOut, true);
        Wave.Hold(TransferPause);
    }
}
