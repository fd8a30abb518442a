using static PanelScope.Decoders.M66004Command;

namespace PanelScope.Decoders;

/// <summary>
/// Weighs whether some bytes were written for an M66004. The chip takes any byte, so this goes by what a driver of
/// 16 cells must do: it says where its text goes, by a position or a set-up, and the text fits there.
/// </summary>
internal sealed class M66004Evidence
{
    /// <summary>What a line that fills the display from its first cell weighs. A shorter text weighs 1.</summary>
    public const int FullLineWeight = 2;

    // The LED strips and converters whose commands look like a position send three bytes after it at most.
    private const int MinTextLength = 4;

    // The filler that a master sends while it reads is one byte over and over.
    private const int MinDistinctCharacters = 3;

    // The rest may be user characters, such as arrows.
    private const double MinAsciiShare = 0.75;

    // One kind of setting proves nothing: the line ends of plain text would set the duty.
    private const int MinSetUpKinds = 2;
    private const int MaxSetUpWeight = 2;

    private const byte AllDigits = SetDigits + M66004.Cells - FewestDigits;
    private const int DefinitionOperands = M66004.DefinitionLength - 1;

    // The characters since the last command, and how their place is known.
    private readonly List<byte> _line = [];
    private Anchor _anchor = Anchor.Unseen;
    private int _firstCell;

    // The kinds of setting since the last character or foreign byte.
    private readonly HashSet<SettingKind> _settings = [];
    private int _setUpWeight;
    private int _lineWeight;
    private int _operandsToCome;
    private bool _isSelectForeign;

    private int _placedBytes;
    private int _unplacedTextBytes;
    private int _foreignBytes;

    private enum Anchor
    {
        /// <summary>Nothing said where the text goes.</summary>
        None,

        /// <summary>The start of the capture, or damage, may have hidden what said so.</summary>
        Unseen,
        Position,
        SetUp,
    }

    private enum SettingKind
    {
        Digits,
        Duty,
        Mode,
        Increment,
        DigitTime,
    }

    /// <summary>How much speaks for the chip: its set-up, and each text that fits where it was put.</summary>
    public int Weight => _setUpWeight + _lineWeight;

    /// <summary>Whether there is a placed text or a whole set-up. Two settings alone can come by chance.</summary>
    public bool HasFrame => _lineWeight > 0 || HasWholeSetUp;

    /// <summary>Whether text went to the first cell. A driver soon does that; another chip's command may not.</summary>
    public bool HasTextAtFirstCell { get; private set; }

    /// <summary>Of the bytes that speak for or against the chip, the share in a set-up or a placed text.</summary>
    public double PlacedShare => ShareOf(_placedBytes);

    /// <summary>The same, but with the text that has no place. A driver may rely on the position to wrap.</summary>
    public double TextShare => ShareOf(_placedBytes + _unplacedTextBytes);

    /// <summary>Whether there is a display's worth of text that nothing gave a place.</summary>
    public bool HasUnplacedLine => _unplacedTextBytes >= M66004.Cells;

    private bool HasWholeSetUp => _setUpWeight == MaxSetUpWeight;

    private bool FillsWholeLines => _line.Count % M66004.Cells == 0;

    private bool HasBlank => _line.Contains((byte)' ');

    public void BeginSelect() => _isSelectForeign = false;

    public void Add(byte code)
    {
        if (_isSelectForeign)
            _foreignBytes++;
        else if (_operandsToCome > 0)
            AddOperand(code);
        else
            AddCode(code);
    }

    /// <summary>Notes that bytes were lost, or that they end here.</summary>
    public void AddGap()
    {
        EndLine(Anchor.Unseen, isCut: true);
        _operandsToCome = 0;
    }

    private static bool IsAscii(byte code) => code is >= FirstCharacter and < CursorOff;

    private static SettingKind? KindOf(byte setting) =>
        setting switch
        {
            AllDigits => SettingKind.Digits,
            >= SetDuty and < CursorOn => SettingKind.Duty,
            >= AllDark and < IncrementOff => SettingKind.Mode,
            IncrementOff or IncrementOn => SettingKind.Increment,
            ShortDigitTime or LongDigitTime => SettingKind.DigitTime,
            _ => null,
        };

    private double ShareOf(int bytes) => (double)bytes / Math.Max(1, _placedBytes + _unplacedTextBytes + _foreignBytes);

