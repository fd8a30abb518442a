namespace PanelScope.Tests;

public sealed class TimelineOrderTests
{
    [Fact]
    public void An_entry_too_late_to_sort_is_kept_and_does_not_run_backwards()
    {
        var collected = new Collector();
        var order = new TimelineOrder(collected);

        for (int start = 100; start < 100 + TimelineOrder.MostHeld + 2; start++)
            order.OnEntry(new EventEntry("punctual", "") { Start = start, End = start });
        order.OnEntry(
            new EventEntry("late", "")
            {
                Stack = 1,
                Start = 5,
                End = 6,
            }
        );
        order.OnEnd(long.MaxValue);

        Assert.Equal(TimelineOrder.MostHeld + 3, collected.Entries.Count);
        Assert.Equal([100, 101, 101, 102], collected.Entries.Take(4).Select(entry => entry.Start));
        Assert.Equal(1, collected.Entries[2].Stack);
    }

    private sealed class Collector : DecodeSink
    {
        public List<TimelineEntry> Entries { get; } = [];

        public override void OnEntry(TimelineEntry entry) => Entries.Add(entry);
    }
}
