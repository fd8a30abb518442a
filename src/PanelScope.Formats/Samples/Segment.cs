namespace PanelScope.Formats;

/// <summary>The unit of parallel work: one chunk, or several where a chunk ends inside a sample.</summary>
/// <param name="Offset">The bytes before it in the stream.</param>
/// <param name="Chunks">Its chunks.</param>
internal sealed record Segment(long Offset, IReadOnlyList<SampleChunk> Chunks)
{
    public static List<Segment> Split(IReadOnlyList<SampleChunk> chunks, int unitSize)
    {
        var segments = new List<Segment>();
        List<SampleChunk> current = [];
        long offset = 0;
        foreach (SampleChunk chunk in chunks)
        {
            if (offset % unitSize == 0)
                segments.Add(new Segment(offset, current = []));
            current.Add(chunk);
            offset += chunk.Size;
        }

        return segments;
    }
}

/// <summary>Reads a segment's chunks one after another, and afterwards says whether they were what the file promised.</summary>
internal sealed class SegmentReader(Segment segment) : IDisposable
{
    private Stream? _stream;
    private int _index;
    private long _left;
    private string? _problem;

    public bool IsAtEnd => _problem is not null || _index == segment.Chunks.Count;

    /// <summary>Fills the buffer, unless the segment ends first.</summary>
    public int Fill(Span<byte> buffer)
    {
        int filled = 0;
        while (filled < buffer.Length && !IsAtEnd)
        {
            SampleChunk chunk = segment.Chunks[_index];
            try
            {
                filled += Read(chunk, buffer[filled..]);
            }
            catch (Exception error) when (error is InvalidDataException or IOException)
            {
                _problem = $"{chunk.Name} cannot be unpacked";
            }
        }

        return filled;
    }

    /// <param name="crc">The CRC of all that was read.</param>
    public string? Problem(uint crc)
    {
        if (_problem is not null || segment.Chunks.Any(chunk => chunk.Crc is null))
            return _problem;
        uint expected = segment
            .Chunks.Skip(1)
            .Aggregate(segment.Chunks[0].Crc!.Value, (sum, chunk) => CrcJoiner.Join(sum, chunk.Crc!.Value, chunk.Size));
        return crc == expected ? null : $"{segment.Chunks[0].Name} has a wrong CRC";
    }

    public void Dispose() => _stream?.Dispose();

    private int Read(SampleChunk chunk, Span<byte> buffer)
    {
        if (_stream is null)
            (_stream, _left) = (chunk.Open(), chunk.Size);
        int count = _left == 0 ? 0 : _stream.Read(buffer[..(int)Math.Min(buffer.Length, _left)]);
        _left -= count;
        if (count == 0 || _left == 0)
        {
            if (_left > 0 && chunk.Crc is not null)
                _problem = $"{chunk.Name} is shorter than the zip directory says";
            _stream.Dispose();
            _stream = null;
            _index++;
        }

        return count;
    }
}
