using static System.Buffers.Binary.BinaryPrimitives;

namespace PanelScope.Formats;

/// <summary>
/// Finds the record after a zip entry's data: an optional signature, the CRC and the two sizes, which Zip64 widens to
/// 8 bytes (APPNOTE 4.3.9). Data may look like anything, so a true descriptor is known by its packed size, which is
/// its own distance from the start of the data.
/// </summary>
internal static class DataDescriptor
{
    // These count from the end of the signature.
    private const int PackedSizeField = 4;
    private const int SizeField = 8;
    private const int Length = 12;
    private const int Zip64SizeField = 12;
    private const int Zip64Length = 20;

    private const int SignatureLength = 4;

    // How much is read at a time.
    private const int SearchStep = 16 * 1024;

    private static ReadOnlySpan<byte> RecordStart => "PK"u8;

    private static ReadOnlySpan<byte> Signature => "PK\x07\x08"u8;

    private static ReadOnlySpan<byte> DirectorySignature => "PK\x01\x02"u8;

    /// <summary>Gives null if the file ends before the entry's descriptor does.</summary>
    public static ZipExtent? Find(InputFile file, long dataOffset)
    {
        foreach (long offset in RecordStarts(file, dataOffset))
        {
            if (FindAround(file, dataOffset, offset) is { } extent)
                return extent;
        }

        // The file may end before the next record's signature is whole.
        for (int cutSignatureLength = 0; cutSignatureLength < SignatureLength; cutSignatureLength++)
        {
            if (EndingAt(file, dataOffset, file.Length - cutSignatureLength) is { } extent)
                return extent;
        }

        return null;
    }

    /// <summary>Every offset at which a record may start.</summary>
    private static IEnumerable<long> RecordStarts(InputFile file, long from)
    {
        for (long start = from; start < file.Length; start += SearchStep)
        {
            // Reads overlap, so that no signature is split between two of them.
            byte[] bytes = file.Bytes(start, SearchStep + RecordStart.Length - 1);
            int searched = 0;
            int found = bytes.AsSpan().IndexOf(RecordStart);
            while (found >= 0)
            {
                yield return start + searched + found;
                searched += found + RecordStart.Length;
                found = bytes.AsSpan(searched).IndexOf(RecordStart);
            }
        }
    }

    /// <summary>A descriptor starts at its own signature or, if it has none, ends at that of the next record.</summary>
    private static ZipExtent? FindAround(InputFile file, long dataOffset, long offset)
    {
        ReadOnlySpan<byte> record = file.Bytes(offset, SignatureLength + Zip64Length);
        if (record.StartsWith(LocalHeader.Signature) || record.StartsWith(DirectorySignature))
            return EndingAt(file, dataOffset, offset);
        if (!record.StartsWith(Signature))
            return null;

        // If another record follows the short kind at once, this is the short kind.
        ReadOnlySpan<byte> fields = record[SignatureLength..];
        bool mayBeZip64 = fields.Length == Zip64Length && !fields[Length..].StartsWith(RecordStart);
        long distance = offset - dataOffset;
        ZipExtent? zip64 = mayBeZip64 ? ParseZip64(fields, distance) : null;
        if ((zip64 ?? Parse(fields, distance)) is not { } extent)
            return null;
        return extent with { TrailerLength = SignatureLength + extent.TrailerLength };
    }

    private static ZipExtent? EndingAt(InputFile file, long dataOffset, long end)
    {
        // Zip64 comes first, because its unpacked size lies where the short kind has its packed size.
        long zip64Start = end - Zip64Length;
        if (ParseZip64(file.Bytes(zip64Start, Zip64Length), zip64Start - dataOffset) is { } zip64)
            return zip64;
        long start = end - Length;
        return Parse(file.Bytes(start, Length), start - dataOffset);
    }

    private static ZipExtent? Parse(ReadOnlySpan<byte> fields, long distance)
    {
        if (fields.Length < Length || ReadUInt32LittleEndian(fields[PackedSizeField..]) != distance)
            return null;
        long size = ReadUInt32LittleEndian(fields[SizeField..]);
        return new ZipExtent(distance, size, ReadUInt32LittleEndian(fields), Length);
    }

    private static ZipExtent? ParseZip64(ReadOnlySpan<byte> fields, long distance)
    {
        if (distance < 0 || fields.Length < Zip64Length)
            return null;
        if (ReadInt64LittleEndian(fields[PackedSizeField..]) != distance)
            return null;
        long size = ReadInt64LittleEndian(fields[Zip64SizeField..]);
        return new ZipExtent(distance, size, ReadUInt32LittleEndian(fields), Zip64Length);
    }
}
