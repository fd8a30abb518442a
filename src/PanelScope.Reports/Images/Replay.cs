namespace PanelScope.Reports;

/// <summary>A replay as a GIF file, with the plan that it follows.</summary>
internal sealed record Replay(byte[] Gif, ReplayPlan Plan)
{
    /// <summary>In bytes. Small enough to attach to a post.</summary>
    public const int LargestFile = 4_000_000;

    // Screens that are further apart differ more, so fewer will fit than just did.
    private const double ShareThatFitsAgain = 0.8;

    /// <summary>Draws a reel that has at least one screen. It is thinned until the file is small enough.</summary>
    public static Replay Of(PanelLayout layout, ScreenReel reel, long rate, int largestFile = LargestFile)
    {
        int mostScreens = ReplayPlan.MostScreens;
        while (true)
        {
            var plan = ReplayPlan.Of(reel, rate, mostScreens);
            (GifFile gif, int fitted) = Draw(layout, plan.Showings, largestFile);
            if (fitted == plan.Showings.Count || plan.Showings.Count == 1)
                return new Replay(gif.Finish(), plan);
            mostScreens = Math.Max(1, (int)(fitted * ShareThatFitsAgain));
        }
    }

    /// <summary>Draws until the file is too large, and tells how many showings fitted.</summary>
    private static (GifFile Gif, int Fitted) Draw(PanelLayout layout, List<Showing> showings, int largestFile)
    {
        // A decoder may learn only in mid-capture how large its display is, so all screens share the largest glass.
        var panel = PanelDrawing.For(layout, showings.Select(showing => showing.Screen));
        var first = new SvgDrawing(panel.Standalone(showings[0].Screen));
        var rasteriser = new Rasteriser(first.Width, first.Height);
        var gif = new GifFile(first.Width, first.Height);
        foreach ((int index, Showing showing) in showings.Index())
        {
            var drawing = new SvgDrawing(panel.Standalone(showing.Screen));
            foreach ((BlinkPhase phase, int length) in Frames(drawing, showing))
                gif.Add(rasteriser.Draw(drawing, phase), length);
            if (gif.Length > largestFile)
                return (gif, index);
        }

        return (gif, showings.Count);
    }

    private static IEnumerable<(BlinkPhase Phase, int Length)> Frames(SvgDrawing drawing, Showing showing) =>
        drawing.Blinking?.Frames(showing) ?? [(BlinkPhase.Still, showing.To - showing.From)];
}
