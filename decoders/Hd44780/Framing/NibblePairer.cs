using static PanelScope.Decoders.Hd44780Protocol;

namespace PanelScope.Decoders;

/// <summary>One way to read the strobes from some point on.</summary>
/// <param name="IsWide">Whether each is a byte, and not a nibble.</param>
/// <param name="SkipsFirst">Whether the first is the second half of a byte.</param>
/// <param name="ObeysWidth">Whether a command changes the width. A stuck D4 makes those commands lie.</param>
internal readonly record struct Framing(bool IsWide, bool SkipsFirst, bool ObeysWidth);

/// <summary>Makes bytes of strobes. A change of RS or RW, or a long silence, always lies between two bytes.</summary>
/// <param name="sink">Takes the bytes.</param>
/// <param name="framing">How it begins.</param>
/// <param name="hasLowLines">Whether D0 to D3 are wired.</param>
/// <param name="longestInByte">The most samples between the two nibbles of a byte.</param>
internal sealed class NibblePairer(IHd44780Sink sink, Framing framing, bool hasLowLines, long longestInByte)
{
    private State _state = FirstState(framing);
    private Strobe? _previous;

    // Whether the bus has borne out which nibble is first.
    private bool _isInStep;

    private enum State
    {
        Wide,
        Skipping,
        AwaitingHigh,
        AwaitingLow,
    }

    public bool IsWide => _state == State.Wide;

    /// <summary>Whether a command has taken it from 8 bits to 4.</summary>
    public bool HasNarrowed { get; private set; }

    /// <summary>The first nibble of a byte whose second has not come.</summary>
    public Strobe? Pending => _state == State.AwaitingLow ? _previous : null;

    public static bool IsCommand(Strobe strobe, byte highNibble) =>
        strobe is { IsData: false, IsRead: false } && (strobe.Value & HighNibble) == highNibble;

    public void Take(Strobe strobe)
    {
        bool beginsByte = _previous is { } previous && AreApart(previous, strobe);
        if (beginsByte && Pending is { } orphan)
            DropOrphan(orphan, strobe);
        _isInStep |= beginsByte;

        switch (_state)
        {
            case State.Wide:
                PutWide(strobe);
                break;
            case State.Skipping:
                _state = State.AwaitingHigh;
                break;
            case State.AwaitingHigh:
                _state = State.AwaitingLow;
                break;
            case State.AwaitingLow:
                PutPair(_previous!.Value, strobe);
                break;
        }

        _previous = strobe;
    }

    /// <summary>Gives up on a nibble whose partner is long overdue at the end of the strobes.</summary>
    public void Finish(long end)
    {
        if (Pending is not { } orphan || end - orphan.End <= longestInByte)
            return;
        _state = State.AwaitingHigh;
        sink.OnOrphan(orphan, IsCommand(orphan, WakeUp) ? OrphanCause.Restart : CauseOfMismatch());
    }

    private static State FirstState(Framing framing)
    {
        if (framing.IsWide)
            return State.Wide;
        return framing.SkipsFirst ? State.Skipping : State.AwaitingHigh;
    }

    private bool AreApart(Strobe first, Strobe second) =>
        first.IsData != second.IsData || first.IsRead != second.IsRead || second.End - first.End > longestInByte;

    private OrphanCause CauseOfMismatch() => _isInStep ? OrphanCause.Lost : OrphanCause.WrongStart;

    private void DropOrphan(Strobe orphan, Strobe next)
    {
        // No command begins with 3 on a 4-bit bus but those of a set-up, which may have long waits in it.
        bool continuesSetUp = IsCommand(orphan, WakeUp) && IsCommand(next, FunctionSet);
        bool isRestart = framing.ObeysWidth && (IsCommand(next, WakeUp) || continuesSetUp);
        _state = isRestart ? State.Wide : State.AwaitingHigh;
        sink.OnOrphan(orphan, isRestart ? OrphanCause.Restart : CauseOfMismatch());
    }

    private void PutWide(Strobe strobe)
    {
        TransferForm form = hasLowLines ? TransferForm.OneStrobe : TransferForm.HighHalf;
        if (framing.ObeysWidth && IsCommand(strobe, FunctionSet))
        {
            _state = State.AwaitingHigh;
            _isInStep = true;
            HasNarrowed = true;
        }

        sink.OnTransfer(new(strobe.Start, strobe.End, strobe.End, strobe.Value, strobe.IsData, strobe.IsRead, form));
    }

    private void PutPair(Strobe high, Strobe low)
    {
        byte value = (byte)((high.Value & HighNibble) | (low.Value >> NibbleBits));
        _state = framing.ObeysWidth && IsCommand(high, WakeUp) ? State.Wide : State.AwaitingHigh;
        sink.OnTransfer(new(high.Start, high.End, low.End, value, low.IsData, low.IsRead, TransferForm.TwoNibbles));
    }
}
