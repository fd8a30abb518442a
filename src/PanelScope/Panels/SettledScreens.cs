namespace PanelScope;

/// <summary>
/// Leaves out a screen that nobody could have seen, such as the old reading beside the new channel in the middle of a
/// chain of commands. No text is lost by it. It is for people; scripts get every screen.
/// </summary>
internal sealed class SettledScreens(DecodeSink inner, long rate) : ForwardingSink(inner)
{
    private readonly long _unseen = rate / 1000;
    private ScreenEntry? _held;
    private string _lastText = "";

    public override void OnEntry(TimelineEntry entry)
    {
        if (
            entry is ScreenEntry next
            && next.Start - _held?.End < _unseen
            && (_held!.Screen.Text == _lastText || _held.Screen.Text == next.Screen.Text)
        )
            _held = null;
        Release();
        if (entry is ScreenEntry screen)
            _held = screen;
        else
            base.OnEntry(entry);
    }

    // A live view must not wait for the next entry.
    public override void OnEdges(ReadOnlySpan<Edge> edges, long end)
    {
        if (end - _held?.End > 100 * _unseen)
            Release();
        base.OnEdges(edges, end);
    }

    public override void OnEnd(long end)
    {
        Release();
        base.OnEnd(end);
    }

    private void Release()
    {
        if (_held is null)
            return;
        base.OnEntry(_held);
        (_lastText, _held) = (_held.Screen.Text, null);
    }
}
