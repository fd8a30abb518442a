namespace PanelScope.Cli;

/// <summary>Makes text printable, and colours it if the output is a terminal.</summary>
internal sealed class Ink(bool hasColour)
{
    public string Faint(string text) => Paint("2", text);

    public string Bold(string text) => Paint("1", text);

    public string Lit(string text) => Paint("1;36", text);

    public string Key(string text) => Paint("35", text);

    public string Of(Severity severity, string text) =>
        Paint(
            severity switch
            {
                Severity.Fault => "1;31",
                Severity.Warning => "1;33",
                Severity.Good => "1;32",
                _ => "1",
            },
            text
        );

    private string Paint(string code, string text) =>
        hasColour && text.Length > 0 ? $"\e[{code}m{SafeText.Printable(text)}\e[0m" : SafeText.Printable(text);
}
