namespace PanelScope.Decoders;

/// <summary>
/// The commands that the SSD1306 and ST7565 families share, and the place in memory that they set. A chip's model
/// tries its own commands first, and gathers arguments itself.
/// </summary>
internal sealed class PagedCommands(PagedDisplay display, PanelOutput output, DisplayTechnology technology)
{
    public const byte ColumnLow = 0x00;
    public const byte ColumnHigh = 0x10;
    public const byte TopRow = 0x40;
    public const byte LastTopRow = 0x7F;
    public const byte Contrast = 0x81;
    public const byte ColumnsNormal = 0xA0;
    public const byte ColumnsMirrored = 0xA1;
    public const byte ShowMemory = 0xA4;
    public const byte AllLit = 0xA5;
    public const byte Normal = 0xA6;
    public const byte Inverse = 0xA7;
    public const byte Off = 0xAE;
    public const byte On = 0xAF;
    public const byte SetPage = 0xB0;
    public const byte RowsNormal = 0xC0;
    public const byte RowsMirrored = 0xC8;

    private const int NibbleBits = 4;
    private const int NibbleMask = 0x0F;
    private const int TopRowMask = 0x3F;

    private int? _columnLow;
    private int? _columnHigh;
    private int _rowOffset;
    private byte? _topRowCommand;
    private long? _contrastZeroAt;

    /// <summary>The page of the next data byte, or null while the capture has not said.</summary>
    public int? Page { get; set; }

    /// <summary>The column of the next data byte, or null until both of its nibbles are known.</summary>
    public int? Column
    {
        get => (_columnHigh << NibbleBits) | _columnLow;
        set
        {
            _columnHigh = value >> NibbleBits;
            _columnLow = value & NibbleMask;
        }
    }

    /// <summary>Whether a command only sets the page or the column.</summary>
    public static bool IsAddress(byte command) => command is <= 0x1F or (>= SetPage and <= 0xBF);

    /// <summary>A shared command in words, or null if it is none. <see cref="Contrast"/> has an argument too.</summary>
    public static string? Describe(byte command) =>
        command switch
        {
            < ColumnHigh => $"column low {command & NibbleMask:X}",
            <= 0x1F => $"column high {command & NibbleMask:X}",
            >= TopRow and <= LastTopRow => $"top row {command & TopRowMask}",
            >= SetPage and <= 0xBF => $"page {command & NibbleMask}",
            Contrast => "contrast",
            ColumnsNormal => "columns normal",
            ColumnsMirrored => "columns mirrored",
            ShowMemory => "show memory",
            AllLit => "all lit",
            Normal => "normal",
            Inverse => "inverse",
            Off => "display off",
            On => "display on",
            >= RowsNormal and < RowsMirrored => "rows normal",
            >= RowsMirrored and <= 0xCF => "rows mirrored",
            _ => null,
        };

    /// <summary>The three commands that lead to a place in memory.</summary>
    public static byte[] Address(int page, int column) =>
        [(byte)(SetPage | page), (byte)(ColumnHigh | (column >> NibbleBits)), (byte)(column & NibbleMask)];

    /// <summary>
    /// Carries out a shared command of one byte, and gives its exchange unless it is an address. False if it is none.
    /// </summary>
    public bool TryApply(long start, long end, byte command)
    {
        if (IsAddress(command))
        {
            SetAddress(command);
            return true;
        }

        if (LookAfter(command) is not { } look)
            return false;

        // Some drivers send the top row again before every page.
        if (command == _topRowCommand && look == display.Look())
            return true;
        if (command is >= TopRow and <= LastTopRow)
            _topRowCommand = command;
        Tell(start, end, Describe(command)!);
        display.SetLook(start, end, look);
        return true;
    }

    /// <summary>Carries out <see cref="Contrast"/> with its argument, and gives its exchange.</summary>
    public void SetContrast(long start, long end, int level)
    {
        Tell(start, end, $"contrast {level}");
        _contrastZeroAt = level == 0 ? _contrastZeroAt ?? start : null;
        if (technology == DisplayTechnology.Oled)
            display.SetLook(start, end, display.Look() with { IsDim = level == 0 });
    }

    /// <summary>Sets a number of rows that is added to the top row.</summary>
    public void SetRowOffset(long start, long end, int rows)
    {
        PixelLook look = display.Look();
        int topRow = (look.TopRow - _rowOffset + rows) & TopRowMask;
        _rowOffset = rows;
        display.SetLook(start, end, look with { TopRow = topRow });
    }

    /// <summary>Gives the exchange of a command, for a chip's own commands too.</summary>
    public void Tell(long start, long end, string words, ExchangeKind kind = ExchangeKind.Other)
    {
        display.Advance(start);
        output.Exchange(
            new Exchange(start, end, Side.Cpu, "command", words) { Kind = kind, IsAnswered = display.IsAnswered }
        );
    }

    /// <summary>Writes a data byte and moves one column on. False if its place is not known, so it is lost.</summary>
    public bool Write(long start, long end, byte? value)
    {
        int? column = Column;

        // Far past any memory, so a run of data without end cannot overflow.
        Column = column < short.MaxValue ? column + 1 : column;
        if (Page is not { } page || column is null)
            return false;
        display.Write(start, end, page, column.Value, value);
        return true;
    }

    /// <summary>Gives the finding for a contrast that was left at zero. A decoder calls it as it finishes.</summary>
    public void Conclude()
    {
        if (_contrastZeroAt is not { } sample || display.Look().IsOff)
            return;
        string title =
            technology == DisplayTechnology.Oled
                ? "The contrast is at zero, so the display is at its dimmest."
                : "The contrast is at zero, so the picture is probably too faint to see.";
        var finding = new Finding(
            FindingCode.ContrastZero,
            Severity.Warning,
            title,
            "The last contrast command (81) sets 0.",
            "Look for a contrast or dimming setting in the equipment, and for a lost or corrupted stored setting."
        );
        output.Conclude(new ChipFinding(finding.At(sample)));
    }

    private void SetAddress(byte command)
    {
        int nibble = command & NibbleMask;
        if (command >= SetPage)
            Page = nibble;
        else if (command >= ColumnHigh)
            _columnHigh = nibble;
        else
            _columnLow = nibble;
    }

    private PixelLook? LookAfter(byte command)
    {
        PixelLook look = display.Look();
        return command switch
        {
            >= TopRow and <= LastTopRow => look with { TopRow = (command + _rowOffset) & TopRowMask },
            ColumnsNormal or ColumnsMirrored => look with { MirrorsColumns = command == ColumnsMirrored },
            ShowMemory or AllLit => look with { IsAllLit = command == AllLit },
            Normal or Inverse => look with { IsInverse = command == Inverse },
            Off or On => look with { IsOff = command == Off },
            >= RowsNormal and <= 0xCF => look with { MirrorsRows = command >= RowsMirrored },
            _ => null,
        };
    }
}
