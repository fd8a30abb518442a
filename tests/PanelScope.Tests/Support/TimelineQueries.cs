namespace PanelScope.Tests;

/// <summary>Picks one kind of entry out of a timeline, in a form that is easy to compare.</summary>
internal static class TimelineQueries
{
    public static Screen[] Screens(this IEnumerable<TimelineEntry> entries) =>
        [.. entries.OfType<ScreenEntry>().Select(entry => entry.Screen)];

    /// <summary>Each new text that the display showed, from the first that is not blank.</summary>
    public static string[] Texts(this IEnumerable<TimelineEntry> entries)
    {
        IEnumerable<string> texts = entries.Screens().Select(ScreenReader.Read);
        return Bus.Runs(texts.SkipWhile(text => text.Length == 0));
    }

    public static string[] Faults(this IEnumerable<TimelineEntry> entries) =>
        [.. entries.OfType<FaultEntry>().Select(fault => fault.Code)];

    public static string[] Keys(this IEnumerable<TimelineEntry> entries) =>
        [.. entries.OfType<KeyEntry>().Select(key => key.Summary)];

    public static string[] Events(this IEnumerable<TimelineEntry> entries) =>
        [.. entries.OfType<EventEntry>().Select(entry => entry.Name)];
}
