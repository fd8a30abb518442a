using static PanelScope.Decoders.M66004Command;

namespace PanelScope.Decoders;

/// <summary>
/// Mitsubishi's M66004, a controller for 16 characters of 5x7 dots. Every byte means something to it. It knows nothing
/// of the panel that it sits in.
/// </summary>
internal sealed class M66004
{
    public const int Cells = 16;

    public const int UserCharacterSlots = 16;

    /// <summary>The bytes that define a user character, with the command itself.</summary>
    public const int DefinitionLength = FirstColumnPlace + DotColumns;

    private const int DotColumns = 5;
    private const int DotRows = 7;

    // The places of the bytes in the definition of a user character. The command itself is at 0.
    private const int SlotPlace = 1;
    private const int FirstColumnPlace = 2;

    // Unicode has the half-width katakana in the order of JIS X 0201, as the chip does.
    private const byte FirstKatakanaCode = 0xA1;
    private const char FirstKatakana = '｡';

    private readonly byte[] _codes = [.. Enumerable.Repeat((byte)' ', Cells)];
    private readonly ulong?[] _userPatterns = new ulong?[UserCharacterSlots];
    private readonly bool[] _hasCursor = new bool[Cells];

    // The bytes so far of a user character that is being defined.
    private readonly List<byte> _definition = [];

    // Power-on settings are not documented. These are assumed until the capture sets them.
    private int _digits = Cells;
    private int _duty = DutySixteenths[^1];
    private Mode _mode = Mode.Normal;
    private bool _autoIncrements = true;

    public enum Effect
    {
        Character,
        Position,
        Setting,

        /// <summary>Any of the seven bytes that define a user character.</summary>
        Definition,
    }

    private enum Mode
    {
        Dark,
        Normal,
        Lit,
    }

    /// <summary>The cell that the next character goes to.</summary>
    public int Position { get; private set; }

    private bool IsDefining => _definition.Count > 0;

    /// <summary>The character of a code; null for a user character or a command.</summary>
    public static char? Character(byte code) =>
        code switch
        {
            0x5C => '¥',
            0x7E => '‾',
            0x7F => '█',
            >= 0x20 and < 0x7F => (char)code,
            0xA0 => ' ',
            >= FirstKatakanaCode and <= 0xDF => (char)(FirstKatakana + code - FirstKatakanaCode),
            _ => null,
        };

    public static Cell CellOf(byte code) =>
        Character(code) is { } character ? new Cell(character) : new Cell(Cell.Unknown) { Code = code };

    /// <summary>What a byte does as the first of a command, and so not inside a definition.</summary>
    public static Effect EffectOfFirst(byte code) =>
        code switch
        {
            >= FirstCharacter and < CursorOff => Effect.Character,
            >= FirstUserCharacter and < SetPosition => Effect.Character,
            >= SetPosition and < AllDark => Effect.Position,
            >= DefineCharacter => Effect.Definition,
            _ => Effect.Setting,
        };

    /// <summary>What a byte would do if it came next.</summary>
    public Effect EffectOf(byte code) => IsDefining ? Effect.Definition : EffectOfFirst(code);

    public void WriteCharacter(byte code)
    {
        _codes[Position] = code;
        Advance();
    }

    /// <summary>Carries out a byte that is no character, and gives its meaning in words.</summary>
    public string WriteCommand(byte code)
    {
        switch (EffectOf(code))
        {
            case Effect.Definition:
                return AddToDefinition(code);
            case Effect.Position:
                Position = Operand(code);
                return $"digit {Position + 1}";
            default:
                return ApplySetting(code);
        }
    }

    /// <summary>Counts a damaged byte as what it most likely was: part of a definition, or else a character.</summary>
    public void SkipByte()
    {
        if (IsDefining)
            AddToDefinition(0);
        else
            Advance();
    }

    public Memory SaveMemory() => new([.. _codes], [.. _userPatterns]);

    public void RestoreMemory(Memory memory)
    {
        memory.Codes.CopyTo(_codes, 0);
        memory.UserPatterns.CopyTo(_userPatterns, 0);
    }

    /// <summary>A screen with the chip's part of it brought up to date.</summary>
    public Screen Show(Screen screen) =>
        screen with
        {
            Cells = [.. Enumerable.Range(0, Cells).Select(CellAt)],
            Brightness = _mode == Mode.Dark ? 0 : (double)_duty / DutySixteenths[^1],
            IsAllLit = _mode == Mode.Lit,
        };

    /// <summary>Packs a whole definition's columns as <see cref="Cell.Pattern"/> has them.</summary>
    private static ulong PatternOf(List<byte> definition)
    {
        const int TopRowBit = 0x80;
        ulong pattern = 0;
        for (int column = 0; column < DotColumns; column++)
        {
            byte dots = definition[FirstColumnPlace + column];
            for (int row = 0; row < DotRows; row++)
            {
                if ((dots & (TopRowBit >> row)) != 0)
                    pattern |= 1UL << ((DotRows * column) + row);
            }
        }

        return pattern;
    }

    private Cell CellAt(int position)
    {
        if (position >= _digits)
            return Cell.Blank;

        byte code = _codes[position];
        return CellOf(code) with
        {
            Pattern = IsUserCharacter(code) ? _userPatterns[Operand(code)] : null,
            Style = _hasCursor[position] ? CellStyle.Cursor : CellStyle.None,
        };
    }

    private void Advance()
    {
        if (!_autoIncrements)
            return;
        Position++;
        if (Position >= _digits)
            Position = 0;
    }

    private string ApplySetting(byte code)
    {
        switch (code)
        {
            case < SetDuty:
                _digits = FewestDigits + (code - SetDigits);
                return $"{_digits} digits";
            case < CursorOn:
                _duty = DutySixteenths[code - SetDuty];
                return $"duty {_duty}/16";
            case < FirstCharacter:
                _hasCursor[Operand(code)] = true;
                return $"cursor on at digit {Operand(code) + 1}";
            case < FirstUserCharacter:
                _hasCursor[Operand(code)] = false;
                return $"cursor off at digit {Operand(code) + 1}";
            case NormalDisplay:
                _mode = Mode.Normal;
                return "normal display";
            case AllLit:
                _mode = Mode.Lit;
                return "all lit";
            case < IncrementOff:
                _mode = Mode.Dark;
                return "all dark";
            case IncrementOff:
                _autoIncrements = false;
                return "auto-increment off";
            case IncrementOn:
                _autoIncrements = true;
                return "auto-increment on";
            case ShortDigitTime:
                return "128 cycles a digit";
            case LongDigitTime:
                return "256 cycles a digit";
            case >= SetOutputPins:
                return $"P0={code & 1} P1={(code >> 1) & 1}";
        }
    }

    private string AddToDefinition(byte code)
    {
        int place = _definition.Count;
        _definition.Add(code);
        if (_definition.Count == DefinitionLength)
        {
            int slot = Operand(_definition[SlotPlace]);
            _userPatterns[slot] = PatternOf(_definition);
            _definition.Clear();
        }

        return place switch
        {
            0 => "define",
            SlotPlace => $"slot {Operand(code)}",
            _ => $"column {code:X2}",
        };
    }

    /// <summary>A copy of the stored text and user characters.</summary>
    public sealed record Memory(byte[] Codes, ulong?[] UserPatterns);
}
