using static PanelScope.Decoders.Ssd1306Protocol;

namespace PanelScope.Decoders;

/// <summary>Puts each data byte in its place, and moves on as the addressing mode says.</summary>
internal sealed class Ssd1306Addressing(PagedDisplay display, PagedCommands place)
{
    private const int ModeMask = 0x03;
    private const int PageMask = PagedMemory.Pages - 1;

    // The bytes after column 127, until it is seen whether they stop where the SH1106's columns do.
    private readonly List<Ssd1306Data> _overhang = [];
    private Mode _mode = Mode.Untold;
    private Model _model = Model.Unknown;
    private (int First, int Last) _columns = (0, Columns - 1);
    private (int First, int Last) _pages = (0, PagedMemory.Pages - 1);
    private int? _columnBeforeModify;

    private enum Mode
    {
        AlongColumns,
        DownPages,
        WithinPage,

        /// <summary>The capture has not said. A driver that runs past a page's end can only mean the next.</summary>
        Untold,
    }

    private enum Model
    {
        Unknown,
        Ssd1306,
        Sh1106,
    }

    public bool IsPlaceKnown => place is { Page: not null, Column: not null };

    /// <summary>The start of the first byte that is not yet written, if there is one.</summary>
    public long? HeldSince => _overhang.Count > 0 ? _overhang[0].Start : null;

    public void SetMode(byte argument)
    {
        _mode = (argument & ModeMask) switch
        {
            0 => Mode.AlongColumns,
            1 => Mode.DownPages,
            _ => Mode.WithinPage,
        };
    }

    public void SetColumns(int first, int last)
    {
        _model = Model.Ssd1306;
        _columns = (ToColumn(first), ToColumn(last));
        place.Column = _columns.First;
    }

    public void SetPages(int first, int last)
    {
        _model = Model.Ssd1306;
        _pages = (first & PageMask, last & PageMask);
        place.Page = _pages.First;
    }

    public void BeginModify() => _columnBeforeModify = place.Column;

    public void EndModify()
    {
        place.Column = _columnBeforeModify ?? place.Column;
        _columnBeforeModify = null;
    }

    public void ForgetPlace()
    {
        EndRun();
        place.Page = null;
        place.Column = null;
    }

    /// <summary>Writes a byte. The place must be known.</summary>
    public void Write(Ssd1306Data data)
    {
        int page = place.Page!.Value;
        int column = place.Column!.Value;
        if (_model == Model.Unknown && column == Columns)
        {
            Hold(data);
            return;
        }

        display.Write(data.Start, data.End, page, column, data.Value);
        if (_mode == Mode.DownPages)
            MoveDown(page, column);
        else if (_model == Model.Ssd1306)
            MoveAlong(page, column);
        else
            place.Column = Math.Min(column + 1, Sh1106Columns);
    }

    /// <summary>Ends a run of data. One that stopped within the four further columns was meant for them.</summary>
    public void EndRun()
    {
        if (_overhang.Count > 0)
            Release(Model.Sh1106);
    }

    // The SSD1305 takes the same ranges, and has the SH1106's columns.
    private static int ToColumn(int argument) => argument < Sh1106Columns ? argument : argument % Columns;

    private void Hold(Ssd1306Data data)
    {
        _overhang.Add(data);
        if (_overhang.Count <= Sh1106Columns - Columns)
            return;
        MoveAlong(place.Page!.Value, Columns - 1);
        Release(Model.Ssd1306);
    }

    private void Release(Model model)
    {
        _model = model;
        foreach (Ssd1306Data data in _overhang)
            Write(data);
        _overhang.Clear();
    }

    private void MoveAlong(int page, int column)
    {
        bool isWithinPage = _mode == Mode.WithinPage;
        bool isLastColumn = isWithinPage ? column >= Columns - 1 : IsLastColumn(column);
        if (!isLastColumn)
        {
            place.Column = column + 1;
            return;
        }

        place.Column = _columns.First;
        if (!isWithinPage)
            place.Page = IsLastPage(page) ? _pages.First : page + 1;
    }

    private void MoveDown(int page, int column)
    {
        place.Page = IsLastPage(page) ? _pages.First : page + 1;
        if (IsLastPage(page))
            place.Column = IsLastColumn(column) ? _columns.First : column + 1;
    }

    private bool IsLastColumn(int column) => column == _columns.Last || column >= Math.Max(_columns.Last, Columns - 1);

    private bool IsLastPage(int page) => page == _pages.Last || page >= PagedMemory.Pages - 1;
}
