namespace PanelScope.Authoring;

/// <summary>Segments draw 0 and O alike, and often 5 and S, so only their neighbours tell them apart.</summary>
public static class DigitOrLetter
{
    /// <summary>Turns each run of zeros that belongs to a word, and not to a number, into letters.</summary>
    public static void Resolve(Cell[] cells) => Resolve(cells, (_, digit) => digit == '0' ? 'O' : null);

    /// <param name="cells">What was read, with digits wherever there was a doubt.</param>
    /// <param name="lookAlike">The letter that a digit at some place may equally be, if there is one.</param>
    internal static void Resolve(Cell[] cells, Func<int, char, char?> lookAlike)
    {
        char? LetterAt(int place) => lookAlike(place, cells[place].Character);

        int start = 0;
        while (start < cells.Length)
        {
            int end = start;
            while (end < cells.Length && LetterAt(end) is not null)
                end++;
            if (IsInWord(cells, start, end) && !IsInNumber(cells, start, end))
            {
                for (int index = start; index < end; index++)
                    cells[index] = cells[index] with { Character = LetterAt(index)!.Value };
            }

            start = end + 1;
        }
    }

    private static bool IsInWord(Cell[] cells, int start, int end)
    {
        Cell left = CellOrBlank(cells, start - 1);
        Cell right = CellOrBlank(cells, end);

        // A mark ends the word on the left. A small letter on the right begins a unit, as in "0mV".
        bool continuesWord = char.IsLetter(left.Character) && left.Marks == CellMarks.None;
        bool beginsWord = char.IsUpper(right.Character);
        return continuesWord || beginsWord;
    }

    private static bool IsInNumber(Cell[] cells, int start, int end)
    {
        Cell left = CellOrBlank(cells, start - 1);
        Cell right = CellOrBlank(cells, end);
        if (char.IsDigit(left.Character) || char.IsDigit(right.Character))
            return true;

        // After a letter, a period or comma is punctuation.
        if (char.IsLetter(left.Character))
            return false;
        return HasDecimalMark(left) || cells[start..end].Any(HasDecimalMark);
    }

    private static bool HasDecimalMark(Cell cell) => cell.Marks is CellMarks.Period or CellMarks.Comma;

    private static Cell CellOrBlank(Cell[] cells, int index) =>
        index >= 0 && index < cells.Length ? cells[index] : Cell.Blank;
}
