using System.Globalization;

namespace PanelScope.Decoders;

/// <summary>Writes the values of frames as the option <c>format</c> asks.</summary>
internal sealed class UartValueText
{
    private readonly Notation _notation;
    private readonly int _dataBits;

    // There are at most 512 values, so each is written once and kept.
    private readonly string[]?[] _textsByValue;

    public UartValueText(DecoderContext context)
    {
        _notation = Enum.Parse<Notation>(context.Text(Uart.Format), ignoreCase: true);
        _dataBits = (int)context.Number(Uart.DataBits);
        _textsByValue = new string[1 << _dataBits][];
    }

    private enum Notation
    {
        Ascii,
        Dec,
        Hex,
        Oct,
        Bin,
    }

    /// <summary>What stands between the values of a packet.</summary>
    public string Separator => _notation == Notation.Ascii ? "" : " ";

    /// <summary>The texts of a value's annotation. There is just one.</summary>
    public string[] Of(int value)
    {
        ref string[]? texts = ref _textsByValue[value];
        texts ??= [Write(value)];
        return texts;
    }

    private string Write(int value) =>
        _notation switch
        {
            Notation.Ascii when Bytes.IsPrintable(value) => ((char)value).ToString(),
            Notation.Ascii => $"[{PaddedDigits(value, bitsPerDigit: 4)}]",
            Notation.Dec => value.ToString(CultureInfo.InvariantCulture),
            Notation.Oct => PaddedDigits(value, bitsPerDigit: 3),
            Notation.Bin => PaddedDigits(value, bitsPerDigit: 1),
            _ => PaddedDigits(value, bitsPerDigit: 4),
        };

    /// <summary>The value, with as many digits as the largest one would have.</summary>
    private string PaddedDigits(int value, int bitsPerDigit)
    {
        int radix = 1 << bitsPerDigit;
        int width = (_dataBits + bitsPerDigit - 1) / bitsPerDigit;
        return Convert.ToString(value, radix).ToUpperInvariant().PadLeft(width, '0');
    }
}
