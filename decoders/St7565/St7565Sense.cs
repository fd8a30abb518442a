using static PanelScope.Decoders.St7565Protocol;

namespace PanelScope.Decoders;

/// <summary>How much sense some bytes make to an ST7565, and whether an SSD1306 could have got them too.</summary>
internal sealed class St7565Sense
{
    // Chance makes six bytes in ten a known command. The rest is room for a relative's own commands.
    private const double MinKnownShare = 0.8;

    // Power and bias, and two more of the chip's own. A colour or Nokia display may get any two by chance.
    private const int MinSetUpKinds = 4;

    // A quarter of all bytes set the top row, so on another bus it jumps about. A driver scrolls it by a line at most.
    private const int LongestScroll = 8;
    private const int MaxTopRowJumps = 3;

    // One address could be the set-up of a Nokia display, whose Bx, 1x and 0x mean other things.
    private const int MinPages = 2;

    // The SH1106 is the widest of the other family.
    private const int WidestOled = 132;

    // Charge pump, multiplex, offset, clock, precharge, pins and VCOM. Every OLED set-up has several of them.
    private static readonly byte[] OledCommands = [0x8D, 0xA8, 0xD3, 0xD5, 0xD9, 0xDA, 0xDB];

    private readonly HashSet<St7565Command> _ownKinds = [];
    private readonly HashSet<int> _pages = [];
    private int _known;
    private int _runs;
    private int _allDataBytes;
    private int _topRowJumps;
    private int _topRow = PagedCommands.TopRow;
    private int _oledCommands;
    private bool _reachesPastOled;

    // What the commands since the last data have said, and the data since.
    private int? _page;
    private int? _columnHigh;
    private int _columnLow;
    private int _dataBytes;

    public St7565Sense(FourWireByte[] bytes)
    {
        bool isArgument = false;
        foreach (FourWireByte sent in bytes)
        {
            if (sent.IsData)
            {
                OnData();
                isArgument = false;
            }
            else if (isArgument)
            {
                isArgument = false;
            }
            else
            {
                OnCommand(sent.Value);
                isArgument = HasArgument(KindOf(sent.Value));
            }
        }
    }

    public int Commands { get; private set; }

    /// <summary>The runs of data that follow a page and a column.</summary>
    public int PlacedRuns { get; private set; }

    /// <summary>The addresses and kinds of command that chance would not give.</summary>
    public int Weight => PlacedRuns + _ownKinds.Count;

    public double KnownShare => Commands == 0 ? 0 : (double)_known / Commands;

    /// <summary>Whether it is either an ST7565's traffic or an SSD1306's.</summary>
    public bool Fits =>
        KnownShare >= MinKnownShare
        && _topRowJumps <= Math.Max(MaxTopRowJumps, PlacedRuns)
        && _oledCommands == 0
        && (HasRuns || _runs <= 1)
        && (HasSetUp || _pages.Count >= MinPages);

    /// <summary>Whether it has something that no SSD1306 gets.</summary>
    public bool IsOwn => HasSetUp || _reachesPastOled || _ownKinds.Any(IsUnknownToOled);

    // Lone bytes can be the addresses before another bus's transfers. A picture has runs of them.
    private bool HasRuns => _runs > 0 && _allDataBytes >= 2 * _runs;

    private bool HasSetUp =>
        _ownKinds.Contains(St7565Command.Power)
        && _ownKinds.Contains(St7565Command.Bias)
        && _ownKinds.Count >= MinSetUpKinds;

    // The SH1106 has read-modify-write too, but must end it. A common driver for the ST7565 never does.
    // Bias alone says nothing, since A3 sets an SSD1306's area of scrolling.
    private bool IsUnknownToOled(St7565Command kind) =>
        kind switch
        {
            St7565Command.Reset or St7565Command.BoosterRatio => true,
            St7565Command.ReadModifyWrite => !_ownKinds.Contains(St7565Command.EndReadModifyWrite),
            _ => false,
        };

    private void OnData()
    {
        if (_dataBytes == 0 && _page is { } page && _columnHigh is not null)
        {
            PlacedRuns++;
            _pages.Add(page);
        }

        _runs += _dataBytes == 0 ? 1 : 0;
        _dataBytes++;
        _allDataBytes++;
    }

    private void OnCommand(byte command)
    {
        if (_dataBytes > 0)
            EndRun();

        St7565Command kind = KindOf(command);
        Commands++;
        if (kind != St7565Command.Unknown)
            _known++;
        if (kind is not (St7565Command.Unknown or St7565Command.Shared or St7565Command.NoOperation))
            _ownKinds.Add(kind);
        if (command is >= PagedCommands.TopRow and <= PagedCommands.LastTopRow)
            NoteTopRow(command);
        if (OledCommands.Contains(command))
            _oledCommands++;
        if (PagedCommands.IsAddress(command))
            NoteAddress(command);
    }

    private void NoteTopRow(byte command)
    {
        const int Rows = PagedCommands.LastTopRow - PagedCommands.TopRow + 1;
        int distance = Math.Abs(command - _topRow);
        _topRowJumps += Math.Min(distance, Rows - distance) > LongestScroll ? 1 : 0;
        _topRow = command;
    }

    private void NoteAddress(byte command)
    {
        int nibble = command & 0x0F;
        if (command >= PagedCommands.SetPage)
            _page = nibble;
        else if (command >= PagedCommands.ColumnHigh)
            _columnHigh = nibble;
        else
            _columnLow = nibble;
    }

    private void EndRun()
    {
        // An SSD1306 can go on into the next pages, but then takes whole pages of 128 bytes.
        int? lastColumn = (_columnHigh << 4) + _columnLow + _dataBytes;
        bool isWholeOledPages = _dataBytes % St7565.Width == 0 && _columnHigh == 0;
        _reachesPastOled |= _page is not null && lastColumn is > WidestOled and <= St7565.Columns && !isWholeOledPages;

        _page = null;
        _columnHigh = null;
        _columnLow = 0;
        _dataBytes = 0;
    }
}
