using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PanelScope.Decoders;

/// <summary>
/// The timeline of plain SPI. It takes the bits and finds the words again, because <c>spi</c> itself, like sigrok's,
/// says nothing when a clock is gained or lost. Bits are held back for as long as their words are in doubt.
/// </summary>
internal abstract class SpiTimeline : ProtocolDecoder, ISpiSink, ISpiPartialSink
{
    // Four frames of a 128 x 64 display. It bounds the memory, and how far the timeline may lag.
    private const int MostHeldBits = 32_768;

    private readonly bool _isMsbFirst;
    private readonly bool _hasMosi;
    private readonly bool _hasMiso;
    private readonly byte[] _word;
    private readonly List<SpiBit> _bits = [];
    private int _firstHeld;
    private bool _hasNotedPartialWords;

    protected SpiTimeline(DecoderContext context)
    {
        Output = new BusOutput(context);
        WordSize = (int)context.Number(Spi.WordSize);
        _isMsbFirst = context.Text(Spi.BitOrder) == Spi.MsbFirst;
        _hasMosi = context.Line(Spi.Mosi.Channel).IsConnected;
        _hasMiso = context.Line(Spi.Miso.Channel).IsConnected;
        _word = new byte[(WordSize + 7) / 8];
    }

    protected BusOutput Output { get; }

    protected int WordSize { get; }

    /// <summary>The bits that are not yet in the timeline, the oldest first.</summary>
    protected ReadOnlySpan<SpiBit> Held => CollectionsMarshal.AsSpan(_bits)[_firstHeld..];

    protected bool IsHoldFull => Held.Length >= MostHeldBits + WordSize;

    public static SpiTimeline Create(DecoderContext context) =>
        context.Line(Spi.Select).IsConnected ? new SpiSelectTimeline(context) : new SpiPauseTimeline(context);

    /// <summary>Tells the first sample that is decoded.</summary>
    public virtual void OnBegin(long sample) { }

    public virtual void OnSelect(long sample, bool isSelected) { }

    public void OnWord(SpiWord word) => OnBits(word.Bits);

    public void OnLeftover(ReadOnlySpan<SpiBit> bits) => OnBits(bits);

    /// <summary>Takes any bits, those of a word that the select cuts short included.</summary>
    public abstract void OnBits(ReadOnlySpan<SpiBit> bits);

    protected static string Clocks(long count) => count == 1 ? "1 clock" : $"{count} clocks";

    protected void Hold(ReadOnlySpan<SpiBit> bits)
    {
        // Moving the rest down only once it is the smaller part keeps the cost for each bit constant.
        if (_firstHeld > _bits.Count / 2)
        {
            _bits.RemoveRange(0, _firstHeld);
            _firstHeld = 0;
        }

        _bits.AddRange(bits);
    }

    protected void Drop(int bits) => _firstHeld += bits;

    /// <summary>Puts the oldest held bits into the timeline as one word.</summary>
    protected void PutWord()
    {
        ReadOnlySpan<SpiBit> bits = Held[..WordSize];
        long start = bits[0].Sample;
        long end = SpiDecoder.WordEnd(bits);
        if (_hasMiso)
            Output.Word(Spi.Miso.Channel.Id, start, end, Assemble(bits, isMosi: false));
        if (_hasMosi)
            Output.Word(Spi.Mosi.Channel.Id, start, end, Assemble(bits, isMosi: true));
        Drop(WordSize);
    }

    protected void DropAsCutByStart(int bits) => DropAsCut(bits, "the capture begins within a word");

    protected void DropAsCutByEnd(int bits) => DropAsCut(bits, "the capture ends within a word");

    /// <summary>Drops the bits that a transfer has beyond its whole words.</summary>
    protected void DropAsSlip(int bits, long transferLength)
    {
        string message =
            $"a transfer has {Clocks(transferLength)}, unlike those around it, so its words may be shifted";
        Output.Fault(Held[0].Sample, Held[bits - 1].Sample, FaultCode.BitSlip, message);
        Drop(bits);
    }

    /// <summary>Drops the spare bits of a transfer whose length is usual on this bus.</summary>
    protected void DropAsUsual(int bits, long transferLength)
    {
        if (!_hasNotedPartialWords)
        {
            NotePartialWords(
                $"transfers of {Clocks(transferLength)} do not fill words of {WordSize} bits, "
                    + "and the spare bits are left out; set wordsize to see them"
            );
        }

        Drop(bits);
    }

    /// <summary>It is said once, since it holds for the whole bus.</summary>
    protected void NotePartialWords(string message)
    {
        if (_hasNotedPartialWords)
            return;

        _hasNotedPartialWords = true;
        Output.Event(Held[0].Sample, Held[0].Sample, EventName.PartialWords, message);
    }

    protected void DropAsCut(int bits, string message)
    {
        Output.Event(Held[0].Sample, Held[bits - 1].Sample, EventName.CutFrame, message);
        Drop(bits);
    }

    private byte[] Assemble(ReadOnlySpan<SpiBit> bits, bool isMosi)
    {
        int value = 0;
        int bytesFilled = 0;
        for (int place = bits.Length - 1; place >= 0; place--)
        {
            SpiBit bit = bits[_isMsbFirst ? bits.Length - 1 - place : place];
            value = (value << 1) | Unsafe.BitCast<bool, byte>(isMosi ? bit.Mosi : bit.Miso);
            if (place % 8 == 0)
            {
                _word[bytesFilled] = (byte)value;
                bytesFilled++;
            }
        }

        return _word;
    }
}
