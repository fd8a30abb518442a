namespace PanelScope.Reports;

/// <summary>A screen in a replay, between two times in centiseconds, which are what a GIF counts in.</summary>
internal readonly record struct Showing(Screen Screen, int From, int To);

/// <summary>Which screens a replay shows and when, and how many times faster than life it runs.</summary>
internal sealed record ReplayPlan(List<Showing> Showings, long Speed)
{
    /// <summary>It bounds the time that drawing takes, and is enough for a minute at 15 pictures a second.</summary>
    public const int MostScreens = 1000;

    /// <summary>In centiseconds. Browsers show a shorter frame for a tenth of a second instead.</summary>
    public const int ShortestFrame = 2;

    private const int CentisecondsInSecond = 100;

    // Nobody watches a picture in a forum for longer.
    private const int LongestSeconds = 120;

    // Long enough to read the last screen, and to see that the replay starts again.
    private const int LastScreenHold = 3 * CentisecondsInSecond;

    // Small steps, so that thinning leaves out little more than it must.
    private const double GapGrowth = 1.05;

    /// <summary>Whether more screens were left out than those that came too fast for a GIF.</summary>
    public bool IsThinnedToFit { get; private init; }

    /// <summary>The plan for a reel that has at least one screen.</summary>
    public static ReplayPlan Of(ScreenReel reel, long rate, int mostScreens)
    {
        long speed = Math.Max(1, (long)Math.Ceiling((double)reel.Length / rate / LongestSeconds));
        Int128 samplesInPlayedSecond = (Int128)rate * speed;
        double gap = Math.Ceiling((double)samplesInPlayedSecond * ShortestFrame / CentisecondsInSecond);
        List<ReelScreen> screens = reel.Thinned((long)gap);
        bool isTooMany = screens.Count > mostScreens;
        while (screens.Count > mostScreens)
        {
            gap *= GapGrowth;
            screens = reel.Thinned((long)gap);
        }

        // Each time is rounded by itself, so the errors do not add up.
        int TimeOf(ReelScreen screen) =>
            (int)((Int128)(screen.Start - screens[0].Start) * CentisecondsInSecond / samplesInPlayedSecond);

        var showings = new List<Showing>();
        foreach ((ReelScreen screen, ReelScreen next) in screens.Zip(screens.Skip(1)))
            showings.Add(new Showing(screen.Screen, TimeOf(screen), TimeOf(next)));
        int lastTime = TimeOf(screens[^1]);
        showings.Add(new Showing(screens[^1].Screen, lastTime, lastTime + LastScreenHold));
        return new ReplayPlan(showings, speed) { IsThinnedToFit = isTooMany };
    }
}
