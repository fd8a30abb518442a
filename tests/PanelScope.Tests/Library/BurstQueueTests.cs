namespace PanelScope.Tests;

public sealed class BurstQueueTests
{
    private const int WordLength = 10;

    [Theory]
    [InlineData(40, "41 42")]
    [InlineData(41, "41|42")]
    public void A_pause_of_over_four_words_ends_a_burst(int pause, string bursts)
    {
        var released = new List<TimelineEntry>();
        var queue = new BurstQueue(stack: 0, released.Add);

        queue.AddWord("rx", 0, WordLength, [0x41]);
        queue.AddWord("rx", WordLength + pause, (2 * WordLength) + pause, [0x42]);
        queue.ReleaseAll();

        Assert.Equal(bursts, string.Join('|', released.Cast<BurstEntry>().Select(burst => burst.Hex)));
    }
}
