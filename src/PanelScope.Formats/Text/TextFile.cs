using System.Text;

namespace PanelScope.Formats;

/// <summary>A text file that can be read from its start any number of times.</summary>
internal sealed class TextFile(InputFile file, Encoding encoding)
{
    private const int BufferSize = 1 << 16;

    /// <summary>Enough to recognise the place, and short enough to keep a message on one line.</summary>
    private const int MaxQuotedLength = 40;

    public InputFile File => file;

    /// <summary>Whether it is known to be only the start of the text, as from a damaged archive.</summary>
    public bool IsCut { get; init; }

    /// <summary>The size of a <see cref="TextPiece"/>. This one and its changes fit a core's own cache.</summary>
    public int PieceBytes { get; init; } = 256 << 10;

    /// <summary>The memory for <see cref="ParsedText"/>. This holds about 12 million changes of eight lines.</summary>
    public long MaxKeptBytes { get; init; } = 24 << 20;

    /// <summary>Whether a byte below 128 is always that ASCII character.</summary>
    private bool ExtendsAscii => encoding is UTF8Encoding || encoding.IsSingleByte;

    /// <summary>Reads a script, notes or settings whole, in whatever encoding an editor gave it.</summary>
    public static string ReadSmall(string path)
    {
        if (Directory.Exists(path))
            throw new PanelScopeException($"{path}: this is a folder. Name a file.");

        using InputFile input = InputFile.Open(path);
        if (input.Length > Limits.MetadataBytes)
        {
            throw new PanelScopeException(
                $"{path}: it is over the limit of {Limits.MetadataBytes >> 20} MB for such a file. "
                    + "Check that it is the right one."
            );
        }

        using TextReader reader = OpenInDetectedEncoding(input, Limits.MetadataBytes);
        return reader.ReadToEnd();
    }

    /// <summary>Reads a file of any size as its lines are asked for, in the encoding that its start shows.</summary>
    public static IEnumerable<string> ReadLines(string path)
    {
        using InputFile input = InputFile.Open(path);
        using TextReader reader = OpenInDetectedEncoding(input, BufferSize);
        while (reader.ReadLine() is { } line)
            yield return line;
    }

    /// <summary>A piece of the file for a message.</summary>
    public static string Quote(ReadOnlySpan<char> text) =>
        text.Length > MaxQuotedLength ? $"'{text[..MaxQuotedLength]}…'" : $"'{text}'";

    public TextReader Open() =>
        new StreamReader(file.Slice(), encoding, detectEncodingFromByteOrderMarks: true, BufferSize);

    /// <summary>Where the text goes on after some characters, if it can be read from there as ASCII bytes.</summary>
    public long? OffsetAfterCharacters(long count)
    {
        if (!ExtendsAscii || count > Limits.MetadataBytes)
            return null;

        var characters = new char[count];
        using TextReader reader = Open();
        int read = reader.ReadBlock(characters);
        byte[] encoded = encoding.GetBytes(characters, 0, read);

        // Invalid bytes do not come back as they were, and then the characters do not tell the offset.
        ReadOnlySpan<byte> mark = Encoding.UTF8.Preamble;
        int markLength = mark.SequenceEqual(file.Bytes(0, mark.Length)) ? mark.Length : 0;
        return encoded.AsSpan().SequenceEqual(file.Bytes(markLength, encoded.Length))
            ? markLength + encoded.Length
            : null;
    }

    /// <summary>Where the text goes on after some lines, if it can be read from there as ASCII bytes.</summary>
    public long? OffsetAfterLines(int count)
    {
        var head = new char[BufferSize];
        using TextReader reader = Open();
        ReadOnlySpan<char> text = head.AsSpan(0, reader.ReadBlock(head));
        int length = 0;
        for (int line = 0; line < count; line++)
        {
            int lineLength = text[length..].IndexOf('\n') + 1;
            if (lineLength == 0)
                return null;
            length += lineLength;
        }

        bool hasOtherLineEnds = text[..length].ToString().ReplaceLineEndings("\n").AsSpan().Count('\n') != count;
        return hasOtherLineEnds ? null : OffsetAfterCharacters(length);
    }

    public CaptureException Problem(long line, string problem) => new(file.Name, $"line {line}: {problem}");

    private static TextReader OpenInDetectedEncoding(InputFile input, int bytesToExamine)
    {
        Encoding detected = TextEncodings.Detect(input.Bytes(0, bytesToExamine));
        return new TextFile(input, detected).Open();
    }
}
