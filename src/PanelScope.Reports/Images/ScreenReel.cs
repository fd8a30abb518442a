namespace PanelScope.Reports;

/// <summary>A screen, and the samples at which it appeared and for which it really stood.</summary>
internal readonly record struct ReelScreen(Screen Screen, long Start, long Lasted);

/// <summary>Keeps the screens of a pass for a replay. When there are too many it thins them, evenly in time.</summary>
internal sealed class ScreenReel : DecodeSink
{
    // Several times what a replay can show, so that the coarse thinning here costs it nothing.
    private const int MostKept = 8 * ReplayPlan.MostScreens;

    // Of screens that take turns, the longest would win every time, and the display would seem frozen. So the one that
    // is already showing yields to any that stood a tenth as long, which a passing blank does not.
    private const int RepeatHandicap = 10;

    private List<ReelScreen> _kept = [];
    private long _leastGap;

    // It is kept apart, because nobody knows yet how long it lasts.
    private ScreenEntry? _latest;

    /// <summary>How many screens came, kept or not.</summary>
    public long Count { get; private set; }

    /// <summary>The samples from the first screen to the last.</summary>
    public long Length => _kept.Count == 0 ? 0 : _latest!.Start - _kept[0].Start;

    public override void OnStandingScreen(ScreenEntry entry) => Add(entry);

    public override void OnEntry(TimelineEntry entry)
    {
        if (entry is ScreenEntry screenEntry)
            Add(screenEntry);
    }

    /// <summary>Screens that start at least so many samples apart. The last screen is always among them.</summary>
    public List<ReelScreen> Thinned(long leastGap)
    {
        if (_latest is null)
            return [];

        var last = new ReelScreen(_latest.Screen, _latest.Start, Lasted: long.MaxValue);
        return Thin([.. _kept, last], leastGap);
    }

    private static List<ReelScreen> Thin(List<ReelScreen> screens, long leastGap)
    {
        var thinned = new List<ReelScreen>();
        foreach (ReelScreen screen in screens)
            Append(thinned, screen, leastGap);
        return thinned;
    }

    /// <summary>
    /// Of screens that are too close together, the one that stood longest is what the eye saw. The others are such
    /// things as the blank between clearing a display and writing it again.
    /// </summary>
    private static void Append(List<ReelScreen> screens, ReelScreen next, long leastGap)
    {
        if (screens.Count == 0 || next.Start - screens[^1].Start >= leastGap)
            screens.Add(next);
        else if (WeightOf(next, screens, leastGap) >= WeightOf(screens[^1], screens, leastGap))
            screens[^1] = next with { Start = screens[^1].Start };
    }

    /// <summary>How strong a screen's claim to the last place in the list is.</summary>
    private static long WeightOf(ReelScreen candidate, List<ReelScreen> screens, long leastGap)
    {
        bool isRepeat = screens.Count > 1 && candidate.Screen == screens[^2].Screen;

        // One that stood for several places must win, or the other would be shown for all that time.
        bool isBrief = candidate.Lasted < 2 * leastGap;
        return isRepeat && isBrief ? candidate.Lasted / RepeatHandicap : candidate.Lasted;
    }

    private void Add(ScreenEntry entry)
    {
        if (_latest is not null)
            Append(_kept, new ReelScreen(_latest.Screen, _latest.Start, entry.Start - _latest.Start), _leastGap);
        _latest = entry;
        Count++;

        if (_kept.Count > MostKept)
        {
            // This gap leaves at most half of them.
            _leastGap = 1 + (2 * Length / MostKept);
            _kept = Thin(_kept, _leastGap);
        }
    }
}
