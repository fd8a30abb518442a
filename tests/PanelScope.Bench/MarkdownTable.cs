namespace PanelScope.Bench;

/// <summary>Prints a table a row at a time, because a row can take minutes to measure.</summary>
internal static class MarkdownTable
{
    public static void Begin(params string[] headings)
    {
        Console.WriteLine();
        Row(headings);
        Console.WriteLine("|" + string.Concat(Enumerable.Repeat("---|", headings.Length)));
    }

    public static void Row(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    public static string FileName(string path) => $"`{Path.GetFileName(path)}`";

    public static string Megabytes(long bytes) => $"{bytes / 1e6:0.0} MB";
}
