using System.Numerics;

namespace PanelScope.Decoders;

/// <summary>The layout and timing of a frame, worked out once from the options that both lines share.</summary>
/// <remarks>Bits are numbered within their frame: the start bit is 0, and the first data bit is 1.</remarks>
internal sealed class UartFormat
{
    public const int FirstDataBit = 1;

    // sigrok adds the frame's start to a bit's position in floating point, and then rounds up. A position this close
    // to a whole sample may round either way. The margin exceeds a double's error in captures of up to 10^13 samples.
    private const double RoundingMargin = 0.01;
    private const long DependsOnFrameStart = -1;

    private readonly Parity _parity;
    private readonly bool _isMsbFirst;
    private readonly double _samplesPerBit;
    private readonly double _samplePointOffset;

    // For each bit, the samples from the start of the frame to where it is read, or DependsOnFrameStart.
    private readonly long[] _readOffsets;

    public UartFormat(DecoderContext context)
    {
        _parity = Enum.Parse<Parity>(context.Text(Uart.Parity), ignoreCase: true);
        _isMsbFirst = context.Text(Uart.BitOrder) == Uart.MsbFirst;
        _samplesPerBit = (double)context.SampleRate / context.Number(Uart.BaudRate);

        double samplePoint = context.Number(Uart.SamplePoint) / 100.0;
        _samplePointOffset = Math.Max(0, _samplesPerBit - 1) * samplePoint;

        int parityBits = HasParityBit ? 1 : 0;
        double stopBits = context.Real(Uart.StopBits);
        DataBits = (int)context.Number(Uart.DataBits);
        int bitsBeforeStop = FirstDataBit + DataBits + parityBits;
        FrameBits = bitsBeforeStop + (int)Math.Ceiling(stopBits);

        MinBreakSamples = (long)Math.Ceiling((bitsBeforeStop + stopBits) * _samplesPerBit);
        SamplesBeforeRead = (long)Math.Floor(_samplesPerBit / 2);
        SamplesAfterRead = (long)Math.Ceiling(_samplesPerBit / 2);
        _readOffsets = [.. Enumerable.Range(0, FrameBits).Select(FixedReadOffset)];
    }

    private enum Parity
    {
        None,
        Odd,
        Even,
        Zero,
        One,
        Ignore,
    }

    public int DataBits { get; }

    public int LastDataBit => DataBits;

    public int FirstStopBit => LastDataBit + (HasParityBit ? 2 : 1);

    public bool HasParityBit => _parity != Parity.None;

    /// <summary>The bits that are read in a frame. Half a stop bit counts as a whole one.</summary>
    public int FrameBits { get; }

    /// <summary>A line that stays low for this long, which is one frame, has sent a break.</summary>
    public long MinBreakSamples { get; }

    /// <summary>How far a bit's annotation starts before the sample at which the bit is read.</summary>
    public long SamplesBeforeRead { get; }

    /// <summary>How far a bit's annotation ends after the sample at which the bit is read.</summary>
    public long SamplesAfterRead { get; }

    /// <summary>The sample at which a bit is read.</summary>
    public long ReadSample(int bit, long frameStart)
    {
        long offset = _readOffsets[bit];
        return offset == DependsOnFrameStart ? ComputeReadSample(bit, frameStart) : frameStart + offset;
    }

    /// <summary>Which bit of the value a data bit carries; the least significant is 0.</summary>
    public int PlaceInValue(int bit) => _isMsbFirst ? LastDataBit - bit : bit - FirstDataBit;

    public bool IsParityRight(int value, bool parityBit) =>
        _parity switch
        {
            Parity.Odd => parityBit != HasOddOnes(value),
            Parity.Even => parityBit == HasOddOnes(value),
            Parity.Zero => !parityBit,
            Parity.One => parityBit,
            _ => true,
        };

    private static bool HasOddOnes(int value) => BitOperations.PopCount((uint)value) % 2 == 1;

    private long FixedReadOffset(int bit)
    {
        double position = _samplePointOffset + (bit * _samplesPerBit);
        double distanceToWholeSample = Math.Abs(Math.IEEERemainder(position, 1));
        return distanceToWholeSample > RoundingMargin ? ComputeReadSample(bit, frameStart: 0) : DependsOnFrameStart;
    }

    private long ComputeReadSample(int bit, long frameStart)
    {
        // The order of the additions decides the rounding, which must be sigrok's.
        double position = _samplePointOffset + frameStart + (bit * _samplesPerBit);
        return Math.Max(frameStart, (long)Math.Ceiling(position));
    }
}
