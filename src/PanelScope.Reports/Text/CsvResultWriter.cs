using PanelScope.Formats;

namespace PanelScope.Reports;

/// <summary>A sink that writes a table. It begins the table only once the pass is sure to run.</summary>
internal abstract class CsvResultWriter(Stream stream, long rate, params CsvCell[] header) : DecodeSink
{
    private readonly TimeFormat _time = TimeFormat.Exact(rate);

    protected CsvTable Table => field ??= new CsvTable(stream, header);

    public override void OnEnd(long end) => Table.Dispose();

    protected CsvCell Time(long sample) => new(_time.ToString(sample));
}
