namespace PanelScope;

/// <summary>Follows what the display shows: texts, error messages, and the times when it is dark.</summary>
internal sealed class ScreenLog(Instrument? instrument)
{
    private static readonly char[] WordSeparators = [' ', ':', '.', ',', '-', '!'];

    // csharpier-ignore
    private static readonly string[] ErrorWords =
    [
        "ERROR", "ERRORS", "ERR", "FAIL", "FAILS", "FAILED", "FAILURE", "FAULT",
    ];

    private string _text = "";

    /// <summary>The screen that stands now.</summary>
    public Screen? Current { get; private set; }

    /// <summary>The changes to a picture, or to a text that can be read.</summary>
    public Tally Texts { get; } = new();

    /// <summary>The changes to a text of mostly unknown characters, since the last one that could be read.</summary>
    public Tally UnreadableTexts { get; private set; } = new();

    public Tally ErrorTexts { get; } = new();

    public Tally ErrorIndicators { get; } = new();

    /// <summary>Since when no text can be seen; null if some can.</summary>
    public long? DarkSince { get; private set; }

    /// <summary>The most samples that the display was dark between two texts.</summary>
    public long LongestBlink { get; private set; }

    public void Add(ScreenEntry entry)
    {
        Screen screen = entry.Screen;
        string text = screen.Pixels?.ToString() ?? screen.Text.Trim('\n').Replace("\n", " / ");
        bool isDark = screen.Brightness == 0 || screen is { IsBlank: true, IsAllLit: false, HasUnwritten: false };
        NoteDarkness(entry.Start, isDark);
        NoteErrorIndicators(entry);
        if (!screen.IsBlank && text != _text)
            NoteText(entry, text);

        _text = text;
        Current = screen;
    }

    private static bool IsMostlyUnknown(Screen screen)
    {
        int unknown = screen.Cells.Count(cell => cell is { Character: Cell.Unknown, IsUserCharacter: false });
        if (unknown == 0)
            return false;
        int lit = screen.Cells.Count(cell => cell.Character is not (' ' or Cell.Unwritten));
        return unknown > lit - unknown;
    }

    private static bool HasErrorWord(string text)
    {
        bool isMenuItem = text.TrimStart() is [_, ':', ..]; // Such as "3: ERROR".
        bool isGoodNews = text.Contains("NO ERR", StringComparison.OrdinalIgnoreCase);
        return !isMenuItem && !isGoodNews && text.ToUpperInvariant().Split(WordSeparators).Any(ErrorWords.Contains);
    }

    private void NoteDarkness(long sample, bool isDark)
    {
        if (isDark)
        {
            DarkSince ??= sample;
            return;
        }

        if (DarkSince is { } since && !Texts.IsEmpty && Texts.First < since)
            LongestBlink = Math.Max(LongestBlink, sample - since);
        DarkSince = null;
    }

    private void NoteText(ScreenEntry entry, string text)
    {
        if (IsMostlyUnknown(entry.Screen))
        {
            UnreadableTexts.Add(entry.Start, text);
            return;
        }

        if (!UnreadableTexts.IsEmpty)
            UnreadableTexts = new Tally();
        Texts.Add(entry.Start, text);
        if (HasErrorWord(text) || instrument?.IsErrorText(text) == true)
            ErrorTexts.Add(entry.Start, text);
    }

    private void NoteErrorIndicators(ScreenEntry entry)
    {
        foreach (string name in instrument?.ErrorIndicators ?? [])
        {
            bool wasLit = Current?.Indicators.Contains(name) == true;
            if (!wasLit && entry.Screen.Indicators.Contains(name))
                ErrorIndicators.Add(entry.Start, name);
        }
    }
}
