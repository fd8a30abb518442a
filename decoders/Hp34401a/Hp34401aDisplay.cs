using static PanelScope.Decoders.Hp34401aProtocol;

namespace PanelScope.Decoders;

/// <summary>What the 34401A's display shows, and the ways in which it changes.</summary>
internal sealed class Hp34401aDisplay
{
    // Nobody has measured the low setting. This only draws it dimmer.
    private const double LowBrightness = 0.5;
    private const double NormalBrightness = 1;

    private static readonly ulong ShiftFlag = Annunciators.Flags(["SHIFT"]);

    private ulong _flagsFromCpu;

    // SHIFT never comes over the wire: the panel keeps it by itself.
    private bool _isShifted;

    public Screen Screen { get; private set; } = new();

    public void ShowText(ReadOnlySpan<AlignedByte> text)
    {
        var writer = new CellWriter();
        foreach (AlignedByte next in text)
            Write(writer, next.Si);
        Screen = Screen with { Cells = writer.ToCells(Hp34401a.Cells), Text = writer.Text };
    }

    /// <summary>Blanks the text, if there has been one.</summary>
    public void Clear()
    {
        if (Screen.Cells.Count > 0)
            ShowText([]);
    }

    public void SetAnnunciators(ulong flags)
    {
        _flagsFromCpu = flags;
        ShowAnnunciators();
    }

    public void SetBrightness(bool isLow) =>
        Screen = Screen with { Brightness = isLow ? LowBrightness : NormalBrightness };

    /// <summary>Blinks one more cell, until the next text.</summary>
    public void BlinkCell(int place)
    {
        Cell[] cells = [.. Screen.Cells];
        if (place < cells.Length)
            cells[place] = cells[place] with { Style = cells[place].Style | CellStyle.Blinking };
        Screen = Screen with { Cells = cells };
    }

    /// <summary>The Shift key toggles SHIFT, and any other key clears it.</summary>
    public void TrackShift(bool isShiftKey)
    {
        bool wasShifted = _isShifted;
        _isShifted = isShiftKey && !wasShifted;
        if (_isShifted != wasShifted)
            ShowAnnunciators();
    }

    private static void Write(CellWriter writer, byte code)
    {
        switch (code)
        {
            case Period:
                writer.Add('.');
                break;
            case Comma:
                writer.Add(',');
                break;
            case Colon:
                writer.Add(':');
                break;
            case BlinkingColon:
                writer.Add(':');
                writer.StyleLast(CellStyle.Blinking);
                break;
            case NoEffect:
                break;
            default:
                writer.AddAscii(code);
                break;
        }
    }

    private void ShowAnnunciators()
    {
        ulong flags = _isShifted ? _flagsFromCpu | ShiftFlag : _flagsFromCpu;
        Screen = Screen with { Indicators = Annunciators.Lit(flags) };
    }
}
