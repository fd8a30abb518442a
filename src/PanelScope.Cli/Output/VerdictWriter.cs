using System.Text;
using System.Text.Json;

namespace PanelScope.Cli;

internal static class VerdictWriter
{
    private const int Indent = 11;
    private const int Width = 100;

    public static string Text(Verdict verdict, Ink ink)
    {
        var text = new StringBuilder(ink.Bold("Verdict")).Append('\n');
        foreach (Finding finding in verdict.Findings)
        {
            text.Append("  ")
                .Append(ink.Of(finding.Severity, finding.SeverityName.PadRight(Indent - 2)))
                .Append(ink.Bold(finding.Title))
                .Append('\n');
            foreach (
                string line in Wrap(SafeText.Printable(finding.Evidence))
                    .Concat(Wrap($"Next: {SafeText.Printable(finding.Advice)}"))
            )
                text.Append(' ', Indent).Append(line).Append('\n');
        }

        return text.ToString();
    }

    /// <summary>Adds the properties <c>verdict</c> and <c>findings</c> to an open object.</summary>
    public static void Json(Utf8JsonWriter json, Verdict verdict, long? rate)
    {
        json.WriteString("verdict", verdict.Summary);
        json.WriteStartArray("findings");
        foreach (Finding finding in verdict.Findings)
        {
            json.WriteStartObject();
            json.WriteString("code", finding.Code);
            json.WriteString("severity", finding.SeverityName);
            json.WriteString("title", finding.Title);
            json.WriteString("evidence", finding.Evidence);
            json.WriteString("advice", finding.Advice);
            json.WriteNumber("count", finding.Count);
            if (finding.First is { } first && rate is { } hertz)
            {
                json.WriteNumber("start", first);
                json.WriteNumber("time", (double)first / hertz);
            }

            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static IEnumerable<string> Wrap(string text)
    {
        for (
            int cut;
            text.Length > Width - Indent && (cut = text.LastIndexOf(' ', Width - Indent)) > 0;
            text = text[(cut + 1)..]
        )
            yield return text[..cut];
        yield return text;
    }
}
