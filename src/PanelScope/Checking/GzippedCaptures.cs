using System.IO.Compression;

namespace PanelScope;

/// <summary>
/// Tells gzipped captures from the logs, archives and tables that also end in .gz. In doubt a file is a capture, so
/// that none goes unchecked in silence.
/// </summary>
internal static class GzippedCaptures
{
    private const string GzipExtension = ".gz";

    // Enough to get past any header, to rows of the widest analyzers.
    private const int HeadCharacters = 1 << 16;

    /// <summary>Whether a file's name and start show a text capture inside gzip.</summary>
    public static bool IsOne(string file)
    {
        if (!file.EndsWith(GzipExtension, StringComparison.OrdinalIgnoreCase))
            return false;

        // Beside the file that it was made from, it is only a copy.
        string unpacked = file[..^GzipExtension.Length];
        if (File.Exists(unpacked))
            return false;

        return Path.GetExtension(unpacked).ToUpperInvariant() switch
        {
            ".VCD" or ".LAC" or ".OLS" => true,
            ".CSV" => ZeroLengthFiles.IsOne(file) || !IsTableOfWords(ReadHead(file)),
            _ => false,
        };
    }

    private static string ReadHead(string file)
    {
        try
        {
            using var reader = new StreamReader(new GZipStream(File.OpenRead(file), CompressionMode.Decompress));
            var head = new char[HeadCharacters];
            return new string(head, 0, reader.ReadBlock(head));
        }
        catch (Exception error) when (error is InvalidDataException or IOException or UnauthorizedAccessException)
        {
            return "";
        }
    }

    private static bool IsTableOfWords(string head)
    {
        string[] lines = head.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);

        // The first line may be a header.
        string[] rows = [.. lines.Skip(1)];
        return rows.Length > 0 && !rows.Any(StartsWithNumber);
    }

    /// <summary>Every row of a capture starts with a time, an index, a level or a voltage.</summary>
    private static bool StartsWithNumber(string row)
    {
        // The zeros are the other halves of UTF-16's characters.
        ReadOnlySpan<char> first = row.AsSpan().TrimStart("\0 \t\",;+-.");
        return !first.IsEmpty && char.IsAsciiDigit(first[0]);
    }
}
