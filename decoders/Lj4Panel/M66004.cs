namespace PanelScope.Decoders;

/// <summary>Mitsubishi's M66004, a controller for 16 characters of 5x7 dots. It knows nothing of the panel it sits in.</summary>
internal sealed class M66004
{
    public const int Cells = 16;

    public const byte SetDigits = 0x00;
    public const byte SetDuty = 0x08;
    public const byte CursorOn = 0x10;
    public const byte CursorOff = 0x80;
    public const byte UserCharacter = 0x90;
    public const byte SetPosition = 0xE0;
    public const byte AllDark = 0xF0;
    public const byte Normal = 0xF1;
    public const byte AllLit = 0xF3;
    public const byte IncrementOn = 0xF5;
    public const byte DefineCharacter = 0xFC;

    public static readonly int[] DutySixteenths = [1, 2, 4, 6, 8, 10, 12, 14];

    private readonly byte[] _codes = [.. Enumerable.Repeat((byte)' ', Cells)];
    private readonly ulong?[] _patterns = new ulong?[16];
    private List<byte>? _definition;
    private int _cursors;

    // Power-on settings are not documented. These are assumed until the capture sets them.
    private int _digits = Cells;
    private int _duty = DutySixteenths[^1];
    private byte _mode = Normal;
    private bool _increments = true;

    public enum Effect
    {
        Character,
        Position,
        Setting,
        Definition,
    }

    /// <summary>The cell that the next character goes to.</summary>
    public int Position { get; private set; }

    public static char? Character(byte code) =>
        code switch
        {
            0x5C => '¥',
            0x7E => '‾',
            0x7F => '█',
            >= 0x20 and < 0x7F => (char)code,
            0xA0 => ' ',
            > 0xA0 and <= 0xDF => (char)(code - 0xA1 + '｡'),
            _ => null,
        };

    public static Cell CellOf(byte code) =>
        Character(code) is { } character ? new Cell(character) : new Cell(Cell.Unknown) { Code = code };

    /// <summary>What a byte would do if it came next.</summary>
    public Effect EffectOf(byte code) =>
        code switch
        {
            _ when _definition is not null => Effect.Definition,
            (>= 0x20 and < CursorOff) or (>= UserCharacter and < SetPosition) => Effect.Character,
            >= SetPosition and < AllDark => Effect.Position,
            >= DefineCharacter => Effect.Definition,
            _ => Effect.Setting,
        };

    /// <summary>Carries out a byte. Gives its meaning in words, except for a character.</summary>
    public string Write(byte code)
    {
        int low = code & 15;
        switch (EffectOf(code))
        {
            case Effect.Definition:
                return Define(code);
            case Effect.Character:
                _codes[Position] = code;
                Advance();
                return "";
            case Effect.Position:
                Position = low;
                return $"digit {low + 1}";
        }

        switch (code)
        {
            case < SetDuty:
                return $"{_digits = 9 + low} digits";
            case < CursorOn:
                return $"duty {_duty = DutySixteenths[low - SetDuty]}/16";
            case < UserCharacter:
                _cursors = code < CursorOff ? _cursors | (1 << low) : _cursors & ~(1 << low);
                return $"cursor {(code < CursorOff ? "on" : "off")} at digit {low + 1}";
            case <= AllLit:
                _mode = code;
                return code switch
                {
                    Normal => "normal display",
                    AllLit => "all lit",
                    _ => "all dark",
                };
            case <= IncrementOn:
                _increments = code == IncrementOn;
                return $"auto-increment {(_increments ? "on" : "off")}";
            case <= 0xF7:
                return $"{(code == 0xF6 ? 128 : 256)} cycles a digit";
            default:
                return $"P0={code & 1} P1={(code >> 1) & 1}";
        }
    }

    /// <summary>Counts a byte that could not be read as what it most likely was: a column of a definition, or else a character.</summary>
    public void Skip()
    {
        if (_definition is null)
            Advance();
        else
            Define(0);
    }

    /// <summary>The stored text and user characters, and a way to put them back.</summary>
    public Action Save()
    {
        (byte[] codes, ulong?[] patterns) = ([.. _codes], [.. _patterns]);
        return () =>
        {
            codes.CopyTo(_codes, 0);
            patterns.CopyTo(_patterns, 0);
        };
    }

    public Screen Show(Screen screen) =>
        screen with
        {
            Cells =
            [
                .. _codes.Select(
                    (code, place) =>
                        place >= _digits
                            ? Cell.Blank
                            : CellOf(code) with
                            {
                                Pattern = (code & 0xF0) == UserCharacter ? _patterns[code & 15] : null,
                                Style = ((_cursors >> place) & 1) != 0 ? CellStyle.Cursor : CellStyle.None,
                            }
                ),
            ],
            Brightness = _mode is Normal or AllLit ? (double)_duty / DutySixteenths[^1] : 0,
            IsAllLit = _mode == AllLit,
        };

    private void Advance() =>
        Position =
            !_increments ? Position
            : Position + 1 >= _digits ? 0
            : Position + 1;

    private string Define(byte code)
    {
        (_definition ??= []).Add(code);
        int count = _definition.Count;
        if (count == 7)
        {
            // Bit 7 of a column is its top row.
            ulong pattern = 0;
            for (int dot = 0; dot < 35; dot++)
                pattern |= (ulong)((_definition[2 + (dot / 7)] >> (7 - (dot % 7))) & 1) << dot;
            (_patterns[_definition[1] & 15], _definition) = (pattern, null);
        }

        return count switch
        {
            1 => "define",
            2 => $"slot {code & 15}",
            _ => $"column {code:X2}",
        };
    }
}
