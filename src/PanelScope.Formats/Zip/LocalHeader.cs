using static System.Buffers.Binary.BinaryPrimitives;

namespace PanelScope.Formats;

/// <summary>The header in front of each zip entry's data (APPNOTE 4.3.7).</summary>
internal sealed class LocalHeader
{
    private const int FlagsField = 6;
    private const int MethodField = 8;
    private const int CrcField = 14;
    private const int PackedSizeField = 18;
    private const int SizeField = 22;
    private const int NameLengthField = 26;
    private const int ExtraLengthField = 28;
    private const int Length = 30;

    private const int EncryptedFlag = 1 << 0;
    private const int DescriptorFlag = 1 << 3;

    private readonly byte[] _bytes;

    private LocalHeader(long offset, byte[] bytes)
    {
        NameOffset = offset + Length;
        _bytes = bytes;
    }

    public static ReadOnlySpan<byte> Signature => "PK\x03\x04"u8;

    public long NameOffset { get; }

    public int NameLength => UInt16At(NameLengthField);

    public long ExtraOffset => NameOffset + NameLength;

    public int ExtraLength => UInt16At(ExtraLengthField);

    public long DataOffset => ExtraOffset + ExtraLength;

    /// <summary>Whether the CRC and sizes come after the data, as from a writer that could not seek.</summary>
    public bool HasDescriptor => HasFlag(DescriptorFlag);

    public int Method => HasFlag(EncryptedFlag) ? ZipPart.Encrypted : UInt16At(MethodField);

    public uint Crc => UInt32At(CrcField);

    public uint PackedSize => UInt32At(PackedSizeField);

    public uint Size => UInt32At(SizeField);

    /// <summary>Gives null if no whole header lies at the offset.</summary>
    public static LocalHeader? Read(InputFile file, long offset)
    {
        byte[] bytes = file.Bytes(offset, Length);
        bool isHeader = bytes.Length == Length && bytes.AsSpan().StartsWith(Signature);
        return isHeader ? new LocalHeader(offset, bytes) : null;
    }

    private bool HasFlag(int flag) => (UInt16At(FlagsField) & flag) != 0;

    private ushort UInt16At(int field) => ReadUInt16LittleEndian(_bytes.AsSpan(field));

    private uint UInt32At(int field) => ReadUInt32LittleEndian(_bytes.AsSpan(field));
}
