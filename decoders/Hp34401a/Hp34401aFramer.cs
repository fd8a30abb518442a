using static PanelScope.Decoders.Hp34401aGrammar;

namespace PanelScope.Decoders;

/// <summary>
/// Decides where a frame ends. The bus has no time-out, so a pause inside a frame proves nothing: the frame may go on,
/// or it may have stopped short and a rival frame may start there. The bytes that follow tell which.
/// </summary>
internal static class Hp34401aFramer
{
    private static readonly Hp34401aFrame Undecided = new(Hp34401aFrameKind.Unfinished, 0);

    /// <summary>The first frame of some bytes, or an unfinished one if only later bytes can tell.</summary>
    /// <param name="bytes">Bytes from the start of a frame.</param>
    /// <param name="isLast">Whether no byte can follow them.</param>
    public static Hp34401aFrame FirstFrame(ReadOnlySpan<AlignedByte> bytes, bool isLast)
    {
        Hp34401aFrame frame = Read(bytes);
        if (frame.IsWhole)
            return WeighWhole(bytes, frame, isLast);
        if (frame.Kind == Hp34401aFrameKind.Invalid)
            return BestEnd(bytes, frame.Length) is int end ? EndAt(bytes, end) : frame;

        if (FindRivalWithin(bytes, isLast) is int rivalStart)
            return EndAt(bytes, rivalStart);
        return isLast ? EndAt(bytes, bytes.Length) : Undecided;
    }

    private static Hp34401aFrame WeighWhole(ReadOnlySpan<AlignedByte> bytes, Hp34401aFrame frame, bool isLast)
    {
        ReadOnlySpan<AlignedByte> own = bytes[..frame.Length];
        if (frame.Kind == Hp34401aFrameKind.Text && EndsInRivalControl(own))
            return EndAt(bytes, frame.Length - ControlLength);
        if (IsAcknowledged(frame.Kind, own))
            return frame;
        if (FindRivalWithin(own, isLast: false) is int innerStart)
            return EndAt(bytes, innerStart);

        // A pause just where the frame ends bears it out. Otherwise its last bytes may be the first of a rival.
        if (frame.Length < bytes.Length && bytes[frame.Length].FollowsPause)
            return frame;
        for (int start = 1; start < frame.Length; start++)
        {
            if (!MayEndAt(bytes, start))
                continue;

            Hp34401aFrame rival = Read(bytes[start..]);
            if (rival.IsWhole && start + rival.Length > frame.Length)
                return EndAt(bytes, start);
            if (rival.Kind == Hp34401aFrameKind.Unfinished && !isLast)
                return Undecided;
        }

        return frame;
    }

    /// <summary>
    /// A CPU that resets inside a text sends 20 00 00 next, which also reads as a blank and the end of the text. It is
    /// taken for that only if the blank fills the display's last cell.
    /// </summary>
    private static bool EndsInRivalControl(ReadOnlySpan<AlignedByte> text)
    {
        ReadOnlySpan<AlignedByte> tail = text[^ControlLength..];
        if (!tail[0].FollowsPause || tail[1].FollowsPause || !Hp34401aProtocol.IsKnownControl(tail[0].Si, tail[1].Si))
            return false;

        int cells = 0;
        foreach (AlignedByte next in text[HeaderLength..^TextEndLength])
            cells += Bytes.IsPrintable(next.Si) ? 1 : 0;
        return cells != Hp34401a.Cells;
    }

    /// <summary>Where a whole frame starts among some bytes, if an ack or pauses on both sides bear it out.</summary>
    private static int? FindRivalWithin(ReadOnlySpan<AlignedByte> bytes, bool isLast)
    {
        for (int start = 1; start < bytes.Length; start++)
        {
            if (!MayEndAt(bytes, start))
                continue;

            Hp34401aFrame rival = Read(bytes[start..]);
            if (!rival.IsWhole)
                continue;

            int end = start + rival.Length;
            bool endsAtPause = end < bytes.Length ? bytes[end].FollowsPause : isLast;
            bool standsAlone = endsAtPause && !HasPauseInside(bytes[start..end]);
            if (standsAlone || IsAcknowledged(rival.Kind, bytes[start..end]))
                return start;
        }

        return null;
    }

    /// <summary>
    /// Where bytes that make no frame are best parted: at the first place from which a frame can start, or failing
    /// that, at the last place at which one may have ended.
    /// </summary>
    private static int? BestEnd(ReadOnlySpan<AlignedByte> bytes, int length)
    {
        int? last = null;
        for (int end = 1; end < length; end++)
        {
            if (!MayEndAt(bytes, end))
                continue;
            if (Read(bytes[end..]).Kind != Hp34401aFrameKind.Invalid)
                return end;
            last = end;
        }

        return last;
    }

    private static bool MayEndAt(ReadOnlySpan<AlignedByte> bytes, int end) =>
        bytes[end].FollowsPause || ClassifyEnded(bytes[..end]) != Hp34401aFrameKind.Truncated;

    private static Hp34401aFrame EndAt(ReadOnlySpan<AlignedByte> bytes, int end) =>
        new(ClassifyEnded(bytes[..end]), end);
}
