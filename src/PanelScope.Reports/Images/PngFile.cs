using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace PanelScope.Reports;

/// <summary>Puts a bitmap into the chunks of a PNG file. The runtime's zlib does the compressing.</summary>
internal static class PngFile
{
    private const byte BitsInChannel = 8;
    private const byte ColourWithAlpha = 6;
    private const byte Deflate = 0;
    private const byte UsualFilters = 0;
    private const byte NotInterlaced = 0;

    // A drawing repeats itself exactly, which deflate finds best in rows that no filter has changed.
    private const byte UnfilteredRow = 0;

    private static ReadOnlySpan<byte> Signature => [0x89, (byte)'P', (byte)'N', (byte)'G', 0x0D, 0x0A, 0x1A, 0x0A];

    public static byte[] Of(Bitmap bitmap)
    {
        byte[] format = [BitsInChannel, ColourWithAlpha, Deflate, UsualFilters, NotInterlaced];
        byte[] header = [.. BigEndian((uint)bitmap.Width), .. BigEndian((uint)bitmap.Height), .. format];
        return [.. Signature, .. Chunk("IHDR"u8, header), .. Chunk("IDAT"u8, Compress(bitmap)), .. Chunk("IEND"u8, [])];
    }

    private static byte[] Compress(Bitmap bitmap)
    {
        var compressed = new MemoryStream();
        using (var zlib = new ZLibStream(compressed, CompressionLevel.SmallestSize))
        {
            for (int y = 0; y < bitmap.Height; y++)
            {
                zlib.WriteByte(UnfilteredRow);
                zlib.Write(MemoryMarshal.AsBytes(bitmap.Row(y)));
            }
        }

        return compressed.ToArray();
    }

    private static byte[] Chunk(ReadOnlySpan<byte> type, byte[] data)
    {
        byte[] body = [.. type, .. data];
        return [.. BigEndian((uint)data.Length), .. body, .. BigEndian(Crc32.HashToUInt32(body))];
    }

    private static byte[] BigEndian(uint value)
    {
        var bytes = new byte[sizeof(uint)];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, value);
        return bytes;
    }
}
