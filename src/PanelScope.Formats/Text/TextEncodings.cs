using System.Text;

namespace PanelScope.Formats;

/// <summary>The one place that decides how a text file is encoded.</summary>
internal static class TextEncodings
{
    public static Encoding Legacy => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>Goes by the byte-order mark, then by zero bytes (UTF-16), then by whether it is valid UTF-8. The rest is taken as Windows-1252.</summary>
    public static Encoding Detect(ReadOnlySpan<byte> head) =>
        head switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => IsUtf8(head) ? Encoding.UTF8 : Legacy,
        };

    // The head may end inside a character.
    private static bool IsUtf8(ReadOnlySpan<byte> head) =>
        System.Text.Unicode.Utf8.ToUtf16(
            head,
            new char[head.Length],
            out _,
            out _,
            replaceInvalidSequences: false,
            isFinalBlock: false
        ) != System.Buffers.OperationStatus.InvalidData;
}
