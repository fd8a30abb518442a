using static System.Buffers.Binary.BinaryPrimitives;

namespace PanelScope.Formats;

/// <summary>The header in front of each zip entry's data (APPNOTE 4.3.7).</summary>
internal sealed class LocalHeader
{
    private const int Length = 30;

    private readonly byte[] _bytes;

    private LocalHeader(long offset, byte[] bytes) => (NameOffset, _bytes) = (offset + Length, bytes);

    public long NameOffset { get; }

    public int NameLength => ReadUInt16LittleEndian(_bytes.AsSpan(26));

    public int ExtraLength => ReadUInt16LittleEndian(_bytes.AsSpan(28));

    public long DataOffset => NameOffset + NameLength + ExtraLength;

    /// <summary>Whether the CRC and sizes come after the data, as from a writer that could not seek.</summary>
    public bool SizesFollow => (_bytes[6] & 8) != 0;

    /// <summary>-1 for an encrypted entry.</summary>
    public int Method => (_bytes[6] & 1) != 0 ? -1 : ReadUInt16LittleEndian(_bytes.AsSpan(8));

    public uint Crc => ReadUInt32LittleEndian(_bytes.AsSpan(14));

    public uint PackedSize => ReadUInt32LittleEndian(_bytes.AsSpan(18));

    public uint Size => ReadUInt32LittleEndian(_bytes.AsSpan(22));

    public static LocalHeader? Read(InputFile file, long offset) =>
        file.Bytes(offset, Length) is { Length: Length } bytes && bytes.AsSpan().StartsWith("PK\x03\x04"u8)
            ? new LocalHeader(offset, bytes)
            : null;
}
