namespace PanelScope;

/// <summary>Follows a pass of a mapped chip with no panel, and tells of its memory and its keys.</summary>
internal sealed class MemoryLog(Action<long, ChipMemory> onMemory, Action<long, ChipBit> onPress) : DecodeSink
{
    public long Edges { get; private set; }

    public override void OnEdges(ReadOnlySpan<Edge> edges, long end) => Edges += edges.Length;

    public override void OnStandingScreen(ScreenEntry entry) => OnEntry(entry);

    public override void OnEntry(TimelineEntry entry)
    {
        if (entry is ScreenEntry { Screen.Memory: { } memory })
            onMemory(entry.Start, memory);
        else if (entry is KeyEntry { Action: KeyAction.Press, Bit: { } key })
            onPress(entry.Start, key);
    }
}
