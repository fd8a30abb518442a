using System.CommandLine;

namespace PanelScope.Cli;

internal sealed class DecodeCommand : Subcommand
{
    private readonly Argument<string> _path;
    private readonly Option<string[]> _rows;
    private readonly Option<string> _format;
    private readonly JobOptions _job;

    public DecodeCommand(Terminal terminal)
        : base(
            terminal,
            "decode",
            "Annotation rows in time order",
            "decode capture.sr",
            "decode capture.sr -P uart:rx=D0:baudrate=9600 -A uart=rx-data --format csv",
            "decode capture.sr -A uart,hp34970a --format trace > trace.json"
        )
    {
        _path = Positional("CAPTURE", CaptureOptions.Help);
        _rows = Option<string[]>(
            "--rows -A",
            "ROWS",
            "Rows or classes, such as frames or uart=rx-data:tx-data; by default all of the top decoder's"
        );
        _format = Format("text", "jsonl", "csv", "trace");
        _job = new JobOptions(this);
    }

    protected override int Run(ParseResult parsed)
    {
        using Job job = _job.Start(parsed, parsed.GetRequiredValue(_path));
        DecodeSink writer = CreateWriter(parsed, job);

        // The rows of a plain bus are exactly sigrok's.
        job.Run(new OrderingSink(writer), job.Window with { Interpretation = Interpretation.Panels });
        return job.Finish();
    }

    private DecodeSink CreateWriter(ParseResult parsed, Job job)
    {
        // A missing rate is reported before missing stacks, because it may be why none was detected.
        long rate = job.Rate;
        IReadOnlyList<DecoderStack> stacks = job.RequireStacks();
        string[] rowNames = parsed.Values(_rows);
        RowSelection rows = rowNames.Length > 0 ? new RowSelection(stacks, rowNames) : RowSelection.TopsOnly(stacks);
        return parsed.GetValue(_format) switch
        {
            "jsonl" => new JsonAnnotationWriter(Terminal.Output, rows, rate),
            "csv" => new CsvAnnotationWriter(Terminal.Output, rows, rate),
            "trace" => new TraceAnnotationWriter(Terminal.Output, rows, rate),
            _ => new TextAnnotationWriter(Terminal.TextOutput, rows, stacks, rate),
        };
    }
}
