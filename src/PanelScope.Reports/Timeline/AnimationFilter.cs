namespace PanelScope.Reports;

/// <summary>The screens of an animation between its first and its last.</summary>
/// <param name="Count">How many were left out.</param>
/// <param name="Start">The start of the first of them.</param>
internal sealed record SkippedScreens(long Count, long Start);

/// <summary>
/// Leaves the middle out of each long run of rows or pictures that follow one another quickly. A run ends with a screen
/// that stands for a while, a key or a marker. Entries keep their order, so they wait behind an undecided screen.
/// </summary>
/// <param name="rate">Samples a second.</param>
/// <param name="write">Takes each entry that is kept, and the screens that were left out just before it.</param>
internal sealed class AnimationFilter(long rate, Action<TimelineEntry, SkippedScreens?> write)
{
    // A message that is meant to be read stays for half a second or more, less the time that it takes to send.
    private const double FirstStandingSeconds = 0.4;

    // Runs up to these lengths are drawn whole. Either takes about a hundred lines.
    private const int MostPicturesInShortRun = 3;
    private const int MostRowScreensInShortRun = 20;

    // A display is set up, switched on and cleared before it shows anything. Those screens do not count as the first.
    private const int MostEmptyScreens = 6;

    // A clock that ticks for an hour is an animation too. So each time that this many lines have been drawn, a screen
    // must stand some times longer, and the output grows only with the logarithm of the capture's length.
    private const int LinesInStage = 1000;
    private const int StandingGrowth = 4;

    // Someone who watches a recording sees an animation this often.
    private const double LiveRunSeconds = 2;

    // This bounds the memory, beside a busy bus.
    private const int MostWaiting = 1 << 14;

    private readonly Queue<Waiting> _waiting = new();
    private readonly Dictionary<int, Run> _runOfStack = [];
    private long _linesInStage;

    private enum Fate
    {
        Undecided,
        Kept,
        Skipped,
    }

    /// <summary>For a recording in progress, whose output need not be bounded but must not fall behind.</summary>
    public bool IsLive { get; init; }

    /// <summary>How long a screen must now stand to be sure of being drawn.</summary>
    public double StandingSeconds { get; private set; } = FirstStandingSeconds;

    public long SkippedCount { get; private set; }

    public void Add(TimelineEntry entry)
    {
        if (entry is KeyEntry { Action: not KeyAction.Release } || entry.IsMarker)
            EndAllRuns(isByUser: true);
        else
            PassTime(entry.Start);

        if (entry is ScreenEntry shown && ScreenDrawing.Takes(shown.Screen))
            AddToRun(shown);
        else if (_waiting.Count == 0)
            write(entry, null);
        else
            _waiting.Enqueue(new Waiting(entry) { Fate = Fate.Kept });

        WriteDecided();
        if (_waiting.Count > MostWaiting)
            Finish();
    }

    /// <summary>Ends the runs whose last screen has stood long enough by a sample.</summary>
    public void PassTime(long now)
    {
        foreach (Run run in _runOfStack.Values)
        {
            bool hasStood = Seconds(now - run.LastEnd) >= StandingSeconds;
            bool isOverdue = IsLive && Seconds(now - run.Start) >= LiveRunSeconds;
            if (run.Length > 0 && (hasStood || isOverdue))
                End(run, isByUser: false);
        }

        WriteDecided();
    }

    public void Finish() => EndAllRuns(isByUser: false);

    private static bool ShowsNothing(Screen screen) => screen.IsBlank || screen.Brightness == 0;

    private static int LinesOf(Screen screen)
    {
        const int FrameLines = 2;
        return FrameLines + (screen.Pixels?.Height / BlockArt.PixelsInLine ?? screen.Rows!.Count);
    }

    private double Seconds(long samples) => (double)samples / rate;

    private void AddToRun(ScreenEntry shown)
    {
        if (!_runOfStack.TryGetValue(shown.Stack, out Run? run))
        {
            run = new Run();
            _runOfStack[shown.Stack] = run;
        }

        var waiting = new Waiting(shown);
        _waiting.Enqueue(waiting);
        if (run.Length == 0)
            run.Start = shown.Start;
        run.Length++;
        run.LastEnd = shown.End;
        if (run.FromFirstShown == 0 && run.Length <= MostEmptyScreens && ShowsNothing(shown.Screen))
        {
            Keep(waiting, isByUser: run.FollowsUser);
            return;
        }

        run.FromFirstShown++;
        if (run.FromFirstShown == 1)
        {
            Keep(waiting, isByUser: run.FollowsUser);
            return;
        }

        int longestShortRun = shown.Screen.Pixels is null ? MostRowScreensInShortRun : MostPicturesInShortRun;
        if (run.FromFirstShown > longestShortRun)
            SkipUndecided(run);
        run.Undecided.Add(waiting);
    }

    private void SkipUndecided(Run run)
    {
        foreach (Waiting waiting in run.Undecided)
        {
            waiting.Fate = Fate.Skipped;
            run.Skipped ??= new SkippedScreens(Count: 0, waiting.Entry.Start);
            run.Skipped = run.Skipped with { Count = run.Skipped.Count + 1 };
            SkippedCount++;
        }

        run.Undecided.Clear();
    }

    private void EndAllRuns(bool isByUser)
    {
        foreach (Run run in _runOfStack.Values)
            End(run, isByUser);
        WriteDecided();
    }

    private void End(Run run, bool isByUser)
    {
        foreach (Waiting waiting in run.Undecided)
        {
            waiting.SkippedBefore = run.Skipped;
            Keep(waiting, isByUser);
        }

        run.Undecided.Clear();
        run.Skipped = null;
        run.Length = 0;
        run.FromFirstShown = 0;
        run.FollowsUser = isByUser;
    }

    // What is drawn because of a key or a marker does not count against the rest.
    private void Keep(Waiting waiting, bool isByUser)
    {
        waiting.Fate = Fate.Kept;
        if (IsLive || isByUser)
            return;

        _linesInStage += LinesOf(((ScreenEntry)waiting.Entry).Screen);
        if (_linesInStage < LinesInStage)
            return;
        _linesInStage = 0;
        StandingSeconds *= StandingGrowth;
    }

    private void WriteDecided()
    {
        while (_waiting.Count > 0 && _waiting.Peek().Fate != Fate.Undecided)
        {
            Waiting decided = _waiting.Dequeue();
            if (decided.Fate == Fate.Kept)
                write(decided.Entry, decided.SkippedBefore);
        }
    }

    private sealed class Waiting(TimelineEntry entry)
    {
        public TimelineEntry Entry => entry;

        public Fate Fate { get; set; }

        public SkippedScreens? SkippedBefore { get; set; }
    }

    /// <summary>The screens of one stack since the last that stood.</summary>
    private sealed class Run
    {
        public long Length { get; set; }

        /// <summary>Its length without the empty screens that it began with.</summary>
        public long FromFirstShown { get; set; }

        public long Start { get; set; }

        public long LastEnd { get; set; }

        public bool FollowsUser { get; set; }

        /// <summary>Those that are drawn if the run ends now. Once any was skipped, that is only the latest.</summary>
        public List<Waiting> Undecided { get; } = [];

        public SkippedScreens? Skipped { get; set; }
    }
}
