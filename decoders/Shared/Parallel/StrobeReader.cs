namespace PanelScope.Decoders;

/// <summary>
/// Reads the strobes of a 6800-style bus. At a low sample rate the other lines may change in the very sample in which
/// E falls, so the levels before that sample count.
/// </summary>
/// <param name="enable">E.</param>
/// <param name="registerSelect">RS.</param>
/// <param name="readWrite">RW, which need not be connected.</param>
/// <param name="data">D0 to D7, of which some need not be connected.</param>
/// <param name="selects">The select lines, if the bus has any.</param>
internal sealed class StrobeReader(Line enable, Line registerSelect, Line readWrite, Line[] data, params Line[] selects)
{
    /// <summary>The levels of all lines after the latest edge.</summary>
    public ulong Levels { get; private set; }

    /// <summary>Where the latest pulse began.</summary>
    public long PulseStart { get; private set; }

    public bool IsInPulse => enable.IsHigh(Levels);

    public void Begin(Edge first)
    {
        Levels = first.Levels;
        PulseStart = first.Sample;
    }

    /// <summary>Takes the next edge, and gives the strobe that it ends, if any.</summary>
    public Strobe? Take(Edge edge)
    {
        ulong before = Levels;
        Levels = edge.Levels;
        if (!enable.IsHigh(before ^ edge.Levels))
            return null;
        if (IsInPulse)
        {
            PulseStart = edge.Sample;
            return null;
        }

        return Read(before, edge.Sample);
    }

    /// <summary>The strobe that is still under way at the end of a capture, if any.</summary>
    public Strobe? Unfinished(long end) => IsInPulse ? Read(Levels, end) : null;

    private static int Gather(Line[] lines, ulong levels)
    {
        int bits = 0;
        for (int bit = 0; bit < lines.Length; bit++)
        {
            if (lines[bit].IsHigh(levels))
                bits |= 1 << bit;
        }

        return bits;
    }

    private Strobe Read(ulong levels, long end) =>
        new(
            PulseStart,
            end,
            (byte)Gather(data, levels),
            IsData: registerSelect.IsHigh(levels),
            IsRead: readWrite.IsHigh(levels),
            Gather(selects, levels)
        );
}
