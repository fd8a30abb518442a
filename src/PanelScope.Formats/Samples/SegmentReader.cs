namespace PanelScope.Formats;

/// <summary>Reads a segment's chunks one after another, and afterwards says whether they were damaged.</summary>
internal sealed class SegmentReader(Segment segment) : IDisposable
{
    private int _chunkIndex;
    private Stream? _chunkStream;
    private long _bytesLeftInChunk;
    private string? _damage;

    public bool IsAtEnd => _damage is not null || _chunkIndex == segment.Chunks.Count;

    /// <summary>Fills the buffer, unless the segment ends first. Gives the number of bytes read.</summary>
    public int Fill(Span<byte> buffer)
    {
        int filled = 0;
        while (filled < buffer.Length && !IsAtEnd)
        {
            SampleChunk chunk = segment.Chunks[_chunkIndex];
            try
            {
                filled += Read(chunk, buffer[filled..]);
            }
            catch (Exception error) when (error is InvalidDataException or IOException)
            {
                _damage = $"{chunk.Name} cannot be unpacked";
            }
        }

        return filled;
    }

    /// <summary>Says how the segment is damaged, or gives null if it is sound. Call it at the end.</summary>
    /// <param name="actualCrc">The CRC of all that was read.</param>
    public string? FindDamage(uint actualCrc)
    {
        if (_damage is not null)
            return _damage;
        if (segment.ExpectedCrc() is { } expectedCrc && actualCrc != expectedCrc)
            return $"{segment.Chunks[0].Name} has a wrong CRC";
        return null;
    }

    public void Dispose() => _chunkStream?.Dispose();

    private int Read(SampleChunk chunk, Span<byte> buffer)
    {
        if (_chunkStream is null)
        {
            _chunkStream = chunk.Open();
            _bytesLeftInChunk = chunk.Size;
        }

        int wanted = (int)Math.Min(buffer.Length, _bytesLeftInChunk);
        int count = wanted == 0 ? 0 : _chunkStream.Read(buffer[..wanted]);
        _bytesLeftInChunk -= count;
        if (count == 0 || _bytesLeftInChunk == 0)
            CloseChunk(chunk);
        return count;
    }

    private void CloseChunk(SampleChunk chunk)
    {
        // The size of a chunk with no CRC is only an upper bound, so such a chunk may end early.
        if (_bytesLeftInChunk > 0 && chunk.Crc is not null)
            _damage = $"{chunk.Name} is shorter than the zip directory says";
        _chunkStream?.Dispose();
        _chunkStream = null;
        _chunkIndex++;
    }
}
