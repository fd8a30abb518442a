namespace PanelScope.Tests;

/// <summary>What a pass over a damaged capture gave before it told of the damage.</summary>
internal sealed record DamagedReading(List<Edge> Edges, string Message)
{
    /// <summary>Reads every channel, and asserts that the pass ends in damage.</summary>
    public static DamagedReading Of(Capture capture)
    {
        var edges = new List<Edge>();
        using EdgeReader reader = capture.Read([.. capture.Channels.Select(channel => channel.Index)]);
        DamagedCaptureException damage = Assert.Throws<DamagedCaptureException>(ReadAll);
        return new DamagedReading(edges, damage.Message);

        void ReadAll()
        {
            while (reader.Read(out ReadOnlySpan<Edge> block))
                edges.AddRange(block);
        }
    }
}
