namespace PanelScope.Reports;

/// <summary>Picks a few screens to stand for a capture: one of each kind of text, the last, and a spread.</summary>
internal static class KeyScreenPicker
{
    public static List<ScreenEntry> Pick(List<ScreenEntry> screens, int count)
    {
        List<ScreenEntry> settled = [.. Settled(screens).Where(entry => entry.Screen.Text.Length > 0)];
        if (settled.Count == 0)
            return [.. screens.TakeLast(1)];

        List<ScreenEntry> kinds = [.. settled.DistinctBy(KindOfText)];
        ScreenEntry last = settled[^1];
        List<ScreenEntry> bestFirst;
        if (kinds.Count >= count)
            bestFirst = [last, .. Spread(kinds, count)];
        else
            bestFirst = [.. kinds, last, .. Spread(settled, count)];
        return [.. bestFirst.Distinct().Take(count).OrderBy(entry => entry.Start)];
    }

    /// <summary>Texts that differ only in their numbers are of one kind.</summary>
    private static string KindOfText(ScreenEntry entry) => string.Concat(entry.Screen.Text.Where(char.IsLetter));

    /// <summary>Evenly spaced screens, from the first to the last.</summary>
    private static IEnumerable<ScreenEntry> Spread(List<ScreenEntry> screens, int count) =>
        Enumerable.Range(0, count).Select(index => screens[index * (screens.Count - 1) / (count - 1)]);

    /// <summary>
    /// For each text, its last screen before another channel is named. That one has the indicators that followed it.
    /// </summary>
    private static List<ScreenEntry> Settled(List<ScreenEntry> screens)
    {
        var settled = new List<ScreenEntry>();
        foreach (ScreenEntry entry in screens)
        {
            Screen? previous = settled.LastOrDefault()?.Screen;
            if (previous is null || previous.Text != entry.Screen.Text)
                settled.Add(entry);
            else if (previous.Channel is null || previous.Channel == entry.Screen.Channel)
                settled[^1] = entry;
        }

        return settled;
    }
}
