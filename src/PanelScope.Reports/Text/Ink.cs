namespace PanelScope.Reports;

/// <summary>Makes text printable, and colours it if the output is a terminal.</summary>
internal sealed class Ink(bool hasColour)
{
    // The parameters of ECMA-48's "select graphic rendition".
    private const string BoldStyle = "1";
    private const string FaintStyle = "2";
    private const string Magenta = "35";
    private const string BoldRed = "1;31";
    private const string BoldGreen = "1;32";
    private const string BoldYellow = "1;33";
    private const string BoldCyan = "1;36";
    private const string Reset = "0";

    public string Faint(string text) => Paint(FaintStyle, text);

    public string Bold(string text) => Paint(BoldStyle, text);

    /// <summary>For what the display shows.</summary>
    public string Lit(string text) => Paint(BoldCyan, text);

    /// <summary>For a key of the panel.</summary>
    public string Key(string text) => Paint(Magenta, text);

    public string Of(Severity severity, string text) => Paint(StyleOf(severity), text);

    private static string StyleOf(Severity severity) =>
        severity switch
        {
            Severity.Fault => BoldRed,
            Severity.Warning => BoldYellow,
            Severity.Good => BoldGreen,
            _ => BoldStyle,
        };

    private string Paint(string style, string text)
    {
        string printable = SafeText.Printable(text);
        if (!hasColour || text.Length == 0)
            return printable;
        return $"\e[{style}m{printable}\e[{Reset}m";
    }
}
