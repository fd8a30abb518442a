using System.Buffers.Binary;
using System.IO.Hashing;
using ICSharpCode.SharpZipLib;
using ICSharpCode.SharpZipLib.Zip.Compression;

namespace PanelScope.Formats;

/// <summary>
/// Unpacks a gzip file (RFC 1952) member by member, and finds what is wrong with it. The runtime's GZipStream is much
/// faster, but ends in silence where a file is cut, and wherever the next member does not start as it should.
/// </summary>
internal sealed class GzipMembers(Stream packed, UnpackedOutput output)
{
    public const int TrailerBytes = 8;

    private const int FixedHeaderBytes = 10;
    private const int FlagsOffset = 3;

    // An error loses all that the inflater made of its last input, so it is given little at a time.
    private const int InputBytes = 64;
    private const int OutputBytes = 1 << 16;

    private readonly Inflater _inflater = new(noHeader: true);
    private readonly byte[] _input = new byte[InputBytes];
    private readonly byte[] _unpacked = new byte[OutputBytes];

    [Flags]
    private enum HeaderFields
    {
        None = 0,
        Checksum = 2,
        Extra = 4,
        Name = 8,
        Comment = 16,
    }

    /// <summary>The two bytes that mark gzip, and the only method that it has: deflate.</summary>
    public static ReadOnlySpan<byte> Signature => [0x1F, 0x8B, 8];

    /// <summary>Whether the eight bytes that end a member give this CRC and this length.</summary>
    public static bool TrailerMatches(ReadOnlySpan<byte> trailer, Crc32 crc, long length) =>
        trailer.Length == TrailerBytes
        && BinaryPrimitives.ReadUInt32LittleEndian(trailer) == crc.GetCurrentHashAsUInt32()
        && BinaryPrimitives.ReadUInt32LittleEndian(trailer[sizeof(uint)..]) == unchecked((uint)length);

    /// <summary>Unpacks all that it can.</summary>
    public GzipDamage Unpack()
    {
        try
        {
            while (!IsOnlyPaddingLeft())
            {
                if (!SkipHeader())
                    return GzipDamage.ForeignTail;
                if (!InflateMember())
                    return GzipDamage.Corrupt;
            }

            return GzipDamage.None;
        }
        catch (EndOfStreamException)
        {
            return GzipDamage.Cut;
        }
    }

    /// <summary>Tapes and some transfers fill a file's last block with zeros.</summary>
    private bool IsOnlyPaddingLeft()
    {
        long start = packed.Position;
        int next = packed.ReadByte();
        while (next == 0)
            next = packed.ReadByte();
        packed.Position = start;
        return next < 0;
    }

    /// <summary>False if no member starts here.</summary>
    private bool SkipHeader()
    {
        Span<byte> header = stackalloc byte[FixedHeaderBytes];
        foreach (byte expected in Signature)
        {
            if (ReadByte() != expected)
                return false;
        }

        packed.ReadExactly(header[Signature.Length..]);
        var fields = (HeaderFields)header[FlagsOffset];
        if (fields.HasFlag(HeaderFields.Extra))
        {
            int extraLength = ReadUInt16();
            packed.Position += extraLength;
        }

        if (fields.HasFlag(HeaderFields.Name))
            SkipText();
        if (fields.HasFlag(HeaderFields.Comment))
            SkipText();
        if (fields.HasFlag(HeaderFields.Checksum))
            packed.Position += sizeof(ushort);
        return true;
    }

    /// <summary>False if the member is corrupt.</summary>
    private bool InflateMember()
    {
        long packedStart = packed.Position;
        var crc = new Crc32();
        _inflater.Reset();
        while (!_inflater.IsFinished)
        {
            if (Inflate() is not { } count)
                return false;
            crc.Append(_unpacked.AsSpan(0, count));
            output.Write(_unpacked.AsSpan(0, count));
            if (count > 0 || _inflater.IsFinished)
                continue;
            if (!_inflater.IsNeedingInput)
                return false;
            FeedInflater();
        }

        Span<byte> trailer = stackalloc byte[TrailerBytes];
        packed.Position = packedStart + _inflater.TotalIn;
        packed.ReadExactly(trailer);
        return TrailerMatches(trailer, crc, _inflater.TotalOut);
    }

    /// <summary>The number of bytes unpacked, or null if the input is no deflate stream.</summary>
    private int? Inflate()
    {
        try
        {
            return _inflater.Inflate(_unpacked);
        }
        catch (Exception error) when (error is SharpZipBaseException or InvalidOperationException)
        {
            return null;
        }
        catch (Exception error) when (error is IndexOutOfRangeException or ArgumentException)
        {
            // SharpZipLib runs off its tables on some impossible Huffman codes.
            return null;
        }
    }

    private void FeedInflater()
    {
        int count = packed.ReadAtLeast(_input, minimumBytes: 1);
        _inflater.SetInput(_input, 0, count);
    }

    private void SkipText()
    {
        int next = ReadByte();
        while (next != 0)
            next = ReadByte();
    }

    private int ReadUInt16()
    {
        int low = ReadByte();
        int high = ReadByte();
        return (high << 8) | low;
    }

    private int ReadByte()
    {
        int next = packed.ReadByte();
        return next >= 0 ? next : throw new EndOfStreamException();
    }
}
