using System.CommandLine;
using PanelScope.Reports;

namespace PanelScope.Cli;

internal sealed class DecodeCommand : Subcommand
{
    private readonly Argument<string> _path;
    private readonly Option<string[]> _rows;
    private readonly Option<string> _format;
    private readonly AnalysisFlags _flags;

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
        _flags = new AnalysisFlags(this);
    }

    protected override int Run(ParseResult parsed)
    {
        using Capture capture = _flags.Open(parsed, parsed.GetRequiredValue(_path));
        Analysis analysis = _flags.Analyse(parsed, capture);
        AnnotationFormat format = parsed.GetValue(_format) switch
        {
            "jsonl" => AnnotationFormat.JsonLines,
            "csv" => AnnotationFormat.Csv,
            "trace" => AnnotationFormat.Trace,
            _ => AnnotationFormat.Text,
        };
        Stream output = format == AnnotationFormat.Text ? Terminal.TextOutput : Terminal.Output;
        analysis.WriteAnnotations(output, format, parsed.Values(_rows));
        return ExitCode.Done;
    }
}
