using System.Text;

namespace PanelScope.Formats;

/// <summary>Opens captures by their content, whatever their names.</summary>
public static class CaptureFile
{
    private const int HeadBytes = 256 << 10;
    private const string ExportFromSaleae =
        "In Logic, choose File, Export Raw Data (Export Data in Logic 1), and save it as CSV or binary.";

    /// <summary>Opens a capture file, or a folder of Saleae binary files.</summary>
    /// <exception cref="CaptureException">It cannot be read, or is no capture.</exception>
    public static Capture Open(string path, OpenOptions? options = null) =>
        Directory.Exists(path)
            ? SaleaeCapture.OpenFolder(path, options ?? new OpenOptions())
            : Open(InputFile.Open(path), options);

    /// <summary>Opens a capture from a stream, which is copied to a temporary file first.</summary>
    /// <param name="name">What messages call it.</param>
    /// <param name="stream">Read to its end, and left open.</param>
    /// <param name="options">What the capture cannot say for itself.</param>
    public static Capture Open(string name, Stream stream, OpenOptions? options = null) =>
        Open(InputFile.Spool(name, stream), options);

    private static FileCapture Open(InputFile file, OpenOptions? options)
    {
        try
        {
            return Recognise(file, options ?? new OpenOptions());
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    private static FileCapture Recognise(InputFile file, OpenOptions options)
    {
        if (file.Length == 0)
            throw new CaptureException(file.Name, "the file is empty. Save or copy the capture again.");
        if (options.RawChannels is { } channels)
            return new RawCapture(file, channels, options.SampleRate);
        byte[] magic = file.Bytes(0, 32);
        if (ZipContainer.Starts(magic))
            return RecogniseZip(file, new ZipContainer(file), options);
        if (magic.AsSpan().StartsWith(SaleaeChannel.Magic))
            return new SaleaeCapture(file.Name, [file], options);
        if (
            magic.AsSpan().IndexOf("Data save"u8) >= 0
            || file.Name.EndsWith(".logicdata", StringComparison.OrdinalIgnoreCase)
        )
            throw new CaptureException(
                file.Name,
                $"it is a Saleae Logic 1 session, whose format is not published. {ExportFromSaleae}"
            );
        if (
            magic
            is [0x1F, 0x8B, ..]
                or [0xFD, (byte)'7', (byte)'z', ..]
                or [(byte)'7', (byte)'z', 0xBC, ..]
                or [0x28, 0xB5, 0x2F, 0xFD, ..]
        )
            throw new CaptureException(
                file.Name,
                "it is a compressed archive. Unpack it, and name the capture inside."
            );

        byte[] head = file.Bytes(0, HeadBytes);
        Encoding encoding = TextEncodings.Detect(head);
        string text = encoding.GetString(head).TrimStart('\uFEFF');
        if (text.Take(4096).Count(c => c < ' ' && !char.IsWhiteSpace(c)) > 1)
            throw new CaptureException(
                file.Name,
                "it is no capture in a known format. If it holds raw samples, give --raw CHANNELS and --samplerate."
            );
        var source = new TextFile(file, encoding);
        return VcdHeader.Starts(text)
            ? new VcdCapture(source, options)
            : new CsvCapture(source, CsvHead.Read(file.Name, text, isWhole: file.Length <= HeadBytes), options);
    }

    private static FileCapture RecogniseZip(InputFile file, ZipContainer zip, OpenOptions options)
    {
        if (zip.Find("metadata") is { } metadata)
            return new SrCapture(file, zip, metadata, options);
        if (zip.Find("header") is { } header)
            return new DslCapture(file, zip, header, options);
        throw new CaptureException(
            file.Name,
            zip switch
            {
                _ when zip.Find("meta.json") is not null =>
                    $"it is a Saleae Logic 2 session (.sal), whose format is not published. {ExportFromSaleae}",
                _ when zip.Find("[Content_Types].xml") is not null || zip.Find("mimetype") is not null =>
                    "it is an office document. Save the sheet as CSV.",
                { IsSalvaged: true } =>
                    "the zip is cut short before its metadata, and nothing can be read without that. Copy or record it again.",
                _ =>
                    "the zip has no sigrok metadata and no DSView header. If it wraps a capture, unpack it; otherwise save the capture again.",
            }
        );
    }
}
