using static PanelScope.Decoders.Hd44780Protocol;

namespace PanelScope.Decoders;

/// <summary>
/// The controller's memories and registers, whatever bus carries its bytes. Until the capture sets them, they are
/// taken to be as nearly every driver leaves them: on, two lines, left to right, no cursor.
/// </summary>
/// <remarks>A place is one of the 80 cells of text. With two lines, the second begins at place 40.</remarks>
internal sealed class Hd44780Chip
{
    private const int AddressBits = 0x7F;
    private const int UserBytes = UserCharacters * UserRows;

    private byte?[] _text = new byte?[TextCells];
    private byte?[] _userRows = new byte?[UserBytes];
    private Memory _memory = Memory.Unknown;
    private int _counter;
    private int _step = 1;
    private bool _isShiftKnown;
    private CellStyle _cursorStyle;

    // How many cells the text has moved to the left, from 0 to 79.
    private int _shift;

    /// <summary>What the address counter points into.</summary>
    private enum Memory
    {
        Unknown,
        Text,
        UserCharacters,
    }

    public bool IsOn { get; private set; } = true;

    public bool HasTwoLines { get; private set; } = true;

    public bool IsShiftingWithWrites { get; private set; }

    /// <summary>Whether the text has moved from a shift that the capture never saw.</summary>
    public bool IsShiftInDoubt => !_isShiftKnown && _shift != 0;

    public bool IsAtUserCharacter => _memory == Memory.UserCharacters;

    /// <summary>Where the next byte of text goes; null if that is not known, or it goes elsewhere.</summary>
    public int? Place => _memory == Memory.Text ? _counter : null;

    public int LineLength => HasTwoLines ? LineCells : TextCells;

    public Hd44780Chip Copy()
    {
        var copy = (Hd44780Chip)MemberwiseClone();
        copy._text = [.. _text];
        copy._userRows = [.. _userRows];
        return copy;
    }

    public void Run(byte command)
    {
        switch (CommandOf(command))
        {
            case Hd44780Command.Clear:
                Array.Fill(_text, (byte)' ');
                _step = 1;
                GoHome();
                break;
            case Hd44780Command.Home:
                GoHome();
                break;
            case Hd44780Command.EntryMode:
                _step = Has(command, CountsUp) ? 1 : -1;
                IsShiftingWithWrites = Has(command, ShiftsWithWrites);
                break;
            case Hd44780Command.DisplayControl:
                ControlDisplay(command);
                break;
            case Hd44780Command.Shift:
                MoveCursorOrText(command);
                break;
            case Hd44780Command.FunctionSet:
                HasTwoLines = Has(command, TwoLines);
                break;
            case Hd44780Command.UserAddress:
                _memory = Memory.UserCharacters;
                _counter = command % UserBytes;
                break;
            case Hd44780Command.TextAddress:
                _memory = Memory.Text;
                _counter = PlaceOf(command & AddressBits);
                break;
        }
    }

    public void Write(byte value)
    {
        if (_memory == Memory.UserCharacters)
            _userRows[_counter] = value;
        if (_memory == Memory.Text)
            _text[_counter] = value;
        if (_memory == Memory.Text && IsShiftingWithWrites)
            ShiftLeft(_step);
        Advance();
    }

    /// <summary>Moves the address on, as a read of data does too.</summary>
    public void Advance() => MoveCounter(_step);

    /// <summary>How far from the left edge of the glass a place now lies on its line.</summary>
    public int ColumnOf(int place) => (place + TextCells - _shift) % LineLength;

    /// <summary>What shows in a column of one of the chip's lines.</summary>
    public Cell CellAt(int line, int column)
    {
        if (line > 0 && !HasTwoLines)
            return Cell.Blank;

        int place = (line * LineCells) + ((column + _shift) % LineLength);
        Cell cell = _text[place] is { } code ? CellOf(code) : new Cell(Cell.Unwritten);
        return place == Place ? cell with { Style = _cursorStyle } : cell;
    }

    private static bool Has(byte command, byte bit) => (command & bit) != 0;

    // An address past the end of the first line runs on into the second, so 28 is 40.
    private int PlaceOf(int address)
    {
        bool isOnSecondLine = HasTwoLines && address >= SecondLine;
        int place = isOnSecondLine ? address - SecondLine + LineCells : address;
        return place % TextCells;
    }

    private void GoHome()
    {
        _memory = Memory.Text;
        _counter = 0;
        _shift = 0;
        _isShiftKnown = true;
    }

    private void ControlDisplay(byte command)
    {
        IsOn = Has(command, DisplayOn);
        CellStyle underline = Has(command, CursorOn) ? CellStyle.Cursor : CellStyle.None;
        CellStyle block = Has(command, BlinkOn) ? CellStyle.Blinking : CellStyle.None;
        _cursorStyle = underline | block;
    }

    private void MoveCursorOrText(byte command)
    {
        int rightwards = Has(command, ShiftsRight) ? 1 : -1;
        if (Has(command, ShiftsDisplay))
            ShiftLeft(-rightwards);
        else
            MoveCounter(rightwards);
    }

    private void ShiftLeft(int cells) => _shift = (_shift + cells + TextCells) % TextCells;

    private void MoveCounter(int step)
    {
        int size = _memory == Memory.UserCharacters ? UserBytes : TextCells;
        _counter = (_counter + step + size) % size;
    }

    private Cell CellOf(byte code)
    {
        Cell cell = Hd44780Rom.CellOf(code);
        return code < Hd44780Rom.UserCodes ? cell with { Pattern = ShapeOf(code % UserCharacters) } : cell;
    }

    /// <summary>Null unless its rows were sent. Some drivers leave out the last, which is the cursor's.</summary>
    private ulong? ShapeOf(int character)
    {
        ulong dots = 0;
        for (int row = 0; row < UserRows; row++)
        {
            byte? bits = _userRows[(character * UserRows) + row];
            if (bits is null && row < MatrixFont.Rows)
                return null;
            for (int column = 0; column < MatrixFont.Columns; column++)
            {
                int columnBit = 1 << (MatrixFont.Columns - 1 - column);
                if ((bits.GetValueOrDefault() & columnBit) != 0)
                    dots |= MatrixFont.Dot(column, row);
            }
        }

        return dots;
    }
}
