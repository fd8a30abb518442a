using System.Globalization;
using System.Numerics;

namespace PanelScope.Decoders;

/// <summary>The options of <c>uart</c> that both lines share, worked out once.</summary>
internal sealed class UartFormat
{
    private readonly UartParity _parity;
    private readonly string _notation;
    private readonly string[]?[] _texts;
    private readonly double _bitWidth;
    private readonly double _sampleOffset;

    // Where each bit is read in its frame; -1 where that is so near a whole sample that sigrok's rounding depends on the frame's start.
    private readonly long[] _offsets;

    public UartFormat(DecoderContext context)
    {
        _parity = Enum.Parse<UartParity>(context.Text(Uart.Parity), ignoreCase: true);
        _notation = context.Text(Uart.Format);
        _bitWidth = (double)context.SampleRate / context.Number(Uart.BaudRate);
        _sampleOffset = Math.Max(0, _bitWidth - 1) * (context.Number(Uart.SamplePoint) / 100.0);
        DataBits = (int)context.Number(Uart.DataBits);
        _texts = new string[1 << DataBits][];
        IsMsbFirst = context.Text(Uart.BitOrder) == "msb-first";
        FirstStopBit = 1 + DataBits + (_parity == UartParity.None ? 0 : 1);
        FrameBits = FirstStopBit + (int)Math.Ceiling(context.Real(Uart.StopBits));
        BreakLength = (long)Math.Ceiling((FirstStopBit + context.Real(Uart.StopBits)) * _bitWidth);
        _offsets =
        [
            .. Enumerable
                .Range(0, FrameBits)
                .Select(bit =>
                    Math.Abs(Math.IEEERemainder(_sampleOffset + (bit * _bitWidth), 1)) > 0.01
                        ? RoundedSample(bit, 0)
                        : -1
                ),
        ];
        (Before, After) = ((long)Math.Floor(_bitWidth / 2), (long)Math.Ceiling(_bitWidth / 2));
    }

    private enum UartParity
    {
        None,
        Odd,
        Even,
        Zero,
        One,
        Ignore,
    }

    public int DataBits { get; }

    public bool IsMsbFirst { get; }

    /// <summary>Bits count from the start bit, which is 0.</summary>
    public int FirstStopBit { get; }

    public int FrameBits { get; }

    public long BreakLength { get; }

    /// <summary>How far a bit's annotation reaches before and after the sample it is read at.</summary>
    public long Before { get; }

    public long After { get; }

    public string PacketSeparator => _notation == "ascii" ? "" : " ";

    public long SampleOf(int bit, long frameStart) =>
        frameStart + (_offsets[bit] >= 0 ? _offsets[bit] : RoundedSample(bit, frameStart) - frameStart);

    public bool IsParityRight(int value, bool bit) =>
        _parity switch
        {
            UartParity.Odd => BitOperations.PopCount((uint)value) % 2 == (bit ? 0 : 1),
            UartParity.Even => BitOperations.PopCount((uint)value) % 2 == (bit ? 1 : 0),
            UartParity.Zero => !bit,
            UartParity.One => bit,
            _ => true,
        };

    public string[] Texts(int value) => _texts[value] ??= [Write(value)];

    private long RoundedSample(int bit, long frameStart) =>
        Math.Max(frameStart, (long)Math.Ceiling(_sampleOffset + frameStart + (bit * _bitWidth)));

    private string Write(int value) =>
        _notation switch
        {
            "ascii" => value is >= ' ' and <= '~'
                ? ((char)value).ToString()
                : $"[{Digits(value, 16, DataBits > 8 ? 3 : 2)}]",
            "dec" => value.ToString(CultureInfo.InvariantCulture),
            "oct" => Digits(value, 8, (DataBits + 2) / 3),
            "bin" => Digits(value, 2, DataBits),
            _ => Digits(value, 16, (DataBits + 3) / 4),
        };

    private static string Digits(int value, int radix, int count) =>
        Convert.ToString(value, radix).ToUpperInvariant().PadLeft(count, '0');
}
