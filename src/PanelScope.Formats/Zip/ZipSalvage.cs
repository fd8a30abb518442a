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

    // A data descriptor is a signature, the CRC and the two sizes, which Zip64 widens to 8 bytes (APPNOTE 4.3.9).
    private const int DescriptorCrcField = 4;
    private const int DescriptorPackedSizeField = 8;
    private const int DescriptorSizeField = 12;
    private const int DescriptorLength = 16;
    private const int Zip64DescriptorSizeField = 16;
    private const int Zip64DescriptorLength = 24;

    // How much is read at a time in the search for a descriptor.
    private const int SearchStep = 16 * 1024;

    private static ReadOnlySpan<byte> DescriptorSignature => "PK\x07\x08"u8;

    public static IEnumerable<ZipPart> Walk(InputFile file)
    {
        long offset = 0;
        while (LocalHeader.Read(file, offset) is { } header && header.DataOffset <= file.Length)
        {
            byte[] nameBytes = file.Bytes(header.NameOffset, header.NameLength);
            string name = ZipPart.NormaliseName(Encoding.UTF8.GetString(nameBytes));
            long bytesLeft = file.Length - header.DataOffset;
            Extent? extent = header.HasDescriptor ? FindDescriptor(file, header) : StatedExtent(file, header);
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

    private static Extent StatedExtent(InputFile file, LocalHeader header)
    {
        // A size of all ones says that the true sizes are in Zip64's extra field.
        if (header.Size == uint.MaxValue && FindZip64Extent(file, header) is { } extent)
            return extent;
        return new Extent(header.PackedSize, header.Size, header.Crc, TrailerLength: 0);
    }

    private static Extent? FindZip64Extent(InputFile file, LocalHeader header)
    {
        ReadOnlySpan<byte> fields = file.Bytes(header.ExtraOffset, header.ExtraLength);
        while (fields.Length >= Zip64ExtraLength)
        {
            if (ReadUInt16LittleEndian(fields) == Zip64ExtraId)
            {
                long size = ReadInt64LittleEndian(fields[Zip64ExtraSizeField..]);
                long packedSize = ReadInt64LittleEndian(fields[Zip64ExtraPackedSizeField..]);
                return new Extent(packedSize, size, header.Crc, TrailerLength: 0);
            }

            int fieldLength = ExtraHeaderLength + ReadUInt16LittleEndian(fields[ExtraLengthField..]);
            fields = fields[Math.Min(fields.Length, fieldLength)..];
        }

        return null;
    }

    private static Extent? FindDescriptor(InputFile file, LocalHeader header)
    {
        // Reads overlap, so that no signature is split between two of them.
        int readLength = SearchStep + DescriptorSignature.Length - 1;
        long distance = 0;
        while (header.DataOffset + distance < file.Length)
        {
            byte[] searched = file.Bytes(header.DataOffset + distance, readLength);
            int found = searched.AsSpan().IndexOf(DescriptorSignature);
            if (found < 0)
            {
                distance += SearchStep;
                continue;
            }

            distance += found;
            byte[] candidate = file.Bytes(header.DataOffset + distance, Zip64DescriptorLength);
            if (ParseDescriptor(candidate, distance) is { } extent)
                return extent;
            distance++;
        }

        return null;
    }

    /// <summary>
    /// The signature may also occur in the data. A true descriptor is known by its packed size, which is its own
    /// distance from the start of the data.
    /// </summary>
    private static Extent? ParseDescriptor(ReadOnlySpan<byte> candidate, long distance)
    {
        if (candidate.Length < DescriptorLength)
            return null;
        uint crc = ReadUInt32LittleEndian(candidate[DescriptorCrcField..]);
        ReadOnlySpan<byte> packedSize = candidate[DescriptorPackedSizeField..];

        // Every record of a zip starts with "PK". If one follows at once, this descriptor is the short kind.
        bool mayBeZip64 =
            candidate.Length == Zip64DescriptorLength && !candidate[DescriptorLength..].StartsWith("PK"u8);
        if (mayBeZip64 && ReadInt64LittleEndian(packedSize) == distance)
        {
            long size = ReadInt64LittleEndian(candidate[Zip64DescriptorSizeField..]);
            return new Extent(distance, size, crc, Zip64DescriptorLength);
        }

        if (ReadUInt32LittleEndian(packedSize) == distance)
        {
            long size = ReadUInt32LittleEndian(candidate[DescriptorSizeField..]);
            return new Extent(distance, size, crc, DescriptorLength);
        }

        return null;
    }

    /// <summary>An entry's sizes and CRC, and the length of the descriptor after its data, if it has one.</summary>
    private readonly record struct Extent(long PackedSize, long Size, uint Crc, int TrailerLength);
}
