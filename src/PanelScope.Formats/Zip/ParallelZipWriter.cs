using System.IO.Compression;
using System.IO.Hashing;
using ICSharpCode.SharpZipLib.Zip;

namespace PanelScope.Formats;

/// <summary>
/// Writes a zip whose entries are deflated in parallel, by the runtime's zlib-ng, and stored in the order given.
/// </summary>
internal sealed class ParallelZipWriter(Stream stream) : IDisposable
{
    // Each pending entry holds a buffer, so this bounds the memory.
    private const int MaxPending = 4;

    // A middle level of zlib's 1 to 9, as a balance between time and size.
    private const int DeflateLevel = 4;

    // The earliest date that a zip can hold. A fixed date makes the same entries give the same bytes.
    private static readonly DateTime EntryDate = new(1980, 1, 1);

    private readonly ZipOutputStream _zip = new(stream) { IsStreamOwner = false, UseZip64 = UseZip64.Dynamic };
    private readonly Queue<Task<PackedEntry>> _pending = new();

    public void Add(string name, byte[] content) => Add(name, content, content.Length);

    /// <summary>Adds the start of a buffer as an entry. The caller must leave the buffer alone afterwards.</summary>
    /// <returns>The buffer of an earlier entry if one has become free, or else null.</returns>
    public byte[]? Add(string name, byte[] buffer, int count)
    {
        _pending.Enqueue(Task.Run(() => Pack(name, buffer, count)));
        return _pending.Count < MaxPending ? null : WriteOldest();
    }

    /// <summary>Waits until every entry is written.</summary>
    public void Flush()
    {
        while (_pending.Count > 0)
            WriteOldest();
    }

    /// <summary>Writes the remaining entries and the directory.</summary>
    public void Finish()
    {
        Flush();
        _zip.Finish();
    }

    public void Dispose() => _zip.Dispose();

    private static PackedEntry Pack(string name, byte[] buffer, int count)
    {
        ReadOnlySpan<byte> content = buffer.AsSpan(0, count);
        var packed = new MemoryStream();
        var options = new ZLibCompressionOptions { CompressionLevel = DeflateLevel };
        using (var deflate = new DeflateStream(packed, options, leaveOpen: true))
            deflate.Write(content);

        var header = new ZipEntry(name)
        {
            DateTime = EntryDate,
            Size = content.Length,
            CompressedSize = packed.Length,
            Crc = Crc32.HashToUInt32(content),
        };
        return new PackedEntry(header, packed, buffer);
    }

    /// <summary>Writes one entry, and gives the buffer that it came from.</summary>
    private byte[] WriteOldest()
    {
        PackedEntry entry = _pending.Dequeue().GetAwaiter().GetResult();
        _zip.PutNextPassthroughEntry(entry.Header);
        entry.Packed.WriteTo(_zip);
        _zip.CloseEntry();
        return entry.SourceBuffer;
    }

    private sealed record PackedEntry(ZipEntry Header, MemoryStream Packed, byte[] SourceBuffer);
}
