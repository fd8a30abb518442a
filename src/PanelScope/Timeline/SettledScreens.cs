namespace PanelScope;

/// <summary>
/// Leaves out a screen that nobody could have seen, such as the old reading beside the new channel in the middle of a
/// chain of commands. No text is lost by it. It is for people; scripts get every screen.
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

    private bool IsReplacedUnseen(Panel panel, ScreenEntry next)
    {
        if (panel.Held is not { } held || next.Start - held.End >= _shortestSeen)
            return false;
        return held.Screen.Text == panel.LastText || held.Screen.Text == next.Screen.Text;
    }

    private void Release(Panel panel)
    {
        if (panel.Held is not { } held)
            return;
        base.OnEntry(held);
        panel.LastText = held.Screen.Text;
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

        public string LastText { get; set; } = "";
    }
}
