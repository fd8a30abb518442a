using System.Buffers.Binary;
using System.IO.Hashing;

namespace PanelScope.Formats;

/// <summary>Reads the little-endian fields of one zip entry in order, and keeps the checksum of what it read.</summary>
internal sealed class SalEntryReader(ZipContainer zip, ZipPart part) : IDisposable
{
    private const int SkipStep = 4096;

    private readonly Crc32 _crc = new();
    private BufferedStream? _stream;

    /// <exception cref="SalDamageException">The entry ends first, or cannot be unpacked.</exception>
    public void Fill(Span<byte> bytes)
    {
        if (ReadUpTo(bytes) < bytes.Length)
            throw new SalDamageException("is cut short");
    }

    public bool ReadFlag() => ReadInteger(sizeof(byte)) != 0;

    public int ReadUInt16() => (int)ReadInteger(sizeof(ushort));

    public long ReadUInt32() => ReadInteger(sizeof(uint));

    public long ReadInt64() => ReadInteger(sizeof(long));

    public double ReadDouble() => BitConverter.Int64BitsToDouble(ReadInt64());

    public void Skip(long byteCount)
    {
        Span<byte> scratch = stackalloc byte[(int)Math.Min(byteCount, SkipStep)];
        for (long left = byteCount; left > 0; left -= scratch.Length)
            Fill(scratch[..(int)Math.Min(left, scratch.Length)]);
    }

    /// <summary>Checks that nothing is left over, and that all that was read matches the zip's checksum.</summary>
    public void RequireEnd()
    {
        if (ReadUpTo(stackalloc byte[1]) > 0)
            throw new SalDamageException("has data after its last block");
        if (part.Crc is { } expected && expected != _crc.GetCurrentHashAsUInt32())
            throw new SalDamageException("fails the zip's checksum") { PutsEarlierBlocksInDoubt = true };
    }

    public void Dispose() => _stream?.Dispose();

    private long ReadInteger(int byteCount)
    {
        Span<byte> bytes = stackalloc byte[sizeof(long)];
        bytes.Clear();
        Fill(bytes[..byteCount]);
        return BinaryPrimitives.ReadInt64LittleEndian(bytes);
    }

    private int ReadUpTo(Span<byte> bytes)
    {
        try
        {
            _stream ??= new BufferedStream(zip.Open(part));
            int count = _stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
            _crc.Append(bytes[..count]);
            return count;
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw new SalDamageException("cannot be unpacked");
        }
    }
}
