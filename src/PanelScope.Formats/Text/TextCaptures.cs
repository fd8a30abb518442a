using System.Text;

namespace PanelScope.Formats;

/// <summary>Tells the text formats apart by how they start.</summary>
internal static class TextCaptures
{
    // The start of a text file, from which its encoding and its format are found.
    private const int TextHeadBytes = 256 << 10;

    // Text may have one stray control character, such as the Ctrl-Z that ends a DOS file.
    private const int CharactersToInspect = 4096;
    private const int MaxControlCharacters = 1;

    public static FileCapture Open(InputFile file, OpenOptions options, bool isCut = false)
    {
        (string text, Encoding encoding) = Decode(file.Bytes(0, TextHeadBytes));
        if (LooksBinary(text))
        {
            throw new CaptureException(
                file.Name,
                "it is no capture in a known format. If it holds raw samples, "
                    + $"give their number of channels with {Term.RawChannels}, and {Term.SampleRate}."
            );
        }

        if (LacOutline.Starts(text))
            return LacCapture.Open(file, encoding, options);

        var source = new TextFile(file, encoding) { IsCut = isCut };
        if (VcdHeader.Starts(text))
            return new VcdCapture(source, options);
        if (OlsRows.Starts(text))
            return new OlsCapture(source, options);
        return new CsvCapture(source, options);
    }

    /// <summary>Opens text that is known to be cut. Its last line is dropped, as half a number looks whole.</summary>
    public static FileCapture OpenCut(InputFile file, OpenOptions options)
    {
        (string text, Encoding encoding) = Decode(file.Bytes(0, TextHeadBytes));

        // JSON may be all one line, and shows for itself what is whole.
        if (LacOutline.Starts(text))
            return Open(file, options);
        return Open(file.Start(LengthOfWholeLines(file, encoding)), options, isCut: true);
    }

    public static bool LooksBinary(byte[] head) => LooksBinary(Decode(head).Text);

    private static bool LooksBinary(string text)
    {
        int controlCharacters = text.Take(CharactersToInspect).Count(c => c < ' ' && !char.IsWhiteSpace(c));
        return controlCharacters > MaxControlCharacters;
    }

    private static (string Text, Encoding Encoding) Decode(byte[] head)
    {
        const char ByteOrderMark = '\uFEFF';
        Encoding encoding = TextEncodings.Detect(head);
        return (encoding.GetString(head).TrimStart(ByteOrderMark), encoding);
    }

    private static long LengthOfWholeLines(InputFile file, Encoding encoding)
    {
        byte[] lineFeed = encoding.GetBytes("\n");
        int tailBytes = Limits.LineLength * lineFeed.Length;
        long tailStart = Math.Max(0, file.Length - tailBytes);
        ReadOnlySpan<byte> tail = file.Bytes(tailStart, tailBytes);
        int lastLineEnd = Math.Max(tail.LastIndexOf(lineFeed), tail.LastIndexOf(encoding.GetBytes("\r")));
        return lastLineEnd < 0 ? tailStart : tailStart + lastLineEnd + lineFeed.Length;
    }
}
