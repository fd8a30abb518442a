using PanelScope.Formats;

namespace PanelScope.Reports;

/// <summary>Takes the measurements from what a panel showed.</summary>
public static class ReadingExtraction
{
    /// <summary>The readings of the first panel, in base units. The sequence is lazy, and in bounded memory.</summary>
    /// <exception cref="CaptureException">The capture holds no panel that shows text.</exception>
    /// <exception cref="DamagedCaptureException">Thrown after everything before the damage was given.</exception>
    public static IEnumerable<Reading> Readings(this Analysis analysis)
    {
        DecoderStack panel = RequirePanelOfText(analysis);
        return analysis.Pull<Reading>([panel], take => new ReadingSink(panel.Top.Instrument!, analysis.Rate, take));
    }

    /// <summary>Writes the same readings as CSV.</summary>
    /// <exception cref="CaptureException">The capture holds no panel that shows text.</exception>
    /// <exception cref="DamagedCaptureException">Thrown after everything before the damage was written.</exception>
    public static void WriteReadings(this Analysis analysis, Stream output)
    {
        DecoderStack panel = RequirePanelOfText(analysis);
        TimeFormat timeFormat = TimeFormat.Exact(analysis.Rate);
        CsvCell[] header = ["time", "channel", "value", "unit", "text", "status"];
        bool hasRows = panel.Layout?.Shape == CellShape.Matrix5x8;

        using var table = new CsvTable(output, hasRows ? [.. header, "row"] : header);
        var rows = new ReadingSink(panel.Top.Instrument!, analysis.Rate, reading =>
            WriteRow(table, timeFormat, reading)
        );
        analysis.RunOnly(panel, rows);
        analysis.ThrowIfDamaged();
    }

    private static DecoderStack RequirePanelOfText(Analysis analysis)
    {
        analysis.RequireStacks();
        return analysis.Panel switch
        {
            null => throw Refusal($"it holds no panel's bus, so it has no readings. {Term.Timeline} shows its bytes."),
            { Top.Instrument.Chip: not null, Layers: [.., { Panel: null }] } => throw Refusal(
                $"without a panel file its bits are no text. Begin one with {Term.NewPanel}."
            ),
            { Layout.Shape: CellShape.Pixels } => throw Refusal(
                $"its display has pixels and no text, so it has no readings. {Term.Timeline} shows them."
            ),
            var panel => panel,
        };

        CaptureException Refusal(string problem) => new(analysis.Capture.Name, problem);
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
