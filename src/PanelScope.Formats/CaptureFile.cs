namespace PanelScope.Formats;

/// <summary>Opens captures by their content, whatever their names.</summary>
public static class CaptureFile
{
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

    /// <summary>
    /// The format that a file's extension or sigrok's name for it stands for. Null if it cannot be written.
    /// </summary>
    public static CaptureFormat? FormatOf(string name) =>
        name.TrimStart('.').ToUpperInvariant() switch
        {
            "SR" or "SRZIP" => CaptureFormat.Sr,
            "VCD" => CaptureFormat.Vcd,
            "CSV" => CaptureFormat.Csv,
            "BIN" or "RAW" or "BINARY" => CaptureFormat.Binary,
            _ => null,
        };

    /// <summary>Hands the file to a capture, or closes it if that fails.</summary>
    private static Capture Open(InputFile file, OpenOptions? options)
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

    private static Capture OpenByContent(InputFile file, OpenOptions options)
    {
        if (file.Length == 0)
            throw new CaptureException(file.Name, "the file is empty. Save or copy the capture again.");
        if (options.RawChannels is { } channelCount)
            return new RawCapture(file, channelCount, options.SampleRate);

        ReadOnlySpan<byte> head = file.Bytes(0, UnreadableFormats.SignatureBytes);
        if (ZipContainer.HasSignature(head))
            return OpenZip(file, options);
        if (head.StartsWith(SaleaeChannel.Signature))
            return new SaleaeCapture(file.Name, [file], options);
        if (head.StartsWith(GzipMembers.Signature))
            return GzipFile.Open(file, options);
        if (UnreadableFormats.BySignature(head) is { } problem)
            throw new CaptureException(file.Name, problem);
        return OpenText(file, options);
    }

    private static FileCapture OpenText(InputFile file, OpenOptions options)
    {
        try
        {
            return TextCaptures.Open(file, options);
        }
        catch (CaptureException error) when (UnreadableFormats.ByName(file.Name) is { } problem)
        {
            throw new CaptureException(file.Name, problem, error);
        }
    }

    private static FileCapture OpenZip(InputFile file, OpenOptions options)
    {
        var zip = new ZipContainer(file);
        if (zip.Find("metadata") is { } metadata)
            return new SrCapture(file, zip, metadata, options);
        if (zip.Find("header") is { } header)
            return new DslCapture(file, zip, header, options);
        if (SalCapture.IsSession(zip))
            return new SalCapture(file, zip, options);
        throw new CaptureException(file.Name, WhyZipIsUnreadable(zip));
    }

    private static string WhyZipIsUnreadable(ZipContainer zip)
    {
        if (zip.Find("data.ols") is not null)
            return "it is an OpenBench project (.olp), which is a zip. Unpack it, and name the data.ols inside.";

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
