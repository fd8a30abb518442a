using System.Buffers.Binary;
using static PanelScope.Decoders.Hp34970aProtocol;

namespace PanelScope.Decoders;

/// <summary>What the 34970A's display shows, and how each command changes it.</summary>
internal sealed class Hp34970aDisplay
{
    // An indicator stays dimmed while it is off, and so comes back on dimmed.
    private ulong _dimmedIndicators;

    public Screen Screen { get; private set; } = new();

    /// <summary>F1 to F4 as one word, with any bits that have no name.</summary>
    public ulong LitIndicators { get; private set; }

    /// <summary>Whether nothing is lit.</summary>
    public bool IsBlank =>
        Screen is { Text: "", Channel: null or "", Indicators.Count: 0 }
        && !Screen.Cells.Any(cell => cell.Style.HasFlag(CellStyle.Cursor));

    /// <summary>Forgets everything, as a panel that starts does.</summary>
    public void Reset()
    {
        LitIndicators = 0;
        _dimmedIndicators = 0;
        if (!IsBlank)
            Screen = new Screen { Cells = new CellWriter().ToCells(Hp34970a.Cells) };
    }

    /// <summary>Carries out a command whose data has the right length.</summary>
    public void Apply(Command command, byte[] data)
    {
        switch (command)
        {
            case Command.Text:
                CellWriter text = LayOut(data);
                Screen = Screen with { Cells = text.ToCells(Hp34970a.Cells), Text = text.Text };
                break;
            case Command.Channel:
                Screen = Screen with { Channel = LayOut(data).Text };
                break;
            case Command.Cursor:
                MoveCursor(data[0]);
                break;
            case Command.Indicators:
                LitIndicators = BinaryPrimitives.ReadUInt32BigEndian(data);
                ShowIndicators();
                break;
            case Command.ClearIndicator:
                LitIndicators &= ~FlagOf(data[0]);
                ShowIndicators();
                break;
            case Command.DimIndicator:
                _dimmedIndicators |= FlagOf(data[0]);
                ShowIndicators();
                break;
            case Command.BrightenIndicator:
                _dimmedIndicators &= ~FlagOf(data[0]);
                ShowIndicators();
                break;
        }
    }

    private static CellWriter LayOut(ReadOnlySpan<byte> text)
    {
        var writer = new CellWriter();
        foreach (byte code in text)
        {
            if (code == Tab)
                writer.Style ^= CellStyle.Dimmed;
            else
                writer.AddAscii(code);
        }

        return writer;
    }

    private static ulong FlagOf(byte argument) => IndicatorBit(argument) is int bit ? 1UL << bit : 0;

    private void MoveCursor(int cursorPlace)
    {
        Cell[] cells = [.. Screen.Cells];
        for (int place = 0; place < cells.Length; place++)
        {
            CellStyle style = cells[place].Style & ~CellStyle.Cursor;
            if (place == cursorPlace)
                style |= CellStyle.Cursor;
            cells[place] = cells[place] with { Style = style };
        }

        Screen = Screen with { Cells = cells };
    }

    private void ShowIndicators()
    {
        string[] lit = Indicators.Lit(LitIndicators);
        string[] dimmed = Indicators.Lit(LitIndicators & _dimmedIndicators);
        Screen = Screen with { Indicators = lit, DimmedIndicators = dimmed };
    }
}
