namespace PanelScope.Tests;

/// <summary>A block of a channel. Its end is where its runs end, unless another is given.</summary>
internal sealed record SalBlock(long Start, int Level, params long[] Runs)
{
    public long End { get; init; } = Start + Runs.Sum();
}

/// <summary>Synthetic sessions of Saleae's Logic 2, at 1 MHz.</summary>
internal static class SalFiles
{
    /// <summary>Channel 0 is recorded and named CLK. It has a marker at sample 100, and a pair from 5 to 20.</summary>
    public const string Metadata = """
        {"data": {
          "rowsSettings": [
            {"name": "CLK", "channel": {"type": "Digital", "deviceChannel": 0}},
            {"name": "Volts", "channel": {"type": "Analog", "deviceChannel": 0}},
            {"name": "Unused", "channel": {"type": "Digital", "deviceChannel": 7}}],
          "timingMarkers": {
            "markers": {"0": {"label": "0", "note": "Key down", "timeSec": 0.0001}},
            "pairs": {"1": {"label": "1", "note": "Reset", "timesSec": [0.00002, 0.000005]}}}},
         "binData": [{"type": "Digital", "index": 0, "file": "./digital-0.bin"}]}
        """;

    /// <summary>30000 samples that start high and flip at 10, 74, 139 and 20000. Runs take 1 to 3 bytes.</summary>
    public static byte[] TwoBlocks(int version, (long First, long Last)? trim = null) =>
        Channel(version, trim, new SalBlock(0, 1, 10, 64, 65, 861), new SalBlock(1000, 0, 19000, 10000));

    public static byte[] Channel(params SalBlock[] blocks) => Channel(version: 2, trim: null, blocks);

    public static byte[] Channel(int version, (long First, long Last)? trim, params SalBlock[] blocks)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write("<SALEAE>"u8);
        writer.Write(version);
        writer.Write(100); // Type
        writer.Write(true);
        writer.Write(1e6); // Rate
        writer.Write(new byte[16]); // Wall-clock time
        WriteOptional(writer, trim?.First);
        WriteOptional(writer, trim?.Last);
        writer.Write((long)blocks.Length);
        foreach (SalBlock block in blocks)
            WriteBlock(writer, version, block);
        return bytes.ToArray();
    }

    /// <summary>The channels are numbered from 0, and the metadata comes last, as it mostly does.</summary>
    public static byte[] Session(string metadata, params byte[][] channels)
    {
        IEnumerable<(string, object)> entries = channels.Select((bytes, i) => ($"digital-{i}.bin", (object)bytes));
        return Zip.Of([.. entries, ("meta.json", metadata)]);
    }

    private static void WriteOptional(BinaryWriter writer, long? value)
    {
        writer.Write(value is not null);
        if (value is not null)
            writer.Write(value.Value);
    }

    private static void WriteBlock(BinaryWriter writer, int version, SalBlock block)
    {
        byte[] runs = [.. block.Runs.SelectMany(EncodeRun)];
        writer.Write(block.Start);
        writer.Write(block.End);
        if (version == 1)
        {
            writer.Write(block.End - block.Start);
            writer.Write(1_000_000L); // The rate as a fraction
            writer.Write(1L);
        }
        else
        {
            writer.Write((ushort)block.Level);
        }

        writer.Write((long)runs.Length);
        writer.Write(runs);
        if (version != 1)
            return;

        // An index of two entries, of which only the first one's level matters.
        writer.Write(2L);
        writer.Write(new byte[16]);
        writer.Write(block.Level);
        writer.Write(new byte[20]);
    }

    private static byte[] EncodeRun(long length)
    {
        var bytes = new List<byte>();
        long value = length - 1;
        while (value >= 0x40)
        {
            long hasMore = bytes.Count > 0 ? 0x80 : 0;
            bytes.Insert(0, (byte)((value & 0x7F) | hasMore));
            value >>= 7;
        }

        long firstHasMore = bytes.Count > 0 ? 0x40 : 0;
        return [(byte)(value | firstHasMore), .. bytes];
    }
}
