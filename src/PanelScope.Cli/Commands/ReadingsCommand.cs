using System.CommandLine;
using PanelScope.Formats;
using PanelScope.Reports;

namespace PanelScope.Cli;

internal sealed class ReadingsCommand : Subcommand
{
    private readonly Argument<string> _path;
    private readonly JobOptions _job;

    public ReadingsCommand(Terminal terminal)
        : base(
            terminal,
            "readings",
            "The displayed measurements as CSV, in base units",
            "readings capture.sr > readings.csv"
        ) => (_path, _job) = (Positional("CAPTURE", CaptureOptions.Help), new JobOptions(this));

    protected override int Run(ParseResult parsed)
    {
        using Job job = _job.Start(parsed, parsed.GetRequiredValue(_path));
        job.RequireStacks();
        Instrument instrument = job.Panel?.Top.Instrument
            ?? throw new CaptureException(
                job.Capture.Name,
                "it holds no panel's bus, so it has no readings. \"panelscope timeline\" shows its bytes."
            );
        TimeFormat time = TimeFormat.Exact(job.Rate);
        using var table = new CsvTable(Terminal.Output, "time", "channel", "value", "unit", "text", "status");
        job.Run(
            new ReadingSink(instrument, job.Rate, reading =>
                table.Row(
                    new CsvCell(time.ToString(reading.Start)),
                    reading.Channel,
                    new CsvCell($"{reading.Value:0.############################}"),
                    reading.Unit,
                    reading.Text,
                    reading.Value is null ? "overload" : "ok"
                )
            )
        );
        return job.Finish();
    }
}
