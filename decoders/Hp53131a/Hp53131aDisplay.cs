using static PanelScope.Decoders.Hp53131aProtocol;

namespace PanelScope.Decoders;

/// <summary>Turns frames of raw segments into screens.</summary>
internal sealed class Hp53131aDisplay
{
    // The extra word of each blinking cell, and EmptyWord for the others.
    private readonly uint[] _blinkingWords = new uint[Cells];
    private uint[] _lastFrame = [];

    public Screen Screen { get; private set; } = new();

    /// <summary>The screen in one line.</summary>
    public string Summary { get; private set; } = "";

    /// <summary>Whether the last frame changed the text, which is the counter's only sign of a new reading.</summary>
    public bool HasNewText { get; private set; }

    public void Refresh(uint[] frame)
    {
        // Most frames only repeat the last one.
        if (frame.AsSpan().SequenceEqual(_lastFrame))
        {
            HasNewText = false;
            return;
        }

        Screen screen = ToScreen(frame);
        HasNewText = screen.Text != Screen.Text;
        Screen = screen;
        Summary = screen.Describe();
        _lastFrame = frame;
    }

    private Screen ToScreen(uint[] frame)
    {
        var cells = new Cell[Cells];
        var indicators = new List<string>();
        for (int cell = 0; cell < Cells; cell++)
        {
            uint word = frame[Array.IndexOf(Order, cell)];
            uint extraWord = ExtraWordOf(frame, cell);

            // In the dark half of a blink, only the extra word still says what the cell holds.
            bool isBlinkedOff = Hp53131aFont.IsBlank(word) && !Hp53131aFont.IsBlank(extraWord);
            if (isBlinkedOff)
                word |= extraWord;

            TrackBlinking(cell, extraWord, isBlinkedOff);
            cells[IndexFromLeft(cell)] = ToCell(word, cell) with { Style = StyleOf(cell, extraWord) };
            AddIndicators(indicators, word, cell);
        }

        DigitOrLetter.Resolve(cells);
        return new Screen { Cells = cells, Indicators = indicators };
    }

    /// <summary>A cell that was once seen blinked off counts as blinking until its extra word changes.</summary>
    private void TrackBlinking(int cell, uint extraWord, bool isBlinkedOff)
    {
        bool isBlinking = isBlinkedOff || _blinkingWords[cell] == extraWord;
        _blinkingWords[cell] = isBlinking ? extraWord : EmptyWord;
    }

    private CellStyle StyleOf(int cell, uint extraWord)
    {
        if (_blinkingWords[cell] != EmptyWord)
            return CellStyle.Blinking;
        return extraWord == EmptyWord ? CellStyle.None : CellStyle.Bright;
    }

    /// <summary>The extra word that repeats a cell, or <see cref="EmptyWord"/> if none does.</summary>
    private static uint ExtraWordOf(uint[] frame, int cell)
    {
        for (int place = 0; place < frame.Length; place++)
        {
            uint word = frame[place];
            if (Order[place] == Extra && !IsFiller(word) && CellOf(word) == cell)
                return word;
        }

        return EmptyWord;
    }

    private static Cell ToCell(uint word, int cell)
    {
        ulong segments = (ulong)Hp53131aFont.SegmentsOf(word);
        CellMarks? knownMarks = cell == UnitCell ? CellMarks.None : Marks[(word & MarkMask) >> FirstMarkBit];
        if (knownMarks is not { } marks)
        {
            uint segmentsAndMark = word & (Hp53131aFont.SegmentMask | MarkMask);
            return new Cell(Cell.Unknown) { Pattern = segments, Code = (int)segmentsAndMark };
        }

        if (Hp53131aFont.CharacterOf(word) is { } character)
            return new Cell(character, marks) { Pattern = segments };
        return new Cell(Cell.Unknown, marks) { Pattern = segments, Code = (int)(word & Hp53131aFont.SegmentMask) };
    }

    private static void AddIndicators(List<string> indicators, uint word, int cell)
    {
        if ((word & LabelBit) != 0)
            indicators.Add(Labels[cell]);
        if (cell != UnitCell)
            return;

        foreach ((uint bit, string name) in UnitLamps)
        {
            if ((word & bit) != 0)
                indicators.Add(name);
        }
    }
}
