namespace PanelScope.Reports;

/// <summary>The page's style sheet and script, which are embedded in the assembly.</summary>
internal static class PageAssets
{
    private const string Import = "import ";
    private const string Export = "export ";

    // Each comes after those that it imports.
    private static readonly string[] Modules =
    [
        "numbers.js",
        "wave-data.js",
        "wave-painter.js",
        "waveform.js",
        "timeline.js",
        "dots.js",
        "player.js",
        "report.js",
    ];

    public static string Style() => Read("report.css");

    /// <summary>
    /// The scripts are modules so that each can be linted alone, but an inline script cannot import. They are joined
    /// here, so every import must fit one line, and no two modules may have the same name at their top level.
    /// </summary>
    public static string Script() => string.Concat(Modules.Select(Read).Select(WithoutImportsAndExports));

    private static string WithoutImportsAndExports(string module)
    {
        IEnumerable<string> lines = module
            .Split('\n')
            .Where(line => !line.StartsWith(Import, StringComparison.Ordinal))
            .Select(line => line.StartsWith(Export, StringComparison.Ordinal) ? line[Export.Length..] : line);
        return string.Join('\n', lines);
    }

    private static string Read(string name)
    {
        using var reader = new StreamReader(typeof(PageAssets).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
