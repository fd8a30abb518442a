namespace PanelScope.Decoders;

/// <summary>
/// Infers the size of the glass from where text is put: the smallest common one that shows it all. A driver reaches
/// the third and fourth rows by an address, while text that runs on past a row's end shows a longer row.
/// </summary>
internal sealed class Hd44780SizeGuess
{
    private const int Narrow = 16;
    private const int Wide = 20;
    private const int Wider = 24;

    private int _columnsUsed;
    private int? _lastPlace;
    private bool _hasScrolled;
    private RowEnd _at16;
    private RowEnd _at20;

    /// <summary>Notes a character that the chip has just taken.</summary>
    public void AddWrite(Hd44780Chip chip, int place, byte code)
    {
        bool runsOn = _lastPlace == place - 1;
        _lastPlace = place;

        // Drivers pad with blanks past the edge, and text that shifts as it is written enters from beyond it.
        if (code == ' ' || chip.IsShiftingWithWrites)
            return;

        // After a shift to the right, text may be meant for either column.
        int column = Math.Min(chip.ColumnOf(place), place % chip.LineLength);
        _columnsUsed = Math.Max(_columnsUsed, column + 1);
        if (column == Narrow)
            _at16.Add(runsOn);
        if (column == Wide)
            _at20.Add(runsOn);
    }

    public void AddJump() => _lastPlace = null;

    public void AddScroll() => _hasScrolled = true;

    public Hd44780Size Best(bool hasTwoLines)
    {
        int rows = hasTwoLines ? 2 : 1;
        if (_columnsUsed <= Narrow)
            return new Hd44780Size(Narrow, rows);

        // Long text that is scrolled is longer than the glass, and says nothing of it.
        if (_hasScrolled && _columnsUsed > Wide && !_at20.BeginsRow)
            return new Hd44780Size(Narrow, rows);
        if (_columnsUsed <= Wide)
            return new Hd44780Size(Wide, rows);

        bool fitsNarrowRows = _at16 is { BeginsRow: true, IsRunOver: false } && _columnsUsed <= 2 * Narrow;
        if (hasTwoLines && fitsNarrowRows && !_at20.BeginsRow)
            return new Hd44780Size(Narrow, 4);
        if (hasTwoLines && (_at20.BeginsRow || !_at20.IsRunOver))
            return new Hd44780Size(Wide, 4);
        return new Hd44780Size(_columnsUsed <= Wider ? Wider : Hd44780Protocol.LineCells, rows);
    }

    /// <summary>How text has come to the column just after a possible end of a row.</summary>
    private struct RowEnd
    {
        public bool BeginsRow { get; private set; }

        public bool IsRunOver { get; private set; }

        public void Add(bool runsOn)
        {
            IsRunOver |= runsOn;
            BeginsRow |= !runsOn;
        }
    }
}
