using System.Net;

namespace PanelScope.Reports;

/// <summary>Keeps text from a capture as text.</summary>
internal static class Markup
{
    /// <summary>For HTML and SVG, in content or an attribute.</summary>
    public static string Escape(string text) => WebUtility.HtmlEncode(SafeText.Printable(text));

    /// <summary>For Markdown. Angle brackets become entities, since some forums honour no backslash before them.</summary>
    public static string Markdown(string text) =>
        string.Concat(
                SafeText
                    .Printable(text)
                    .Select(c =>
                        c switch
                        {
                            '<' => "&lt;",
                            '>' => "&gt;",
                            '&' => "&amp;",
                            '\\' or '`' or '*' or '_' or '[' or ']' or '|' or '#' or '~' or '!' or '$' or '@' =>
                                $"\\{c}",
                            _ => c.ToString(),
                        }
                    )
            )
            .Replace("://", @"\://", StringComparison.Ordinal);

    public static string Invariant(FormattableString text) => FormattableString.Invariant(text);
}
