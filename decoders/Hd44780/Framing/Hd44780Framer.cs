using static PanelScope.Decoders.Hd44780Protocol;

namespace PanelScope.Decoders;

/// <summary>
/// Works out how wide the bus is and which nibble is first. It holds the first strobes back until they tell, and
/// passes the rest straight on.
/// </summary>
/// <param name="panel">Takes the bytes.</param>
/// <param name="rate">Samples a second.</param>
/// <param name="hasLowLines">Whether D0 to D3 are wired.</param>
internal sealed class Hd44780Framer(Hd44780Panel panel, long rate, bool hasLowLines)
{
    // A row of 20 characters and its address fit with room to spare.
    private const int MostHeld = 64;

    // A few characters. Fewer strobes can fit either width by chance, and a wrong width may never come to light.
    private const int FewestToTellWidth = 12;

    // An operating system can take the CPU away between two nibbles, for a few of its 10 ms ticks.
    private const double LongestInByteSeconds = 0.05;
    private const int StepsInLongestByte = 8;

    // Half of the steps between strobes lie within bytes, so this is a usual one of those.
    private const double QuantileOfNibbleStep = 0.25;

    private readonly List<Strobe> _held = [];
    private long _longestInByte = (long)(LongestInByteSeconds * rate);
    private long _shortestHeldStep = long.MaxValue;

    // Null while strobes are held.
    private NibblePairer? _pairer;

    // Whether the chip was last told that the bus is 8 bits wide, when only four lines are wired.
    private bool _wasLeftWide;
    private bool _isHalfProbed;

    public void Take(Strobe strobe)
    {
        Idle(strobe.End);
        if (BeliesWidth(strobe))
        {
            _pairer = null;
            _wasLeftWide = true;
        }

        if (_pairer is not null)
        {
            _pairer.Take(strobe);
            _isHalfProbed &= _pairer.IsWide;
            return;
        }

        if (_held.Count > 0)
            _shortestHeldStep = Math.Min(_shortestHeldStep, strobe.End - _held[^1].End);
        _held.Add(strobe);
        if (_held.Count == MostHeld || EndsInSetUp())
            Settle(strobe.End);
    }

    /// <summary>No other strobe ends before this sample.</summary>
    public void Idle(long sample)
    {
        if (_pairer is null && CanSettleAt(sample))
            Settle(sample);
        if (_pairer is not null)
            panel.Idle(_pairer.Pending?.End ?? sample);
    }

    /// <summary>Chooses a framing for the strobes that are held, however few they are.</summary>
    public void Settle(long sample)
    {
        if (_held.Count == 0)
            return;
        if (_held.Count >= FewestToTellWidth)
            _longestInByte = Math.Max(_longestInByte, StepsInLongestByte * UsualNibbleStep());

        Framing framing = FramingScore.Best(_held, sample, hasLowLines, _longestInByte);
        _pairer = new NibblePairer(panel, framing, hasLowLines, _longestInByte);
        if (framing.SkipsFirst)
            panel.OnOrphan(_held[0], OrphanCause.WrongStart);
        _held.ForEach(_pairer.Take);

        if (_wasLeftWide && !_pairer.IsWide && !_pairer.HasNarrowed)
            panel.OnLeftWide(_held[0].End);
        _isHalfProbed = _pairer.IsWide && _held.Count >= FewestToTellWidth;
        _wasLeftWide = false;
        _shortestHeldStep = long.MaxValue;
        _held.Clear();
    }

    public void Finish(long end)
    {
        Settle(end);
        _pairer?.Finish(end);
        Idle(end);
        panel.Finish(end, _pairer?.Pending);
    }

    // On four lines, the only bytes in one strobe are those of a set-up.
    private bool BeliesWidth(Strobe strobe) =>
        _pairer is { IsWide: true }
        && !hasLowLines
        && !_isHalfProbed
        && !NibblePairer.IsCommand(strobe, WakeUp)
        && !NibblePairer.IsCommand(strobe, FunctionSet);

    private bool EndsInSetUp() =>
        _held is [.., var first, var second, var third, var last]
        && NibblePairer.IsCommand(first, WakeUp)
        && NibblePairer.IsCommand(second, WakeUp)
        && NibblePairer.IsCommand(third, WakeUp)
        && NibblePairer.IsCommand(last, FunctionSet)
        && FramingScore.AreLowLinesIdle(_held);

    private bool CanSettleAt(long sample)
    {
        if (_held.Count < 2)
            return false;
        long silence = sample - _held[^1].End;
        if (silence <= _longestInByte || silence / StepsInLongestByte <= _shortestHeldStep)
            return false;
        return _held.Count >= FewestToTellWidth || !FramingScore.AreLowLinesIdle(_held);
    }

    private long UsualNibbleStep() =>
        _held.Zip(_held.Skip(1), (first, second) => second.End - first.End).Quantile(QuantileOfNibbleStep);
}
