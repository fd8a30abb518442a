using Markdig;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace PanelScope.Reports;

/// <summary>The writer's Markdown as HTML that loads nothing and runs nothing.</summary>
internal static class NotesHtml
{
    public static string Render(string markdown)
    {
        MarkdownPipeline pipeline = new MarkdownPipelineBuilder().DisableHtml().UsePipeTables().Build();
        MarkdownDocument document = Markdown.Parse(markdown, pipeline);
        foreach (LinkInline link in document.Descendants<LinkInline>())
            (link.IsImage, link.Url) = (false, IsHarmless(link.Url) ? link.Url : "#");
        foreach (
            AutolinkInline link in document.Descendants<AutolinkInline>().Where(link => !IsHarmless(link.Url)).ToArray()
        )
            link.ReplaceBy(new LiteralInline(link.Url));
        return document.ToHtml(pipeline);
    }

    private static bool IsHarmless(string? url) => url?.Split(':') is [_] or ["http" or "https" or "mailto", ..];
}
