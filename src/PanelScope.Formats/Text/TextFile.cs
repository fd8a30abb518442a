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

    public CaptureException Problem(long line, string problem) => new(file.Name, $"line {line}: {problem}");

    private static TextReader OpenInDetectedEncoding(InputFile input, int bytesToExamine)
    {
        Encoding detected = TextEncodings.Detect(input.Bytes(0, bytesToExamine));
        return new TextFile(input, detected).Open();
    }
}
