using System.Text;
using static System.Buffers.Binary.BinaryPrimitives;

namespace PanelScope.Formats;

/// <summary>
/// Lists a zip that has lost its directory, by walking its local headers. SharpZipLib's stream reader does not tell
/// where entries lie, which parallel reading needs.
/// </summary>
internal static class ZipSalvage
{
    // An extra field is an id, a length and data. Zip64's data is the two sizes (APPNOTE 4.5.3).
    private const int ExtraLengthField = 2;
    private const int ExtraHeaderLength = 4;
    private const int Zip64ExtraId = 1;
    private const int Zip64ExtraSizeField = 4;
    private const int Zip64ExtraPackedSizeField = 12;
    private const int Zip64ExtraLength = 20;

    public static IEnumerable<ZipPart> Walk(InputFile file)
    {
        long offset = 0;
        while (LocalHeader.Read(file, offset) is { } header && header.DataOffset <= file.Length)
        {
            byte[] nameBytes = file.Bytes(header.NameOffset, header.NameLength);
            string name = ZipPart.NormaliseName(Encoding.UTF8.GetString(nameBytes));
            long bytesLeft = file.Length - header.DataOffset;
            ZipExtent? extent = header.HasDescriptor
                ? DataDescriptor.Find(file, header.DataOffset)
                : StatedExtent(file, header);
            if (extent is not { } whole || whole.PackedSize < 0 || whole.PackedSize > bytesLeft)
            {
                // The file ends inside this entry, so its size can only be bounded.
                long maxSize = header.Method == ZipPart.Stored ? bytesLeft : bytesLeft * ZipPart.MaxRatio;
                long size = Math.Clamp(extent?.Size ?? maxSize, 0, maxSize);
                yield return new ZipPart(name, offset, header.Method, bytesLeft, size, Crc: null);
                yield break;
            }

            yield return new ZipPart(name, offset, header.Method, whole.PackedSize, whole.Size, whole.Crc);
            offset = header.DataOffset + whole.PackedSize + whole.TrailerLength;
        }
    }

    private static ZipExtent StatedExtent(InputFile file, LocalHeader header)
    {
        // A size of all ones says that the true sizes are in Zip64's extra field.
        if (header.Size == uint.MaxValue && FindZip64Extent(file, header) is { } extent)
            return extent;
        return new ZipExtent(header.PackedSize, header.Size, header.Crc, TrailerLength: 0);
    }

    private static ZipExtent? FindZip64Extent(InputFile file, LocalHeader header)
    {
        ReadOnlySpan<byte> fields = file.Bytes(header.ExtraOffset, header.ExtraLength);
        while (fields.Length >= Zip64ExtraLength)
        {
            if (ReadUInt16LittleEndian(fields) == Zip64ExtraId)
            {
                long size = ReadInt64LittleEndian(fields[Zip64ExtraSizeField..]);
                long packedSize = ReadInt64LittleEndian(fields[Zip64ExtraPackedSizeField..]);
                return new ZipExtent(packedSize, size, header.Crc, TrailerLength: 0);
            }

            int fieldLength = ExtraHeaderLength + ReadUInt16LittleEndian(fields[ExtraLengthField..]);
            fields = fields[Math.Min(fields.Length, fieldLength)..];
        }

        return null;
    }
}
