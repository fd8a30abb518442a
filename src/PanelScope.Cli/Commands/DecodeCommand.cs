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
        (_format, _job) = (Format("text", "jsonl", "csv", "trace"), new JobOptions(this));
    }

    protected override int Run(ParseResult parsed)
    {
        using Job job = _job.Start(parsed, parsed.GetRequiredValue(_path));
        long rate = job.Rate;
        RowSelection rows = parsed.GetValue(_rows) is [_, ..] named
            ? new RowSelection(job.RequireStacks(), named)
            : RowSelection.Top(job.RequireStacks());
        job.Run(
            new OrderingSink(
                parsed.GetValue(_format) switch
                {
                    "jsonl" => new JsonAnnotationWriter(Terminal.Output, rows, rate),
                    "csv" => new CsvAnnotationWriter(Terminal.Output, rows, rate),
                    "trace" => new TraceAnnotationWriter(Terminal.Output, rows, rate),
                    _ => new TextAnnotationWriter(Terminal.Output, rows, job.Stacks, rate),
                }
            )
        );
        return job.Finish();
    }
}
