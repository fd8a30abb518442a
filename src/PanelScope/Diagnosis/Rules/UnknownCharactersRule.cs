namespace PanelScope;

/// <summary>Whole frames can still carry nonsense, which is not the text that a healthy bus is known by.</summary>
internal static class UnknownCharactersRule
{
    // After real text, a screen or two of symbols may be a pattern that the firmware draws.
    private const int MinAfterText = 3;

    public static Finding? Find(Evidence evidence)
    {
        Tally unreadable = evidence.Screens.UnreadableTexts;
        bool hadText = !evidence.Screens.Texts.IsEmpty;
        if (unreadable.IsEmpty || (hadText && unreadable.Count < MinAfterText))
            return null;

        return new Finding(
            FindingCode.UnknownCharacters,
            Severity.Warning,
            hadText ? "The text turns into unknown characters." : "No text arrives, only unknown characters.",
            $"Seen {unreadable.When(evidence.Rate)}, beginning with \"{unreadable.Example}\".",
            "Check that the data line is the right one, and the right way up. If so, suspect the CPU's ROM or RAM."
        )
        {
            RulesOutGood = true,
        }.Covering(unreadable);
    }
}
