using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace PanelScope.Formats;

/// <summary>The one place that decides how a text file is encoded.</summary>
internal static class TextEncodings
{
    /// <summary>Windows-1252, which a spreadsheet on a western Windows writes unless it is told otherwise.</summary>
    public static Encoding Legacy => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>The encoding of a file that starts with these bytes.</summary>
    public static Encoding Detect(ReadOnlySpan<byte> head) =>
        head switch
        {
            // Byte-order marks. UTF-32's begins with UTF-16's, so it comes first.
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,

            // Without a mark, UTF-16 shows in the zero half of each ASCII character.
            [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,

            _ => IsUtf8(head) ? Encoding.UTF8 : Legacy,
        };

    private static bool IsUtf8(ReadOnlySpan<byte> head)
    {
        // The head may end inside a character, so it is not the final block.
        OperationStatus status = Utf8.ToUtf16(
            head,
            destination: new char[head.Length],
            bytesRead: out _,
            charsWritten: out _,
            replaceInvalidSequences: false,
            isFinalBlock: false
        );
        return status != OperationStatus.InvalidData;
    }
}
