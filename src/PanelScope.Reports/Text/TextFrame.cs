namespace PanelScope.Reports;

/// <summary>The box that is drawn around a screen in a terminal.</summary>
internal static class TextFrame
{
    public const string Side = "│";
    public const int SidesWidth = 2;

    private const char Edge = '─';

    public static string Top(int width, string title = "")
    {
        string label = title.Length == 0 ? "" : $" {title} ";
        return $"┌{label.PadRight(width, Edge)}┐";
    }

    public static string Bottom(int width) => $"└{new string(Edge, width)}┘";
}
