using System.Text;

namespace PanelScope.Formats;

/// <summary>A text file that can be read from its start any number of times.</summary>
internal sealed class TextFile(InputFile file, Encoding encoding)
{
    public InputFile File => file;

    /// <summary>Reads a script, notes or settings whole, in whatever encoding an editor gave it.</summary>
    public static string ReadSmall(string path)
    {
        using InputFile small = Directory.Exists(path)
            ? throw new PanelScopeException($"{path}: this is a folder. Name a file.")
            : InputFile.Open(path);
        if (small.Length > Limits.MetadataBytes)
            throw new PanelScopeException(
                $"{path}: it is over the limit of {Limits.MetadataBytes >> 20} MB for such a file. Check that it is the right one."
            );
        using TextReader reader = new TextFile(
            small,
            TextEncodings.Detect(small.Bytes(0, Limits.MetadataBytes))
        ).Open();
        return reader.ReadToEnd();
    }

    public TextReader Open() =>
        new StreamReader(file.Slice(), encoding, detectEncodingFromByteOrderMarks: true, bufferSize: 1 << 16);

    public CaptureException Problem(long line, string problem) => new(file.Name, $"line {line}: {problem}");

    /// <summary>A piece of the file for a message.</summary>
    public static string Quote(ReadOnlySpan<char> text) => text.Length > 40 ? $"'{text[..40]}…'" : $"'{text}'";
}
