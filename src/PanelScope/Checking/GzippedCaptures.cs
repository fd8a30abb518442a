using System.IO.Compression;

namespace PanelScope;

/// <summary>
/// Tells gzipped captures from the logs, archives and tables that also end in .gz. In doubt a file is no capture, since
/// a sidecar can always make it one.
/// </summary>
internal static class GzippedCaptures
{
    private const string GzipExtension = ".gz";

    // Enough to get past any header, to rows of the widest analyzers.
    private const int HeadCharacters = 1 << 16;
    private const int RowsToInspect = 4;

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
            ".CSV" => HasRowsOfLevels(ReadHead(file)),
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

    private static bool HasRowsOfLevels(string head)
    {
        string[] lines = head.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);

        // The first line may be a header, and the last may be cut.
        string[] rows = [.. lines.Skip(1).SkipLast(1).TakeLast(RowsToInspect)];
        return rows.Length > 0 && rows.All(IsRowOfLevels);
    }

    /// <summary>A time, or a level, and then nothing but levels.</summary>
    private static bool IsRowOfLevels(string row)
    {
        const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        char[] separators = row.AsSpan().ContainsAny(';', '\t') ? [';', '\t'] : [','];
        string[] cells = row.Replace('"', ' ').Split(separators, Tidy);
        if (cells.Length < 2)
            return cells.Any(IsLevel);

        bool startsWithNumber = char.IsAsciiDigit(cells[0].TrimStart('-', '+').FirstOrDefault());
        return startsWithNumber && cells.Skip(1).All(IsLevel);
    }

    private static bool IsLevel(string cell) => cell is "0" or "1" or "X";
}
