namespace PanelScope.Reports;

/// <summary>
/// Keeps a bounded number of screens from all of a capture: the first, the last, and those that stood at evenly
/// spaced moments. A screen that stood for as long as the spacing cannot fall between two moments.
/// </summary>
internal sealed class ThinnedScreens
{
    // Room for a minute of 128x64 pixels at 30 frames a second. Even pure noise then takes about 3 MB of a page.
    private const int RoomInBytes = 2000 * LeastBytes;

    // However small a screen is, it is an element of the page, so it counts as much as 128x64 pixels do.
    private const int LeastBytes = 1024;

    // The markup of a dashed box is about this long.
    private const int BytesOfUnknownShape = 64;

    private readonly List<KeptScreen> _kept = [];
    private int _keptBytes;

    public long Seen { get; private set; }

    public int Count => _kept.Count;

    /// <summary>The samples between the moments, or 0 while every screen is kept.</summary>
    public long Spacing { get; private set; }

    /// <param name="entry">The next screen.</param>
    /// <param name="entriesBefore">How many of the timeline's other entries came before it.</param>
    public void Add(ScreenEntry entry, int entriesBefore)
    {
        Seen++;
        if (_kept.Count > 0)
            EndLastScreen(entry.Start);

        var screen = new KeptScreen(entry, entriesBefore, BytesOf(entry.Screen)) { IsFirst = Seen == 1 };
        _kept.Add(screen);
        _keptBytes += screen.Bytes;

        // The first screen and the last are kept whatever their size, and one more may span every moment.
        const int AlwaysKept = 3;
        while (_keptBytes > RoomInBytes && _kept.Count > AlwaysKept)
            DoubleSpacing();
    }

    /// <summary>Puts the screens back among the other entries, in the order in which all came.</summary>
    public void InsertInto(List<TimelineEntry> others)
    {
        foreach ((int screensBefore, KeptScreen screen) in _kept.Index())
            others.Insert(screen.EntriesBefore + screensBefore, screen.Entry);
    }

    private static int BytesOf(Screen screen)
    {
        if (screen.Pixels is not { } picture)
            return Math.Max(LeastBytes, screen.Cells.Count(CellDots.HasUnknownShape) * BytesOfUnknownShape);

        int unknownBytes = screen.HasUnwritten ? picture.UnknownBits.Length : 0;
        return Math.Max(LeastBytes, picture.LitBits.Length + unknownBytes);
    }

    private void EndLastScreen(long end)
    {
        KeptScreen last = _kept[^1];
        last.ReplacedAt = end;
        if (IsWanted(last))
            return;

        _kept.RemoveAt(_kept.Count - 1);
        _keptBytes -= last.Bytes;
    }

    // Every moment of the doubled spacing was a moment before, so no screen that is wanted now is already gone.
    private void DoubleSpacing()
    {
        Spacing = Math.Max(1, 2 * Spacing);
        _kept.RemoveAll(screen => !IsWanted(screen));
        _keptBytes = _kept.Sum(screen => screen.Bytes);
    }

    private bool IsWanted(KeptScreen screen)
    {
        if (Spacing == 0 || screen.IsFirst || screen.ReplacedAt is not { } end)
            return true;

        long nextMoment = (screen.Entry.Start + Spacing - 1) / Spacing * Spacing;
        return nextMoment < end;
    }

    private sealed record KeptScreen(ScreenEntry Entry, int EntriesBefore, int Bytes)
    {
        public bool IsFirst { get; init; }

        /// <summary>Null while it still stands.</summary>
        public long? ReplacedAt { get; set; }
    }
}
