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
        )
    {
        _path = Positional("CAPTURE", CaptureOptions.Help);
        _job = new JobOptions(this);
    }

    protected override int Run(ParseResult parsed)
    {
        using Job job = _job.Start(parsed, parsed.GetRequiredValue(_path));
        Instrument instrument = RequireInstrument(job);
        TimeFormat timeFormat = TimeFormat.Exact(job.Rate);
        CsvCell[] header = ["time", "channel", "value", "unit", "text", "status"];
        bool hasRows = job.Panel!.Layout?.Shape == CellShape.Matrix5x8;
        using var table = new CsvTable(Terminal.Output, hasRows ? [.. header, "row"] : header);
        job.RunOnly(job.Panel!, new ReadingSink(instrument, job.Rate, reading => WriteRow(table, timeFormat, reading)));
        return job.Finish();
    }

    private static Instrument RequireInstrument(Job job)
    {
        job.RequireStacks();
        if (job.Panel is { Top.Instrument.Chip: not null, Layers: [.., { Panel: null }] })
        {
            throw new CaptureException(
                job.Capture.Name,
                "without a panel file its bits are no text. Begin one with \"panelscope panel new\"."
            );
        }

        if (job.Panel?.Layout?.Shape == CellShape.Pixels)
        {
            throw new CaptureException(
                job.Capture.Name,
                "its display has pixels and no text, so it has no readings. \"panelscope timeline\" draws them."
            );
        }

        if (job.Panel?.Top.Instrument is { } instrument)
            return instrument;

        throw new CaptureException(
            job.Capture.Name,
            "it holds no panel's bus, so it has no readings. \"panelscope timeline\" shows its bytes."
        );
    }

    private static void WriteRow(CsvTable table, TimeFormat timeFormat, Reading reading)
    {
        var time = new CsvCell(timeFormat.ToString(reading.Start));

        // All 28 places of a decimal, with no exponent and no trailing zeros.
        var value = new CsvCell($"{reading.Value:0.############################}");
        CsvCell[] cells = [time, reading.Channel, value, reading.Unit, reading.Text, reading.Status];
        table.Row(reading.Row is { } row ? [.. cells, row + 1] : cells);
    }
}
