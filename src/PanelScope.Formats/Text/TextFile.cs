using System.Text;

namespace PanelScope.Formats;

/// <summary>A text file that can be read from its start any number of times.</summary>
internal sealed class TextFile(InputFile file, Encoding encoding)
{
    public InputFile File => file;

    public TextReader Open() => new StreamReader(file.Slice(), encoding, detectEncodingFromByteOrderMarks: true, bufferSize: 1 << 16);

    public CaptureException Problem(long line, string problem) => new(file.Name, $"line {line}: {problem}");

    /// <summary>A piece of the file for a message.</summary>
    public static string Quote(ReadOnlySpan<char> text) => text.Length > 40 ? $"'{text[..40]}…'" : $"'{text}'";
}
