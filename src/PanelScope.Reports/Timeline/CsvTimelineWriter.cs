using PanelScope.Formats;

namespace PanelScope.Reports;

/// <summary>The timeline as a table. With several stacks, a last column says whose each row is.</summary>
internal sealed class CsvTimelineWriter(Stream stream, long rate, bool hasSeveralStacks)
    : CsvResultWriter(stream, rate, Header(hasSeveralStacks))
{
    public override void OnEntry(TimelineEntry entry)
    {
        Content content = ContentOf(entry);
        CsvCell[] cells =
        [
            Time(entry.Start),
            entry.Start,
            entry.Kind,
            content.Text,
            content.Channel,
            content.Indicators,
            content.Name,
            content.Detail,
        ];
        Table.Row(hasSeveralStacks ? [.. cells, entry.Stack] : cells);
    }

    private static CsvCell[] Header(bool hasSeveralStacks)
    {
        CsvCell[] names = ["time", "start", "kind", "text", "channel", "indicators", "name", "detail"];
        return hasSeveralStacks ? [.. names, "stack"] : names;
    }

    private static Content ContentOf(TimelineEntry entry) =>
        entry switch
        {
            ScreenEntry shown => ContentOf(shown.Screen),
            KeyEntry key => new Content(Name: key.Key, Detail: key.Describe()),
            EventEntry happened => new Content(Name: happened.Name, Detail: happened.Message),
            FaultEntry fault => new Content(Name: fault.Code, Detail: fault.Message),
            BurstEntry burst => new Content(Text: burst.Text, Name: burst.Line, Detail: burst.Hex),
            _ => new Content(),
        };

    private static Content ContentOf(Screen screen)
    {
        // The channel and the indicators have columns of their own, so the detail names only the dimmed ones.
        Screen rest = screen with { Channel = null, Indicators = screen.DimmedIndicators };
        string indicators = string.Join(' ', screen.Indicators);
        IEnumerable<string> details = rest.Details();
        if (screen.Pixels is { } picture)
            details = details.Prepend(picture.ToString());

        // A record stays on one line, for tools that read by lines.
        string text = screen.Rows is { } rows ? string.Join(" / ", rows) : screen.Text;
        return new Content(text, screen.Channel, indicators, Detail: string.Join(' ', details));
    }

    private sealed record Content(
        string? Text = null,
        string? Channel = null,
        string Indicators = "",
        string? Name = null,
        string? Detail = null
    );
}
