using System.Runtime.InteropServices;

namespace PanelScope.Formats;

/// <summary>
/// The values of a wide CSV file, sorted by column into a temporary file. A pass reads at most 64 channels, so passes
/// over the text would cost the square of the number of columns. Here each reads only its own.
/// </summary>
/// <remarks>
/// The file is a series of pages of one size. Each holds some rows, as a run of numbers for each column.
/// </remarks>
internal sealed class CsvWideTable : IDisposable
{
    /// <summary>8 MB, which leaves a column of the widest file a run of 64 rows.</summary>
    private const int MaxValuesPerPage = 1 << 20;

    // The first two runs of a page. The signals follow.
    private const int IndexRun = 0;
    private const int TicksRun = 1;
    private const int FirstSignalRun = 2;

    private readonly InputFile _file;
    private readonly int _runsPerPage;
    private readonly int _rowsPerPage;
    private long _rowCount;

    /// <param name="name">What messages call the CSV file.</param>
    /// <param name="rows">With the values of all signals.</param>
    /// <param name="rowCount">How many to take.</param>
    public CsvWideTable(string name, CsvRowSource rows, long rowCount)
    {
        _runsPerPage = FirstSignalRun + rows.Values.Length;
        _rowsPerPage = (int)Math.Min(rowCount, MaxValuesPerPage / _runsPerPage);
        _file = InputFile.Temporary(name, stream => Fill(stream, rows, rowCount));
    }

    /// <param name="signals">The numbers of the signals whose values are wanted.</param>
    public CsvRowSource Open(int[] signals) => new Reader(this, signals);

    public void Dispose() => _file.Dispose();

    private void Fill(Stream stream, CsvRowSource rows, long rowCount)
    {
        var page = new long[_runsPerPage * _rowsPerPage];
        while (rows.Index < rowCount - 1 && rows.MoveNext())
        {
            int row = (int)(_rowCount % _rowsPerPage);
            page[(IndexRun * _rowsPerPage) + row] = rows.Index;
            page[(TicksRun * _rowsPerPage) + row] = rows.Ticks;
            for (int signal = 0; signal < rows.Values.Length; signal++)
                page[((FirstSignalRun + signal) * _rowsPerPage) + row] = BitConverter.DoubleToInt64Bits(
                    rows.Values[signal]
                );

            if (row == _rowsPerPage - 1 || rows.Index == rowCount - 1)
                stream.Write(MemoryMarshal.AsBytes(page.AsSpan()));
            _rowCount++;
        }
    }

    /// <summary>Where a run starts in the page that holds a row.</summary>
    private long OffsetOf(long row, int run) =>
        ((row / _rowsPerPage * _runsPerPage) + run) * _rowsPerPage * sizeof(long);

    private sealed class Reader(CsvWideTable table, int[] signals) : CsvRowSource(signals.Length)
    {
        private readonly int[] _runs = [IndexRun, TicksRun, .. signals.Select(signal => FirstSignalRun + signal)];
        private readonly long[] _page = new long[(FirstSignalRun + signals.Length) * table._rowsPerPage];
        private long _nextRow;

        public override bool MoveNext()
        {
            if (_nextRow == table._rowCount)
                return false;

            int rowsPerPage = table._rowsPerPage;
            int row = (int)(_nextRow % rowsPerPage);
            if (row == 0)
                ReadPage();

            Index = _page[(IndexRun * rowsPerPage) + row];
            Ticks = _page[(TicksRun * rowsPerPage) + row];
            for (int signal = 0; signal < Values.Length; signal++)
                Values[signal] = BitConverter.Int64BitsToDouble(_page[((FirstSignalRun + signal) * rowsPerPage) + row]);
            _nextRow++;
            return true;
        }

        // The table owns the file.
        public override void Dispose() { }

        private void ReadPage()
        {
            for (int i = 0; i < _runs.Length; i++)
            {
                Span<long> run = _page.AsSpan(i * table._rowsPerPage, table._rowsPerPage);
                using Stream stored = table._file.Slice(table.OffsetOf(_nextRow, _runs[i]));
                stored.ReadExactly(MemoryMarshal.AsBytes(run));
            }
        }
    }
}
