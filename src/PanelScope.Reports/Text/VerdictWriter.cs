using System.Text;
using System.Text.Json;

namespace PanelScope.Reports;

/// <summary>A verdict, for people or as JSON.</summary>
internal static class VerdictWriter
{
    private const string Margin = "  ";
    private const int Indent = 11;
    private const int Width = 100;

    public static string Text(Verdict verdict, Ink ink)
    {
        var text = new StringBuilder();
        foreach (IGrouping<int?, Finding> findings in verdict.Findings.GroupBy(finding => finding.Stack))
        {
            if (text.Length > 0)
                text.Append('\n');
            string? stack = verdict.NameOf(findings.Key);
            text.Append(ink.Bold(stack is null ? "Verdict" : $"Verdict on {stack}")).Append('\n');
            foreach (Finding finding in findings)
                Append(text, finding, ink);
        }

        return text.ToString();
    }

    /// <summary>Adds the properties <c>verdict</c> and <c>findings</c> to an open object.</summary>
    public static void Json(Utf8JsonWriter json, Verdict verdict, long? rate)
    {
        json.WriteString("verdict", verdict.Summary);
        json.WriteObjects("findings", verdict.Findings, finding => Write(json, finding, rate));
    }

    private static void Write(Utf8JsonWriter json, Finding finding, long? rate)
    {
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

        json.WriteNumberOrNull("stack", finding.Stack);
    }

    private static void Append(StringBuilder text, Finding finding, Ink ink)
    {
        string severity = ink.Of(finding.Severity, finding.SeverityName.PadRight(Indent - Margin.Length));
        text.Append(Margin).Append(severity).Append(ink.Bold(finding.Title)).Append('\n');
        foreach (string line in Wrap(finding.Evidence).Concat(Wrap($"Next: {finding.Advice}")))
            text.Append(' ', Indent).Append(line).Append('\n');
    }

    private static IEnumerable<string> Wrap(string paragraph)
    {
        const int Room = Width - Indent;
        string rest = SafeText.Printable(paragraph);
        while (rest.Length > Room)
        {
            int space = rest.LastIndexOf(' ', Room);
            if (space <= 0)
                break;
            yield return rest[..space];
            rest = rest[(space + 1)..];
        }

        yield return rest;
    }
}
