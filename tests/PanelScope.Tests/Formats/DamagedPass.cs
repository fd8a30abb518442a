namespace PanelScope.Tests;

/// <summary>What a pass over a damaged capture gave before it told of the damage.</summary>
internal sealed record DamagedPass(List<Edge> Edges, long End, string Message)
{
    /// <summary>Fails unless the pass ends in damage.</summary>
    public static DamagedPass Of(Capture capture, params int[] channels)
    {
        var edges = new List<Edge>();
        using EdgeReader reader = capture.Read(channels);
        var damage = Assert.Throws<DamagedCaptureException>(() =>
        {
            while (reader.Read(out ReadOnlySpan<Edge> block))
                edges.AddRange(block);
        });
        return new DamagedPass(edges, reader.Position, damage.Message);
    }
}
