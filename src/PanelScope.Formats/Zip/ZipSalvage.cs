using System.Text;
using static System.Buffers.Binary.BinaryPrimitives;

namespace PanelScope.Formats;

/// <summary>
/// Lists a zip that has lost its directory, by walking its local headers. SharpZipLib's stream reader does not tell
/// where entries lie, which parallel reading needs.
/// </summary>
internal static class ZipSalvage
{
    private const int DescriptorLength = 16;
    private const int Zip64DescriptorLength = 24;

    public static IEnumerable<ZipPart> Walk(InputFile file)
    {
        for (long offset = 0; LocalHeader.Read(file, offset) is { } header && header.DataOffset <= file.Length; )
        {
            string name = Encoding.UTF8.GetString(file.Bytes(header.NameOffset, header.NameLength)).Replace('\\', '/');
            long available = file.Length - header.DataOffset;
            Extent? extent = header.SizesFollow ? FindDescriptor(file, header) : StatedExtent(file, header);
            if (extent is not { } whole || whole.PackedSize < 0 || whole.PackedSize > available)
            {
                long most = header.Method == ZipPart.Stored ? available : available * ZipPart.MaxRatio;
                yield return new ZipPart(
                    name,
                    offset,
                    header.Method,
                    available,
                    Math.Clamp(extent?.Size ?? most, 0, most),
                    Crc: null
                );
                yield break;
            }

            yield return new ZipPart(name, offset, header.Method, whole.PackedSize, whole.Size, whole.Crc);
            offset = header.DataOffset + whole.PackedSize + whole.TrailerLength;
        }
    }

    private static Extent StatedExtent(InputFile file, LocalHeader header)
    {
        ReadOnlySpan<byte> extra = file.Bytes(header.NameOffset + header.NameLength, header.ExtraLength);
        while (header.Size == uint.MaxValue && extra.Length >= 20)
        {
            if (ReadUInt16LittleEndian(extra) == 1)
                return new Extent(ReadInt64LittleEndian(extra[12..]), ReadInt64LittleEndian(extra[4..]), header.Crc, 0);
            extra = extra[Math.Min(extra.Length, 4 + ReadUInt16LittleEndian(extra[2..]))..];
        }

        return new Extent(header.PackedSize, header.Size, header.Crc, 0);
    }

    // The true descriptor is the one that states its own distance from the start of the data.
    private static Extent? FindDescriptor(InputFile file, LocalHeader header)
    {
        const int Step = 1 << 14;
        for (long packed = 0; header.DataOffset + packed < file.Length; )
        {
            int found = file.Bytes(header.DataOffset + packed, Step + 3).AsSpan().IndexOf("PK\x07\x08"u8);
            packed += found < 0 ? Step : found;
            if (found < 0)
                continue;
            ReadOnlySpan<byte> bytes = file.Bytes(header.DataOffset + packed, Zip64DescriptorLength);
            if (
                bytes.Length == Zip64DescriptorLength
                && ReadInt64LittleEndian(bytes[8..]) == packed
                && !bytes[DescriptorLength..].StartsWith("PK"u8)
            )
                return new Extent(
                    packed,
                    ReadInt64LittleEndian(bytes[16..]),
                    ReadUInt32LittleEndian(bytes[4..]),
                    Zip64DescriptorLength
                );
            if (bytes.Length >= DescriptorLength && ReadUInt32LittleEndian(bytes[8..]) == packed)
                return new Extent(
                    packed,
                    ReadUInt32LittleEndian(bytes[12..]),
                    ReadUInt32LittleEndian(bytes[4..]),
                    DescriptorLength
                );
            packed++;
        }

        return null;
    }

    private readonly record struct Extent(long PackedSize, long Size, uint Crc, int TrailerLength);
}
