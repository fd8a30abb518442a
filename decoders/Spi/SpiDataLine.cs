using System.Runtime.CompilerServices;

namespace PanelScope.Decoders;

/// <summary>Puts the bits, words and transfers of one data line. If the line was not probed it puts nothing.</summary>
internal sealed class SpiDataLine(DecoderContext context, SpiSide side)
{
    private readonly bool _isMosi = side == Spi.Mosi;
    private readonly bool _isMsbFirst = context.Text(Spi.BitOrder) == Spi.MsbFirst;
    private readonly bool _hasSelect = context.Line(Spi.Select).IsConnected;

    private readonly AnnotationOutput _bit = context[side.Bit];
    private readonly AnnotationOutput _data = context[side.Data];
    private readonly AnnotationOutput _transfer = context[side.Transfer];
    private readonly BinaryOutput? _binary = context.Binary(side.Channel.Id);

    // The latest word. It may have any number of bits, so it is kept as bytes, the most significant first.
    private readonly byte[] _word = new byte[(context.Number(Spi.WordSize) + 7) / 8];

    // Words of one byte are the usual case, so the text of each is written once and kept.
    private readonly string[]?[] _textsByByte = new string[256][];
    private readonly WordList _transferWords = new(" ");

    public Line Line { get; } = context.Line(side.Channel);

    /// <summary>Assembles the word that <see cref="PutWord"/> puts next, and gives its low 64 bits.</summary>
    public ulong? AssembleWord(ReadOnlySpan<SpiBit> bits)
    {
        if (!Line.IsConnected)
            return null;

        // The bits are visited from the most significant down, whichever way they were clocked.
        int index = _isMsbFirst ? 0 : bits.Length - 1;
        int step = _isMsbFirst ? 1 : -1;
        bool isMosi = _isMosi;
        ulong value = 0;
        int bytesFilled = 0;
        for (int place = bits.Length - 1; place >= 0; place--)
        {
            // The cast avoids a branch on the data, which the processor could not predict.
            bool isHigh = isMosi ? bits[index].Mosi : bits[index].Miso;
            value = (value << 1) | Unsafe.BitCast<bool, byte>(isHigh);
            index += step;

            bool endsByte = (place & 7) == 0;
            if (endsByte)
            {
                _word[bytesFilled] = (byte)value;
                bytesFilled++;
            }
        }

        return value;
    }

    /// <summary>Puts the last bit first, as sigrok does. Each bit lasts until the next.</summary>
    public void PutBits(ReadOnlySpan<SpiBit> bits, long wordEnd)
    {
        if (!Line.IsConnected || !_bit.IsWanted)
            return;

        long bitEnd = wordEnd;
        for (int index = bits.Length - 1; index >= 0; index--)
        {
            SpiBit bit = bits[index];
            bool isHigh = _isMosi ? bit.Mosi : bit.Miso;
            _bit.Put(bit.Sample, bitEnd, BitText.Of(isHigh));
            bitEnd = bit.Sample;
        }
    }

    public void PutWord(long start, long end)
    {
        if (!Line.IsConnected)
            return;

        _binary?.Invoke(start, end, _word);
        if (_data.IsWanted)
            _data.Put(start, end, WordTexts());
        if (_transfer.IsWanted && _hasSelect)
            _transferWords.Add(WordTexts()[0]);
    }

    public void PutTransfer(long start, long end)
    {
        if (Line.IsConnected && _transfer.IsWanted)
            _transfer.Put(start, end, _transferWords.Take());
    }

    private string[] WordTexts()
    {
        if (_word.Length > 1)
            return [WordInHex()];

        ref string[]? texts = ref _textsByByte[_word[0]];
        texts ??= [WordInHex()];
        return texts;
    }

    /// <summary>sigrok pads to two digits, whatever the size of a word.</summary>
    private string WordInHex() => Convert.ToHexString(_word).TrimStart('0').PadLeft(2, '0');
}
