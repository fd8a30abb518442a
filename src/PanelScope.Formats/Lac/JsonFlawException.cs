namespace PanelScope.Formats;

/// <summary>The JSON of a capture is cut short, or is not what belongs at its place.</summary>
internal sealed class JsonFlawException(string file, string flaw)
    : CaptureException(file, $"{flaw}. Copy or save the file again.")
{
    public string Flaw => flaw;
}
