using PanelScope.Formats;

namespace PanelScope.Cli;

/// <summary>A sink that writes a table. It begins the table only once the pass is sure to run.</summary>
internal abstract class CsvResultWriter(Stream stream, long rate, params CsvCell[] header) : DecodeSink
{
    private readonly TimeFormat _time = TimeFormat.Exact(rate);

    protected CsvTable Table => field ??= new CsvTable(stream, header);

    public override void OnEnd(long end) => Table.Dispose();

    protected CsvCell Time(long sample) => new(_time.ToString(sample));
}

internal sealed class CsvAnnotationWriter(Stream stream, RowSelection rows, long rate)
    : CsvResultWriter(stream, rate, "time", "start", "end", "decoder", "row", "class", "text")
{
    public override bool Wants(DecoderInstance instance, AnnotationRow row, AnnotationClass annotationClass) =>
        rows.Wants(instance, annotationClass);

    public override void OnAnnotation(in Annotation annotation) =>
        Table.Row(
            Time(annotation.Start),
            annotation.Start,
            annotation.End,
            annotation.Decoder,
            annotation.Row,
            annotation.Class,
            annotation.Text
        );
}

internal sealed class CsvTimelineWriter(Stream stream, long rate)
    : CsvResultWriter(stream, rate, "time", "start", "kind", "text", "channel", "indicators", "name", "detail")
{
    public override void OnEntry(TimelineEntry entry)
    {
        Screen? screen = (entry as ScreenEntry)?.Screen;
        (string? text, string? name, string? detail) = entry switch
        {
            KeyEntry key => (null, key.Key, PanelOutput.Describe(key)),
            EventEntry happened => (null, happened.Name, happened.Message),
            FaultEntry fault => (null, fault.Code, fault.Message),
            BurstEntry burst => (burst.Text, burst.Line, burst.Hex),
            _ => (
                screen!.Text,
                (string?)null,
                string.Join(
                    ' ',
                    PanelOutput.Details(screen with { Channel = null, Indicators = screen.DimmedIndicators })
                )
            ),
        };
        Table.Row(
            Time(entry.Start),
            entry.Start,
            entry.Kind,
            text,
            screen?.Channel,
            string.Join(' ', screen?.Indicators ?? []),
            name,
            detail
        );
    }
}
