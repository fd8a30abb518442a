namespace PanelScope.Authoring;

/// <summary>Screens and keys in words. The annotation rows and the timeline share these.</summary>
public static class PanelWords
{
    /// <summary>A key entry in words, such as "Shift+Measure pressed".</summary>
    internal static string Describe(this KeyEntry entry)
    {
        string shift = entry.Shift ? "Shift+" : "";
        string doubt = entry.IsInferred ? " (inferred)" : "";
        string action = entry.Action switch
        {
            KeyAction.Press => " pressed",
            KeyAction.Release => " released",
            _ => "",
        };
        return shift + entry.Key + doubt + action;
    }

    /// <summary>A screen in one line: its content, then everything else that shows.</summary>
    public static string Describe(this Screen screen) => string.Join(' ', [screen.Content(), .. screen.Details()]);

    /// <summary>The main display in one line: its text or its rows in quotes, or its picture in short.</summary>
    public static string Content(this Screen screen)
    {
        if (screen.Pixels is { } picture)
            return picture.ToString();
        return screen.Rows is { } rows ? string.Join(" / ", rows.Select(row => $"\"{row}\"")) : $"\"{screen.Text}\"";
    }

    /// <summary>What a screen shows besides its text. Cells count from 1.</summary>
    internal static IEnumerable<string> Details(this Screen screen)
    {
        if (!string.IsNullOrWhiteSpace(screen.Channel))
            yield return $"ch {screen.Channel}";
        if (screen.Indicators.Count > 0)
            yield return $"[{string.Join(' ', screen.Indicators.Select(name => Indicator(screen, name)))}]";
        foreach ((CellStyle style, string name) in ScreenStyles.Named)
        {
            int[] cells = screen.CellsWith(style);
            if (cells.Length > 0)
                yield return $"{name} {string.Join(',', cells.Select(cell => cell + 1))}";
        }

        if (screen.Brightness < 1)
            yield return screen.Brightness == 0 ? "switched dark" : "reduced brightness";
        if (screen.IsAllLit)
            yield return "all lit";
        if (screen.IsUncertain)
            yield return "uncertain";
    }

    private static string Indicator(Screen screen, string name) =>
        screen.DimmedIndicators.Contains(name) ? $"{name}(dim)" : name;
}
