using Markdig;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace PanelScope.Reports;

/// <summary>The writer's Markdown as HTML that loads nothing and runs nothing.</summary>
internal static class NotesHtml
{
    /// <exception cref="PanelScopeException">They are past one of the <see cref="NotesLimits"/>.</exception>
    public static string Render(string markdown)
    {
        try
        {
            NotesLimits.Require(markdown);
            return ToHtml(markdown);
        }
        catch (ArgumentException error)
        {
            // This is how Markdig tells of its own limit on depth.
            throw NotesLimits.TooDeep(error);
        }
    }

    private static string ToHtml(string markdown)
    {
        MarkdownPipeline pipeline = new MarkdownPipelineBuilder().DisableHtml().UsePipeTables().Build();
        MarkdownDocument document = Markdown.Parse(markdown, pipeline);
        foreach (LinkInline link in document.Descendants<LinkInline>())
        {
            // A picture would be fetched as soon as the page opens, so it becomes a link.
            link.IsImage = false;
            if (!IsHarmless(link.Url))
                link.Url = "#";
        }

        // A copy, because replacing a link changes the document.
        AutolinkInline[] autolinks = [.. document.Descendants<AutolinkInline>()];
        foreach (AutolinkInline link in autolinks.Where(link => !IsHarmless(link.Url)))
            link.ReplaceBy(new LiteralInline(link.Url));
        return document.ToHtml(pipeline);
    }

    private static bool IsHarmless(string? url)
    {
        if (url is null)
            return false;

        int colon = url.IndexOf(':');
        bool isRelative = colon < 0;
        return isRelative || url[..colon] is "http" or "https" or "mailto";
    }
}
