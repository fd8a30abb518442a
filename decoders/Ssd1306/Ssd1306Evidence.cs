using static PanelScope.Decoders.Ssd1306Protocol;

namespace PanelScope.Decoders;

/// <summary>Weighs a stream of commands and data as this chip's. Half of all bytes are some command of it.</summary>
internal sealed class Ssd1306Evidence
{
    // Damage and a relative's further commands may spoil a few. Another chip's set-up spoils a third or more.
    private const double MostForeignShare = 0.15;

    // Chance gives one of the set-up commands with a fitting argument about once in 100 tries.
    private const int MinSetUpCommands = 3;

    // The narrowest characters have five columns, and a colour display's arguments are at most four bytes.
    private const int MinDataOfWrite = 5;

    private readonly Ssd1306CommandReader _reader = new();
    private readonly HashSet<byte> _setUpCommands = [];
    private Parts _parts;
    private int _column;
    private int _dataInRun;
    private bool _hasData;
    private bool _hasBegunModify;
    private bool _hasEndedModify;

    [Flags]
    private enum Parts
    {
        None = 0,
        ColumnLow = 1,
        ColumnHigh = 2,
        Page = 4,
        ColumnRange = 8,
        PageRange = 16,
        Place = ColumnLow | ColumnHigh | Page,
        Ranges = ColumnRange | PageRange,
    }

    public int Commands { get; private set; }

    /// <summary>The commands and control bytes that a driver for this chip would not send.</summary>
    public int Foreign { get; private set; }

    /// <summary>The runs of data that follow ranges of columns and pages, which only this family has.</summary>
    public int RangedWrites { get; private set; }

    /// <summary>The runs of data that follow a page and a column, as on the ST7565 too.</summary>
    public int PagedWrites { get; private set; }

    /// <summary>The most data bytes with no command between them.</summary>
    public int LongestRun { get; private set; }

    /// <summary>Whether a run of data ends in a column that only the ST7565's larger relatives have.</summary>
    public bool IsTooWide { get; private set; }

    /// <summary>Whether a read-modify-write is begun and never ended, as a common ST7565 driver does.</summary>
    public bool LeavesModifyOpen => _hasBegunModify && !_hasEndedModify;

    public bool MakesSense => Foreign <= MostForeignShare * Commands;

    /// <summary>Whether it has commands that no other family gives in this way.</summary>
    public bool IsOfThisFamily => MakesSense && (RangedWrites > 0 || _setUpCommands.Count >= MinSetUpCommands);

    /// <summary>How many things speak for the chip, less those against. It ranks wirings.</summary>
    public int Weight => (2 * RangedWrites) + PagedWrites + _setUpCommands.Count - Foreign;

    public void AddForeign() => Foreign++;

    public void AddData()
    {
        if (_reader.LacksArguments && _hasData)
            Foreign++;
        _reader.NoteData();
        _hasData = true;
        _dataInRun++;
        LongestRun = Math.Max(LongestRun, _dataInRun);

        // The capture may begin between the two ranges. A whole page of data then makes up for the other.
        int dataNeeded = _parts.HasFlag(Parts.Ranges) ? MinDataOfWrite : Columns;
        if ((_parts & Parts.Ranges) != 0 && _dataInRun == dataNeeded)
            RangedWrites++;
        else if (_parts.HasFlag(Parts.Place) && _dataInRun == 1)
            PagedWrites++;
    }

    public void AddCommand(byte value)
    {
        if (_dataInRun > 0)
            EndRun();
        if (!_reader.Add(start: 0, value))
            return;

        ReadOnlySpan<byte> command = _reader.Bytes;
        Commands++;
        if (_reader.Name is null || !HasFittingArguments(command))
            Foreign++;
        else if (IsSetUp(command[0]))
            _setUpCommands.Add(command[0]);
        else
            NoteAddress(command[0]);
    }

    private static bool IsSetUp(byte command) =>
        command
            is AddressingMode
                or ChargePump
                or Multiplex
                or Converter
                or RowOffset
                or ClockRate
                or Precharge
                or RowPins
                or DeselectLevel;

    // Bits that the chip ignores are left at zero, but for a few values that have been copied from driver to driver.
    private static bool HasFittingArguments(ReadOnlySpan<byte> command) =>
        command switch
        {
            [AddressingMode, var mode] => mode is <= 2 or 0x10,
            [ColumnRange, var first, var last] => first <= last && last < Sh1106Columns,
            [PageRange, var first, var last] => first <= last
                && last is <= PagedMemory.Pages or PagedMemory.Rows - 1 or 0xFF,
            [ChargePump, var setting] => (setting & 0x7A) == PumpOff,
            [Multiplex or RowOffset, var rows] => rows < PagedMemory.Rows,
            [RowPins, var pins] => (pins & 0xCF) == 0x02,
            [Converter, var setting] => setting is ConverterOff or ConverterOn or 0x8E or 0x10 or 0x20 or 0x30,
            [ScrollRight or 0x27 or 0x29 or 0x2A, var dummy, ..] => dummy <= 1,
            [0xA3, var fixedRows, var scrolledRows] => fixedRows + scrolledRows <= PagedMemory.Rows,
            _ => true,
        };

    private void NoteAddress(byte command)
    {
        switch (command)
        {
            case < PagedCommands.ColumnHigh:
                _parts |= Parts.ColumnLow;
                _column = (_column & 0xF0) | command;
                break;
            case < AddressingMode:
                _parts |= Parts.ColumnHigh;
                _column = (_column & 0x0F) | (byte)(command << 4);
                break;
            case BeginModify:
                _hasBegunModify = true;
                break;
            case EndModify:
                _hasEndedModify = true;
                break;
            case ColumnRange:
                _parts |= Parts.ColumnRange;
                break;
            case PageRange:
                _parts |= Parts.PageRange;
                break;
            case >= PagedCommands.SetPage and < PagedCommands.SetPage + PagedMemory.Pages:
                _parts |= Parts.Page;
                break;
        }
    }

    private void EndRun()
    {
        // A longer run goes on to the next page, which only this family can do.
        const int WidestRelative = 256;
        if (_parts.HasFlag(Parts.Place) && _column + _dataInRun is > Sh1106Columns and <= WidestRelative)
            IsTooWide |= _dataInRun != 2 * Columns;
        _parts = Parts.None;
        _dataInRun = 0;
    }
}
