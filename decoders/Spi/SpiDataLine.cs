using System.Runtime.CompilerServices;

namespace PanelScope.Decoders;

/// <summary>Puts the bits, words and transfers of one data line. If the line was not probed it puts nothing.</summary>
internal sealed class SpiDataLine(DecoderContext context, SpiSide side)
{
    private readonly bool _isMosi = side == Spi.Mosi;
    private readonly bool _isMsbFirst = context.Text(Spi.BitOrder) == "msb-first";
    private readonly bool _hasSelect = context.Line(Spi.Select).IsConnected;
    private readonly AnnotationOutput _bit = context[side.Bit],
        _data = context[side.Data],
        _transfer = context[side.Transfer];
    private readonly BinaryOutput? _binary = context.Binary(side.Channel.Id);
    private readonly string[]?[] _byteTexts = new string[256][];
    private readonly WordList _transferText = new(" ");

    // Big-endian, since a word may have any number of bits.
    private readonly byte[] _word = new byte[(context.Number(Spi.WordSize) + 7) / 8];

    public Line Line { get; } = context.Line(side.Channel);

    /// <summary>Makes the word that <see cref="PutWord"/> puts, and gives its low 64 bits.</summary>
    public ulong? Pack(ReadOnlySpan<SpiBit> bits)
    {
        if (!Line.IsConnected)
            return null;
        (ulong value, int filled, bool isMosi, int step) = (0, 0, _isMosi, _isMsbFirst ? 1 : -1);
        for (int weight = bits.Length - 1, next = _isMsbFirst ? 0 : weight; weight >= 0; weight--, next += step)
        {
            // Without a branch, since data is as good as random.
            value = (value << 1) | Unsafe.BitCast<bool, byte>(isMosi ? bits[next].Mosi : bits[next].Miso);
            if ((weight & 7) == 0)
                _word[filled++] = (byte)value;
        }

        return value;
    }

    /// <summary>Last bit first, as sigrok gives them.</summary>
    public void PutBits(ReadOnlySpan<SpiBit> bits, long end)
    {
        if (!Line.IsConnected || !_bit.IsWanted)
            return;
        for (int i = bits.Length - 1; i >= 0; end = bits[i--].Sample)
            _bit.Put(bits[i].Sample, end, BitText.Of(Level(bits[i])));
    }

    public void PutWord(long start, long end)
    {
        if (!Line.IsConnected)
            return;
        _binary?.Invoke(start, end, _word);
        if (_data.IsWanted)
            _data.Put(start, end, Texts());
        if (_transfer.IsWanted && _hasSelect)
            _transferText.Add(Texts()[0]);
    }

    public void PutTransfer(long start, long end)
    {
        if (Line.IsConnected && _transfer.IsWanted)
            _transfer.Put(start, end, _transferText.Take());
    }

    private bool Level(SpiBit bit) => _isMosi ? bit.Mosi : bit.Miso;

    private string[] Texts() => _word.Length == 1 ? _byteTexts[_word[0]] ??= [Hex()] : [Hex()];

    private string Hex() => Convert.ToHexString(_word).TrimStart('0').PadLeft(2, '0');
}
