using System.IO.Compression;
using System.IO.Hashing;

namespace PanelScope.Formats;

/// <summary>Opens a text capture inside gzip. Readers make several passes, so it is unpacked to a file.</summary>
internal static class GzipFile
{
    private const int BufferBytes = 1 << 16;

    // Enough to tell text from what is not.
    private const int HeadBytes = 4096;

    /// <summary>The capture does not need the packed file, which is closed unless this fails.</summary>
    public static Capture Open(InputFile packed, OpenOptions options, long maxBytes = Limits.UnpackedBytes)
    {
        RefuseUnlessText(packed);
        GzipDamage damage = GzipDamage.None;
        InputFile text = InputFile.Temporary(packed.Name, destination =>
            damage = Unpack(packed, new UnpackedOutput(packed.Name, destination, maxBytes))
        );
        try
        {
            Capture capture =
                damage == GzipDamage.None ? OpenSound(text, options) : DamagedGzipCapture.Open(text, damage, options);
            packed.Dispose();
            return capture;
        }
        catch
        {
            text.Dispose();
            throw;
        }
    }

    private static FileCapture OpenSound(InputFile text, OpenOptions options)
    {
        if (text.Length == 0)
            throw new CaptureException(text.Name, "the file inside the gzip is empty. Save or copy the capture again.");
        return TextCaptures.Open(text, options);
    }

    /// <summary>Looks at the start alone, so that a large archive of something else is not unpacked in vain.</summary>
    private static void RefuseUnlessText(InputFile packed)
    {
        var head = new byte[HeadBytes];
        try
        {
            using var gzip = new GZipStream(packed.Slice(), CompressionMode.Decompress);
            int count = gzip.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
            head = head[..count];
        }
        catch (InvalidDataException)
        {
            // Unpacking finds the damage again, and tells of it.
            return;
        }

        if (UnreadableFormats.BySignature(head) is { } problem)
            throw new CaptureException(packed.Name, problem);
        if (TextCaptures.LooksBinary(head))
        {
            throw new CaptureException(
                packed.Name,
                "it is a compressed archive (gzip) of something other than text. "
                    + "Unpack it, and name the capture inside."
            );
        }
    }

    private static GzipDamage Unpack(InputFile packed, UnpackedOutput output)
    {
        if (TryUnpackOneSoundMember(packed, output))
            return GzipDamage.None;

        output.Clear();
        using var buffered = new BufferedStream(packed.Slice(), BufferBytes);
        return new GzipMembers(buffered, output).Unpack();
    }

    /// <summary>The fast way. It worked if the file ends with the CRC and length of all that came out.</summary>
    private static bool TryUnpackOneSoundMember(InputFile packed, UnpackedOutput output)
    {
        using var gzip = new GZipStream(packed.Slice(), CompressionMode.Decompress);
        var buffer = new byte[BufferBytes];
        var crc = new Crc32();
        try
        {
            int count = gzip.Read(buffer);
            while (count > 0)
            {
                crc.Append(buffer.AsSpan(0, count));
                output.Write(buffer.AsSpan(0, count));
                count = gzip.Read(buffer);
            }
        }
        catch (InvalidDataException)
        {
            return false;
        }

        byte[] trailer = packed.Bytes(packed.Length - GzipMembers.TrailerBytes, GzipMembers.TrailerBytes);
        return GzipMembers.TrailerMatches(trailer, crc, output.Length);
    }
}
