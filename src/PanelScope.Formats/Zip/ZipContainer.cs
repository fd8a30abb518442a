using System.IO.Compression;
using System.IO.Hashing;
using System.Text;
using ICSharpCode.SharpZipLib.Zip;

namespace PanelScope.Formats;

/// <summary>The entries of a zip, readable in parallel. SharpZipLib lists them; the runtime's much faster zlib-ng inflates them.</summary>
internal sealed class ZipContainer
{
    private readonly InputFile _file;

    public ZipContainer(InputFile file)
    {
        _file = file;
        List<ZipPart>? listed = ReadDirectory(file);
        IsSalvaged = listed is null;
        Parts = listed ?? [.. ZipSalvage.Walk(file).Take(Limits.ZipEntries + 1)];
        if (Parts.Count > Limits.ZipEntries)
            throw new CaptureException(
                file.Name,
                $"the zip has more than {Limits.ZipEntries} entries. Record a shorter capture."
            );
    }

    public IReadOnlyList<ZipPart> Parts { get; }

    /// <summary>Whether the directory at the end was lost, as it is from any file cut short.</summary>
    public bool IsSalvaged { get; }

    public static bool Starts(ReadOnlySpan<byte> head) =>
        head.StartsWith("PK\x03\x04"u8) || head.StartsWith("PK\x05\x06"u8);

    /// <summary>Finds an entry at the top or, as when a capture was zipped again by hand, inside a folder.</summary>
    public ZipPart? Find(string name) =>
        Parts
            .Where(part => part.Name == name || part.Name.EndsWith("/" + name, StringComparison.Ordinal))
            .MinBy(part => part.Name.Length);

    /// <summary>The entries named by a prefix and a number, in numeric order.</summary>
    public List<(long Number, ZipPart Part)> Numbered(string prefix) =>
        [
            .. from part in Parts
            where part.Name.StartsWith(prefix, StringComparison.Ordinal)
            let number = KeyFile.ParseCount(part.Name.AsSpan(prefix.Length))
            where number is not null
            orderby number
            select (number.Value, part),
        ];

    /// <exception cref="InvalidDataException">Now or on reading: the entry is damaged.</exception>
    public Stream Open(ZipPart part)
    {
        LocalHeader header = LocalHeader.Read(_file, part.HeaderOffset) ?? throw new InvalidDataException();
        Stream packed = _file.Slice(header.DataOffset, part.PackedSize);
        return part.Method == ZipPart.Stored ? packed : new DeflateStream(packed, CompressionMode.Decompress);
    }

    /// <summary>Refuses an entry that cannot be unpacked, or whose stated size cannot be true.</summary>
    public ZipPart Require(ZipPart part)
    {
        if (part.Method is not (ZipPart.Stored or ZipPart.Deflated))
            throw new CaptureException(
                _file.Name,
                $"its entry {part.Name} is encrypted or packed by a method other than deflate. Zip it again with ordinary settings."
            );
        if (
            part.Size < 0
            || part.PackedSize < 0
            || part.PackedSize > _file.Length
            || part.Size / ZipPart.MaxRatio > part.PackedSize
        )
            throw new CaptureException(
                _file.Name,
                $"the zip directory gives {part.Name} an impossible size. Copy or save the file again."
            );
        return part;
    }

    /// <summary>Reads a small entry such as the metadata, and checks it.</summary>
    public string ReadText(ZipPart part)
    {
        if (Require(part).Size > Limits.MetadataBytes)
            throw new CaptureException(
                _file.Name,
                $"its {part.Name} entry is over the limit of {Limits.MetadataBytes >> 20} MB. Save the capture again."
            );
        var bytes = new byte[part.Size];
        try
        {
            using Stream stream = Open(part);
            stream.ReadExactly(bytes);
            if (Crc32.HashToUInt32(bytes) != part.Crc)
                throw new InvalidDataException();
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw new CaptureException(
                _file.Name,
                $"its {part.Name} entry is damaged, and nothing can be read without it. Copy or save the file again.",
                error
            );
        }

        using var reader = new StreamReader(new MemoryStream(bytes), TextEncodings.Detect(bytes));
        return reader.ReadToEnd();
    }

    private static List<ZipPart>? ReadDirectory(InputFile file)
    {
        try
        {
            using var zip = new ICSharpCode.SharpZipLib.Zip.ZipFile(
                new BufferedStream(file.Slice()),
                leaveOpen: false,
                StringCodec.FromEncoding(Encoding.UTF8)
            );
            return
            [
                .. zip.Cast<ZipEntry>()
                    .Where(entry => !entry.IsDirectory)
                    .Select(entry => new ZipPart(
                        entry.Name.Replace('\\', '/'),
                        entry.Offset,
                        entry.IsCrypted ? -1 : (int)entry.CompressionMethod,
                        entry.CompressedSize,
                        entry.Size,
                        (uint)entry.Crc
                    )),
            ];
        }
        catch (Exception error) when (error is not CaptureException)
        {
            // A broken directory makes SharpZipLib throw nearly anything.
            return null;
        }
    }
}
