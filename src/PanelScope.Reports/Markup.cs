using System.Net;
using System.Text;

namespace PanelScope.Reports;

/// <summary>Writes values into markup: text from a capture stays text, and numbers look alike in any culture.</summary>
internal static class Markup
{
    private const string MarkdownPunctuation = @"\`*_[]|#~!$@";

    /// <summary>For HTML and SVG, in content or an attribute.</summary>
    public static string Escape(string text) => WebUtility.HtmlEncode(SafeText.Printable(text));

    /// <summary>For Markdown. Angle brackets become entities, as some forums honour no backslash before them.</summary>
    public static string EscapeMarkdown(string text)
    {
        var escaped = new StringBuilder();
        foreach (char character in SafeText.Printable(text))
        {
            if (MarkdownPunctuation.Contains(character))
                escaped.Append('\\');
            escaped.Append(character);
        }

        escaped.Replace("&", "&amp;");
        escaped.Replace("<", "&lt;");
        escaped.Replace(">", "&gt;");

        // A bare address would become a link.
        escaped.Replace("://", @"\://");
        return escaped.ToString();
    }

    public static string Invariant(ref InvariantText text) => text.Finish();
}
