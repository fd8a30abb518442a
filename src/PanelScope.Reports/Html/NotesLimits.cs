using System.Text.RegularExpressions;
using Markdig;
using Markdig.Syntax;

namespace PanelScope.Reports;

/// <summary>
/// Refuses notes that would take the Markdown parser long, since its time grows with the square of the marks in a
/// paragraph and of the cells in a table. The limits are far above what anybody writes; docs/formats.md lists them.
/// </summary>
internal static partial class NotesLimits
{
    private const int MaxCharacters = 1 << 18;
    private const int MaxMarksInParagraph = 2500;
    private const int MaxTableCells = 20_000;

    // 33 quote or list marks at the start of a line.
    private const string DeepLine = @"(?>[ \t]*(?:>|[-+*][ \t]|[0-9]{1,9}[.)][ \t])){33}";

    // A line of dashes or stars with blanks between them is a rule, however long it is.
    private const string Rule = @"[-* \t]*$";

    public static void Require(string markdown)
    {
        if (markdown.Length > MaxCharacters)
            throw Refusal($"they have more than {MaxCharacters} characters. Shorten them, or link to the rest.");

        string text = markdown.ReplaceLineEndings("\n");
        if (DeepNesting().IsMatch(text))
            throw TooDeep();

        long cells = 0;
        foreach (LeafBlock block in ParseBlocks(text).Descendants<LeafBlock>().Where(block => block is not CodeBlock))
        {
            string[] lines = TextOf(block, text).Split('\n');
            if (lines.Sum(line => Mark().Count(line)) > MaxMarksInParagraph)
            {
                throw Refusal(
                    $"the paragraph or table at line {block.Line + 1} has more than {MaxMarksInParagraph} "
                        + "of the marks | * _ [ ] < `. Split it, or make it a code block."
                );
            }

            // Short rows are filled up to the widest.
            cells += (long)lines.Length * lines.Max(line => line.AsSpan().Count('|'));
            if (cells > MaxTableCells)
                throw Refusal($"their tables have more than {MaxTableCells} cells. Make them code blocks.");
        }
    }

    public static PanelScopeException TooDeep(Exception? cause = null) =>
        Refusal("their quotes, lists or brackets are nested too deeply. Flatten them.", cause);

    private static PanelScopeException Refusal(string problem, Exception? cause = null) =>
        new($"the notes cannot be shown: {problem}", cause);

    private static string TextOf(Block block, string text)
    {
        int start = Math.Clamp(block.Span.Start, 0, text.Length);
        int end = Math.Clamp(block.Span.End + 1, start, text.Length);
        return text[start..end];
    }

    /// <summary>Finds the paragraphs without looking inside them, which is quick.</summary>
    private static MarkdownDocument ParseBlocks(string text)
    {
        MarkdownPipelineBuilder builder = new MarkdownPipelineBuilder().DisableHtml();
        builder.InlineParsers.Clear();
        return Markdown.Parse(text, builder.Build());
    }

    [GeneratedRegex($"^(?!{Rule}){DeepLine}", RegexOptions.Multiline)]
    private static partial Regex DeepNesting();

    [GeneratedRegex(@"[|*_\[\]<`]")]
    private static partial Regex Mark();
}
