using System.IO.Compression;
using System.IO.Hashing;
using System.Text;
using ICSharpCode.SharpZipLib.Zip;
using ZipFile = ICSharpCode.SharpZipLib.Zip.ZipFile;

namespace PanelScope.Formats;

/// <summary>
/// The entries of a zip, which can be read in parallel. SharpZipLib lists them, and the runtime's much faster zlib-ng
/// inflates them.
/// </summary>
internal sealed class ZipContainer
{
    private readonly InputFile _file;

    public ZipContainer(InputFile file)
    {
        _file = file;
        List<ZipPart>? directory = ReadDirectory(file);
        IsSalvaged = directory is null;
        Parts = directory ?? [.. ZipSalvage.Walk(file).Take(Limits.ZipEntries + 1)];
        if (Parts.Count > Limits.ZipEntries)
            throw Problem($"the zip has more than {Limits.ZipEntries} entries. Record a shorter capture.");
    }

    public IReadOnlyList<ZipPart> Parts { get; }

    /// <summary>Whether the directory at the end was lost, as it is from any file cut short.</summary>
    public bool IsSalvaged { get; }

    // A zip with no entries consists of this record alone.
    private static ReadOnlySpan<byte> EndOfDirectorySignature => "PK\x05\x06"u8;

    public static bool HasSignature(ReadOnlySpan<byte> head) =>
        head.StartsWith(LocalHeader.Signature) || head.StartsWith(EndOfDirectorySignature);

    /// <summary>Finds an entry at the top or, as when a capture was zipped again by hand, inside a folder.</summary>
    public ZipPart? Find(string name) =>
        Parts
            .Where(part => part.Name == name || part.Name.EndsWith("/" + name, StringComparison.Ordinal))
            .MinBy(part => part.Name.Length);

    /// <summary>The entries named by a prefix and a number, in numeric order.</summary>
    public List<NumberedPart> Numbered(string prefix)
    {
        var numbered = new List<NumberedPart>();
        foreach (ZipPart part in Parts)
        {
            if (!part.Name.StartsWith(prefix, StringComparison.Ordinal))
                continue;
            if (KeyFile.ParseCount(part.Name.AsSpan(prefix.Length)) is { } number)
                numbered.Add(new NumberedPart(number, part));
        }

        return [.. numbered.OrderBy(entry => entry.Number)];
    }

    /// <exception cref="InvalidDataException">The entry is damaged. Reading the stream may throw this too.</exception>
    public Stream Open(ZipPart part)
    {
        LocalHeader header = LocalHeader.Read(_file, part.HeaderOffset) ?? throw new InvalidDataException();
        Stream packed = _file.Slice(header.DataOffset, part.PackedSize);
        return part.Method == ZipPart.Stored ? packed : new DeflateStream(packed, CompressionMode.Decompress);
    }

    /// <summary>Unpacks an entry in which the file ends, to learn how much of it is left.</summary>
    public long CountReadableBytes(ZipPart part)
    {
        const int BufferSize = 16 * 1024;
        var buffer = new byte[BufferSize];
        long total = 0;
        try
        {
            using Stream stream = Open(part);
            int count;
            do
            {
                count = stream.Read(buffer);
                total += count;
            } while (count > 0 && total < part.Size);
        }
        catch (InvalidDataException)
        {
            // What came before the damage still counts.
        }

        return Math.Min(total, part.Size);
    }

    /// <summary>Refuses an entry that cannot be unpacked, or whose stated size cannot be true.</summary>
    public void RequireReadable(ZipPart part)
    {
        if (part.Method is not (ZipPart.Stored or ZipPart.Deflated))
        {
            throw Problem(
                $"its entry {part.Name} is encrypted or packed by a method other than deflate. "
                    + "Zip it again with ordinary settings."
            );
        }

        bool fitsFile = part.PackedSize >= 0 && part.PackedSize <= _file.Length;
        bool fitsPackedSize = part.Size >= 0 && part.Size / ZipPart.MaxRatio <= part.PackedSize;
        if (!fitsFile || !fitsPackedSize)
            throw Problem($"the zip directory gives {part.Name} an impossible size. Copy or save the file again.");
    }

    /// <summary>Reads a small entry such as the metadata, and checks it.</summary>
    public string ReadText(ZipPart part)
    {
        RequireReadable(part);
        if (part.Size > Limits.MetadataBytes)
        {
            int megabytes = Limits.MetadataBytes >> 20;
            throw Problem($"its {part.Name} entry is over the limit of {megabytes} MB. Save the capture again.");
        }

        byte[] bytes = ReadChecked(part);
        using var reader = new StreamReader(new MemoryStream(bytes), TextEncodings.Detect(bytes));
        return reader.ReadToEnd();
    }

    /// <summary>Gives null if the directory is missing or broken.</summary>
    private static List<ZipPart>? ReadDirectory(InputFile file)
    {
        try
        {
            var stream = new BufferedStream(file.Slice());
            using var zip = new ZipFile(stream, leaveOpen: false, StringCodec.FromEncoding(Encoding.UTF8));
            return [.. zip.Cast<ZipEntry>().Where(entry => !entry.IsDirectory).Select(PartOf)];
        }
        catch (Exception error) when (error is not CaptureException)
        {
            // A broken directory makes SharpZipLib throw nearly anything.
            return null;
        }
    }

    private static ZipPart PartOf(ZipEntry entry)
    {
        string name = ZipPart.NormaliseName(entry.Name);
        int method = entry.IsCrypted ? ZipPart.Encrypted : (int)entry.CompressionMethod;
        return new ZipPart(name, entry.Offset, method, entry.CompressedSize, entry.Size, (uint)entry.Crc);
    }

    private byte[] ReadChecked(ZipPart part)
    {
        var bytes = new byte[part.Size];
        try
        {
            using Stream stream = Open(part);
            stream.ReadExactly(bytes);
            if (Crc32.HashToUInt32(bytes) != part.Crc)
                throw new InvalidDataException();
            return bytes;
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw new CaptureException(
                _file.Name,
                $"its {part.Name} entry is damaged, and nothing can be read without it. Copy or save the file again.",
                error
            );
        }
    }

    private CaptureException Problem(string problem) => new(_file.Name, problem);
}
