using System.Numerics;

namespace PanelScope.Reports;

/// <summary>
/// Picks a few screens of rows or pixels to stand for a capture: the last, and then again and again the one that
/// stood longest and looks least like those already picked.
/// </summary>
internal static class KeyPicturePicker
{
    // A screen that is gone within one refresh of the glass is a step on the way to another.
    private const double ShortestSeenSeconds = 0.01;

    // Unless such screens fill this share of the time, which is chosen by judgement: then they are an animation.
    private const double LeastShareOfAnimation = 0.25;

    // Long enough to read a screen. Standing longer makes it no more telling.
    private const double ReadingSeconds = 2;

    /// <param name="screens">In the order of time.</param>
    /// <param name="count">The most to pick.</param>
    /// <param name="end">The sample at which the last screen ends.</param>
    /// <param name="rate">Samples a second.</param>
    public static List<ScreenEntry> Pick(List<ScreenEntry> screens, int count, long end, long rate)
    {
        List<Candidate> candidates = Visible(screens, end, rate);
        if (candidates.Count == 0)
            return LastOfEachLighting(screens, count);

        var picked = new List<ScreenEntry>();
        Candidate? next = candidates[^1];
        if (!IsFastAnimation(candidates))
            candidates.RemoveAll(candidate => candidate.IsFleeting);
        while (next is not null && picked.Count < count)
        {
            picked.Add(next.Entry);
            foreach (Candidate candidate in candidates)
                candidate.Novelty = Math.Min(candidate.Novelty, DifferingDots(candidate.Dots, next.Dots));
            candidates.RemoveAll(candidate => candidate.Novelty == 0);
            next = candidates.MaxBy(Worth);
        }

        return [.. picked.OrderBy(entry => entry.Start)];
    }

    /// <summary>With nothing to see on the glass, only the indicators tell screens apart.</summary>
    private static List<ScreenEntry> LastOfEachLighting(List<ScreenEntry> screens, int count)
    {
        IEnumerable<ScreenEntry> latestFirst = Enumerable.Reverse(screens);
        return [.. latestFirst.DistinctBy(entry => string.Join('\n', entry.Screen.Indicators)).Take(count).Reverse()];
    }

    // By the root, a menu that stood for seconds beats a frame of an animation that changed every dot.
    private static double Worth(Candidate candidate) => Math.Sqrt(candidate.Novelty) * candidate.Seconds;

    private static bool IsFastAnimation(List<Candidate> candidates)
    {
        double fleetingSeconds = candidates.Where(candidate => candidate.IsFleeting).Sum(each => each.Seconds);
        return fleetingSeconds >= LeastShareOfAnimation * candidates.Sum(each => each.Seconds);
    }

    private static List<Candidate> Visible(List<ScreenEntry> screens, long end, long rate)
    {
        var visible = new List<Candidate>();
        foreach ((int index, ScreenEntry entry) in screens.Index())
        {
            Screen screen = entry.Screen;
            if (screen.IsBlank || screen.Brightness == 0 || CellDots.PictureOf(screen) is not { } dots)
                continue;

            long replacedAt = index + 1 < screens.Count ? screens[index + 1].Start : end;
            double seconds = (double)(replacedAt - entry.Start) / rate;
            visible.Add(new Candidate(entry, dots, Math.Min(seconds, ReadingSeconds)));
        }

        return visible;
    }

    /// <summary>The dots that are lit in only one of two pictures, which may differ in size.</summary>
    private static int DifferingDots(Picture one, Picture other)
    {
        int oneStride = Picture.BytesInRow(one.Width);
        int otherStride = Picture.BytesInRow(other.Width);
        int litInBoth = 0;
        for (int y = 0; y < Math.Min(one.Height, other.Height); y++)
        {
            for (int column = 0; column < Math.Min(oneStride, otherStride); column++)
            {
                int both = one.LitBits[(y * oneStride) + column] & other.LitBits[(y * otherStride) + column];
                litInBoth += BitOperations.PopCount((uint)both);
            }
        }

        return one.LitCount + other.LitCount - (2 * litInBoth);
    }

    private sealed record Candidate(ScreenEntry Entry, Picture Dots, double Seconds)
    {
        public bool IsFleeting => Seconds < ShortestSeenSeconds;

        /// <summary>In how many dots it differs from the picked screen that is most like it.</summary>
        public int Novelty { get; set; } = int.MaxValue;
    }
}