    private void AddCode(byte code)
    {
        switch (M66004.EffectOfFirst(code))
        {
            case M66004.Effect.Character:
                _line.Add(code);
                _settings.Clear();
                break;
            case M66004.Effect.Position:
                AddPosition(Operand(code));
                break;
            case M66004.Effect.Definition:
                EndLineAtCommand();
                _operandsToCome = DefinitionOperands;
                break;
            case M66004.Effect.Setting when code < AllDigits:
                // This would switch off some of the 16 cells. Memories and radios begin most commands so.
                AddForeign();
                break;
            default:
                AddSetting(code);
                break;
        }
    }

    private void AddOperand(byte code)
    {
        // An idle line reads FF FF, which would define a character in a slot with stray high bits.
        bool isSlot = _operandsToCome == DefinitionOperands;
        _operandsToCome--;
        if (isSlot && code >= M66004.UserCharacterSlots)
            AddForeign();
    }

    /// <summary>A foreign byte begins some other chip's command, which lasts to the end of the select.</summary>
    private void AddForeign()
    {
        EndLine(Anchor.None);
        _settings.Clear();
        _operandsToCome = 0;
        _isSelectForeign = true;
        _foreignBytes++;
    }

    private void AddPosition(int cell)
    {
        // Some drivers set the position before every character.
        bool continuesLine = _anchor == Anchor.Position && _line.Count > 0 && cell == _firstCell + _line.Count;
        if (continuesLine)
            return;

        EndLine(Anchor.Position);
        _firstCell = cell;
    }

    private void AddSetting(byte code)
    {
        EndLineAtCommand();
        if (KindOf(code) is { } kind)
            _settings.Add(kind);
        if (_settings.Count < MinSetUpKinds)
            return;

        _placedBytes++;
        _setUpWeight = Math.Max(_setUpWeight, Math.Min(_settings.Count - 1, MaxSetUpWeight));
        if (_anchor != Anchor.Position)
            _anchor = Anchor.SetUp;
    }

    /// <summary>A command between a position and its text leaves the position as it is.</summary>
    private void EndLineAtCommand()
    {
        if (_line.Count > 0)
            EndLine(Anchor.None);
    }

    private void EndLine(Anchor nextAnchor, bool isCut = false)
    {
        if (_line.Count > 0)
            WeighLine(isCut);

        _line.Clear();
        _anchor = nextAnchor;
        _firstCell = 0;
    }

    private void WeighLine(bool isCut)
    {
        if (HasPlace(isCut) && IsLegible())
        {
            _placedBytes += _line.Count;
            int weight = WeightOfPlacedLine();
            _lineWeight += weight;
            HasTextAtFirstCell |= weight > 0 && _firstCell == 0;
            return;
        }

        // The rest of a line whose start was lost speaks neither for nor against the chip.
        if (_anchor == Anchor.Unseen && _line.Count < M66004.Cells)
            return;

        // A driver that relies on the position to wrap must write whole lines.
        bool mayWrap = _anchor == Anchor.Unseen || isCut || FillsWholeLines;
        if (mayWrap && IsText())
            _unplacedTextBytes += _line.Count;
        else
            _foreignBytes += _line.Count;
    }

    private bool HasPlace(bool isCut) =>
        _anchor switch
        {
            Anchor.Position when _firstCell + _line.Count <= M66004.Cells => true,
            Anchor.Position => _firstCell == 0 && FillsWholeLines && IsText(),
            Anchor.SetUp => _line.Count <= M66004.Cells || FillsWholeLines || isCut,
            _ => HasWholeSetUp && (FillsWholeLines || isCut) && IsText(),
        };

    private int WeightOfPlacedLine()
    {
        bool isFull = _firstCell == 0 && _line.Count == M66004.Cells;
        if (isFull && (IsText() || HasBlank))
            return FullLineWeight;
        return IsText() ? 1 : 0;
    }

    /// <summary>
    /// Other text that is read one bit late is all positions and katakana, but has no blanks. Real katakana have them.
    /// </summary>
    private bool IsLegible() => HasBlank || _line.Share(IsAscii) >= MinAsciiShare;

    private bool IsText()
    {
        if (_line.Count < MinTextLength || !IsAscii(_line[0]))
            return false;

        bool isVaried = HasBlank || _line.Distinct().Count() >= MinDistinctCharacters;
        return isVaried && _line.Share(IsAscii) >= MinAsciiShare;
    }
}
