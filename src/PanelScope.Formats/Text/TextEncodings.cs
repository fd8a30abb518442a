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

    /// <summary>
    /// Legacy text hardly ever forms a longer UTF-8 character by chance. So where those are as many as the bad bytes,
    /// it is UTF-8 with some damage.
    /// </summary>
    private static bool IsUtf8(ReadOnlySpan<byte> head)
    {
        if (Utf8.IsValid(head))
            return true;

        int longCharacters = 0;
        int badBytes = 0;
        while (!head.IsEmpty)
        {
            // The head may end inside a character, which counts as neither.
            OperationStatus status = Rune.DecodeFromUtf8(head, out _, out int length);
            if (status == OperationStatus.InvalidData)
                badBytes++;
            else if (status == OperationStatus.Done && length > 1)
                longCharacters++;
            head = head[length..];
        }

        return longCharacters >= badBytes;
    }
}
