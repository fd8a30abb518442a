namespace PanelScope.Bench;

/// <summary>Writes one digital-N.bin of a Logic 2 session, in version 2 of its layout.</summary>
internal static class SalChannelWriter
{
    private const int Version = 2;
    private const int DigitalType = 100;
    private const int WallClockBytes = 16;
    private const int EdgesPerBlock = 100_000;

    // A run is its length less one, high digits first. The first byte has one bit less for them than the later ones.
    private const int FirstHasMore = 0x40;
    private const int LaterHasMore = 0x80;
    private const int LaterDigitBits = 7;

    /// <summary>The last edge only marks the end.</summary>
    public static void Write(Stream entry, long rate, Edge[] edges, int channel)
    {
        int last = edges.Length - 1;
        long blockCount = (last + EdgesPerBlock - 1) / EdgesPerBlock;

        using var writer = new BinaryWriter(entry);
        writer.Write("<SALEAE>"u8);
        writer.Write(Version);
        writer.Write(DigitalType);
        writer.Write(true); // It has a rate.
        writer.Write((double)rate);
        writer.Write(new byte[WallClockBytes]);
        writer.Write(false); // Its start is not trimmed.
        writer.Write(false); // Nor is its end.
        writer.Write(blockCount);
        for (int first = 0; first < last; first += EdgesPerBlock)
        {
            int next = Math.Min(first + EdgesPerBlock, last);
            WriteBlock(writer, edges.AsSpan(first..next), edges[next].Sample, 1UL << channel);
        }
    }

    private static void WriteBlock(BinaryWriter writer, ReadOnlySpan<Edge> edges, long end, ulong mask)
    {
        var runs = new List<byte>();
        Edge runStart = edges[0];
        foreach (Edge edge in edges)
        {
            if (((edge.Levels ^ runStart.Levels) & mask) == 0)
                continue;
            AddRun(runs, edge.Sample - runStart.Sample);
            runStart = edge;
        }

        AddRun(runs, end - runStart.Sample);

        bool startsHigh = (edges[0].Levels & mask) != 0;
        writer.Write(edges[0].Sample);
        writer.Write(end);
        writer.Write((ushort)(startsHigh ? 1 : 0));
        writer.Write((long)runs.Count);
        writer.Write(runs.ToArray());
    }

    private static void AddRun(List<byte> runs, long length)
    {
        long value = length - 1;
        int shift = 0;
        while (value >> shift >= FirstHasMore)
            shift += LaterDigitBits;

        runs.Add((byte)((value >> shift) + (shift > 0 ? FirstHasMore : 0)));
        while (shift > 0)
        {
            shift -= LaterDigitBits;
            long digit = (value >> shift) % LaterHasMore;
            runs.Add((byte)(digit + (shift > 0 ? LaterHasMore : 0)));
        }
    }
}
