using System.Text;

namespace PanelScope.Formats;

/// <summary>Opens captures by their content, whatever their names.</summary>
public static class CaptureFile
{
    // Every binary format shows its signature within this many bytes.
    private const int SignatureBytes = 32;

    // The start of a text file, from which its encoding and its columns are found.
    private const int TextHeadBytes = 256 << 10;

    // Text may have one stray control character, such as the Ctrl-Z that ends a DOS file.
    private const int CharactersToInspect = 4096;
    private const int MaxControlCharacters = 1;

    private const string ExportFromSaleae =
        "In Logic, choose File, Export Raw Data (Export Data in Logic 1), and save it as CSV or binary.";

    private static ReadOnlySpan<byte> GzipSignature => [0x1F, 0x8B];

    private static ReadOnlySpan<byte> XzSignature => [0xFD, (byte)'7', (byte)'z'];

    private static ReadOnlySpan<byte> SevenZipSignature => [(byte)'7', (byte)'z', 0xBC];

    private static ReadOnlySpan<byte> ZstandardSignature => [0x28, 0xB5, 0x2F, 0xFD];

    /// <summary>Opens a capture file, or a folder of Saleae binary files.</summary>
    /// <exception cref="CaptureException">It cannot be read, or is no capture.</exception>
    public static Capture Open(string path, OpenOptions? options = null)
    {
        if (Directory.Exists(path))
            return SaleaeCapture.OpenFolder(path, options ?? new OpenOptions());
        return Open(InputFile.Open(path), options);
    }

    /// <summary>Opens a capture from a stream, which is copied to a temporary file first.</summary>
    /// <param name="name">What messages call it.</param>
    /// <param name="stream">Read to its end, and left open.</param>
    /// <param name="options">What the capture cannot say for itself.</param>
    public static Capture Open(string name, Stream stream, OpenOptions? options = null) =>
        Open(InputFile.Spool(name, stream), options);

    /// <summary>Hands the file to a capture, or closes it if that fails.</summary>
    private static FileCapture Open(InputFile file, OpenOptions? options)
    {
        try
        {
            return OpenByContent(file, options ?? new OpenOptions());
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    private static FileCapture OpenByContent(InputFile file, OpenOptions options)
    {
        if (file.Length == 0)
            throw new CaptureException(file.Name, "the file is empty. Save or copy the capture again.");
        if (options.RawChannels is { } channelCount)
            return new RawCapture(file, channelCount, options.SampleRate);

        ReadOnlySpan<byte> head = file.Bytes(0, SignatureBytes);
        if (ZipContainer.HasSignature(head))
            return OpenZip(file, options);
        if (head.StartsWith(SaleaeChannel.Signature))
            return new SaleaeCapture(file.Name, [file], options);
        if (IsLogic1Session(file.Name, head))
        {
            throw new CaptureException(
                file.Name,
                $"it is a Saleae Logic 1 session, whose format is not published. {ExportFromSaleae}"
            );
        }

        if (IsCompressedArchive(head))
        {
            throw new CaptureException(
                file.Name,
                "it is a compressed archive. Unpack it, and name the capture inside."
            );
        }

        return OpenText(file, options);
    }

    private static bool IsLogic1Session(string name, ReadOnlySpan<byte> head) =>
        head.IndexOf("Data save"u8) >= 0 || name.EndsWith(".logicdata", StringComparison.OrdinalIgnoreCase);

    private static bool IsCompressedArchive(ReadOnlySpan<byte> head) =>
        head.StartsWith(GzipSignature)
        || head.StartsWith(XzSignature)
        || head.StartsWith(SevenZipSignature)
        || head.StartsWith(ZstandardSignature);

    private static FileCapture OpenText(InputFile file, OpenOptions options)
    {
        const char ByteOrderMark = '\uFEFF';
        byte[] head = file.Bytes(0, TextHeadBytes);
        Encoding encoding = TextEncodings.Detect(head);
        string text = encoding.GetString(head).TrimStart(ByteOrderMark);
        if (LooksBinary(text))
        {
            throw new CaptureException(
                file.Name,
                "it is no capture in a known format. If it holds raw samples, give --raw CHANNELS and --samplerate."
            );
        }

        var source = new TextFile(file, encoding);
        if (VcdHeader.Starts(text))
            return new VcdCapture(source, options);
        return new CsvCapture(source, CsvHead.Read(file.Name, text, isWhole: file.Length <= TextHeadBytes), options);
    }

    private static bool LooksBinary(string text)
    {
        int controlCharacters = text.Take(CharactersToInspect).Count(c => c < ' ' && !char.IsWhiteSpace(c));
        return controlCharacters > MaxControlCharacters;
    }

    private static FileCapture OpenZip(InputFile file, OpenOptions options)
    {
        var zip = new ZipContainer(file);
        if (zip.Find("metadata") is { } metadata)
            return new SrCapture(file, zip, metadata, options);
        if (zip.Find("header") is { } header)
            return new DslCapture(file, zip, header, options);
        throw new CaptureException(file.Name, WhyZipIsUnreadable(zip));
    }

    private static string WhyZipIsUnreadable(ZipContainer zip)
    {
        if (zip.Find("meta.json") is not null)
            return $"it is a Saleae Logic 2 session (.sal), whose format is not published. {ExportFromSaleae}";

        bool isMicrosoftOffice = zip.Find("[Content_Types].xml") is not null;
        bool isOpenDocument = zip.Find("mimetype") is not null;
        if (isMicrosoftOffice || isOpenDocument)
            return "it is an office document. Save the sheet as CSV.";

        if (zip.IsSalvaged)
        {
            return "the zip is cut short before its metadata, and nothing can be read without that. "
                + "Copy or record it again.";
        }

        return "the zip has no sigrok metadata and no DSView header. "
            + "If it wraps a capture, unpack it; otherwise save the capture again.";
    }
}
