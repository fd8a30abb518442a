namespace PanelScope.Formats;

/// <summary>The unit of parallel work: one chunk, or several where a chunk ends inside a sample.</summary>
/// <param name="Offset">The bytes before it in the stream.</param>
/// <param name="Chunks">Its chunks.</param>
internal sealed record Segment(long Offset, IReadOnlyList<SampleChunk> Chunks)
{
    public static List<Segment> Split(IReadOnlyList<SampleChunk> chunks, int unitSize)
    {
        var segments = new List<Segment>();
        List<SampleChunk> chunksOfLastSegment = [];
        long offset = 0;
        foreach (SampleChunk chunk in chunks)
        {
            bool startsWithWholeSample = offset % unitSize == 0;
            if (startsWithWholeSample)
            {
                chunksOfLastSegment = [];
                segments.Add(new Segment(offset, chunksOfLastSegment));
            }

            chunksOfLastSegment.Add(chunk);
            offset += chunk.Size;
        }

        return segments;
    }

    /// <summary>The CRC that the file states for the segment's bytes, or null if any chunk has none.</summary>
    public uint? ExpectedCrc()
    {
        uint? joined = null;
        foreach (SampleChunk chunk in Chunks)
        {
            if (chunk.Crc is not { } crc)
                return null;
            joined = joined is { } before ? CrcJoiner.Join(before, crc, chunk.Size) : crc;
        }

        return joined;
    }
}
