namespace PanelScope;

/// <summary>
/// Leaves out a screen that nobody could have seen, such as the old reading beside the new channel in the middle of a
/// chain of commands. No text or picture is lost by it. It is for people; scripts get every screen.
/// </summary>
internal sealed class SettledScreens(DecodeSink inner, long rate) : ForwardingSink(inner)
{
    // No eye sees a screen that lasts under a millisecond.
    private readonly long _shortestSeen = rate / 1000;

    // A live view must not wait for the next entry, so a screen is held for a tenth of a second at most.
    private readonly long _longestHeld = rate / 10;
    private readonly Dictionary<int, Panel> _panelOfStack = [];

    public override void OnEntry(TimelineEntry entry)
    {
        Panel panel = PanelOf(entry.Stack);
        if (entry is not ScreenEntry screen)
        {
            Release(panel);
            base.OnEntry(entry);
            return;
        }

        if (!IsReplacedUnseen(panel, screen))
            Release(panel);
        panel.Held = screen;
    }

    public override void OnEdges(ReadOnlySpan<Edge> edges, long end)
    {
        foreach (Panel panel in _panelOfStack.Values)
        {
            if (end - panel.Held?.End > _longestHeld)
                Release(panel);
        }

        base.OnEdges(edges, end);
    }

    public override void OnEnd(long end)
    {
        foreach (Panel panel in _panelOfStack.Values)
            Release(panel);
        base.OnEnd(end);
    }

    private static bool HasSameContent(Screen one, Screen other)
    {
        if (one.Text != other.Text || !Equals(one.Pixels, other.Pixels))
            return false;

        // In rows, a user character keeps its code, and so its text, when it gets another shape.
        return one.Columns is null || Shapes(one).SequenceEqual(Shapes(other));
    }

    private static IEnumerable<ulong?> Shapes(Screen screen) => screen.Cells.Select(cell => cell.Pattern);

    private bool IsReplacedUnseen(Panel panel, ScreenEntry next)
    {
        if (panel.Held is not { } held || next.Start - held.End >= _shortestSeen)
            return false;
        return HasSameContent(held.Screen, panel.Last) || HasSameContent(held.Screen, next.Screen);
    }

    private void Release(Panel panel)
    {
        if (panel.Held is not { } held)
            return;
        base.OnEntry(held);
        panel.Last = held.Screen;
        panel.Held = null;
    }

    private Panel PanelOf(int stack)
    {
        if (!_panelOfStack.TryGetValue(stack, out Panel? panel))
        {
            panel = new Panel();
            _panelOfStack[stack] = panel;
        }

        return panel;
    }

    private sealed class Panel
    {
        public ScreenEntry? Held { get; set; }

        public Screen Last { get; set; } = new();
    }
}
