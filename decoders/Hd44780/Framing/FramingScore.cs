using static PanelScope.Decoders.Hd44780Protocol;

namespace PanelScope.Decoders;

/// <summary>How much sense some strobes make in one framing, in the bits of <see cref="Hd44780Sense"/>.</summary>
internal sealed class FramingScore : IHd44780Sink
{
    // A sound bus never leaves a nibble over, so one outweighs several odd characters. A reset does, now and then.
    private const double CostOfOrphan = 20;
    private const double CostOfRestart = 4;

    // The two nibbles of a byte are closer than two bytes are. With some drivers it is only just so.
    private const double CostOfSlowPair = 1;

    // Half a byte is usual in a set-up. Elsewhere it means that four lines of the bus were not probed.
    private const double WorthOfSetUpNibble = 2;
    private const double CostOfHalfByte = 1;

    // Bytes that all end in the same nibble are nibbles, beside four idle lines.
    private const double CostOfIdleLowLines = 3;

    // A driver whose commands belie its bus is broken, so that reading needs as much evidence as a lost nibble.
    private const double CostOfDisobeying = 10;

    private static readonly Framing[] Framings =
    [
        new(IsWide: true, SkipsFirst: false, ObeysWidth: true),
        new(IsWide: false, SkipsFirst: false, ObeysWidth: true),
        new(IsWide: false, SkipsFirst: true, ObeysWidth: true),
        new(IsWide: true, SkipsFirst: false, ObeysWidth: false),
        new(IsWide: false, SkipsFirst: false, ObeysWidth: false),
        new(IsWide: false, SkipsFirst: true, ObeysWidth: false),
    ];

    // A line that is still through this many strobes may be stuck, and so says nothing of what was meant.
    private const int StrobesOfAStillLine = 16;

    // A 4-bit bus leaves its low lines alone, unless they float.
    private const double CostOfMovingLowLines = 3;

    private readonly bool _areLowLinesIdle;
    private readonly int _stillLines;
    private double _bits;
    private long? _lastEnd;

    private FramingScore(List<Strobe> strobes)
    {
        _areLowLinesIdle = AreLowLinesIdle(strobes);
        _stillLines = strobes.Count >= StrobesOfAStillLine ? StillLines(strobes) : 0;
    }

    /// <summary>The framing that suits some strobes best. No other comes before <paramref name="end"/>.</summary>
    public static Framing Best(List<Strobe> strobes, long end, bool hasLowLines, long longestInByte)
    {
        return Framings.MaxBy(framing =>
        {
            var score = new FramingScore(strobes);
            var pairer = new NibblePairer(score, framing, hasLowLines, longestInByte);
            strobes.ForEach(pairer.Take);
            pairer.Finish(end);
            return score._bits - (framing.ObeysWidth ? 0 : CostOfDisobeying);
        });
    }

    public static bool AreLowLinesIdle(List<Strobe> strobes) => (StillLines(strobes) & LowNibble) == LowNibble;

    public void OnTransfer(Hd44780Transfer transfer)
    {
        if (transfer.End - transfer.FirstFall > transfer.FirstFall - _lastEnd)
            _bits -= CostOfSlowPair;
        _lastEnd = transfer.End;
        _bits += WorthOf(transfer);
    }

    public void OnOrphan(Strobe nibble, OrphanCause cause) =>
        _bits -= cause == OrphanCause.Restart ? CostOfRestart : CostOfOrphan;

    private static int StillLines(List<Strobe> strobes) =>
        strobes.Aggregate((int)byte.MaxValue, (still, strobe) => still & ~(strobe.Value ^ strobes[0].Value));

    private static double SenseOf(Hd44780Transfer transfer, int unseenBits) =>
        transfer.IsRead ? 0 : Hd44780Sense.Of(transfer.IsData, transfer.Value, unseenBits);

    private double WorthOf(Hd44780Transfer transfer)
    {
        if (transfer.Form == TransferForm.TwoNibbles)
        {
            int stillHigh = _stillLines & HighNibble;
            double ofPair = SenseOf(transfer, unseenBits: stillHigh | (stillHigh >> NibbleBits));
            return ofPair - (_areLowLinesIdle ? 0 : CostOfMovingLowLines);
        }

        if (!_areLowLinesIdle)
            return SenseOf(transfer, _stillLines);
        if (transfer.IsFunctionSet)
            return WorthOfSetUpNibble;

        double ofHalf = SenseOf(transfer, _stillLines | LowNibble);
        return ofHalf - (transfer.Form == TransferForm.HighHalf ? CostOfHalfByte : CostOfIdleLowLines);
    }
}
