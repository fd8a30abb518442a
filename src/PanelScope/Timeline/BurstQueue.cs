namespace PanelScope;

/// <summary>
/// Gathers one stack's words into bursts. A burst that is still open holds back whatever came after its first word.
/// </summary>
internal sealed class BurstQueue(int stack, Action<TimelineEntry> release)
{
    // As many as one line of a terminal can show.
    private const int MostWords = 16;

    // A pause as long as this many words ends a burst.
    private const int PauseInWords = 4;

    private readonly List<TimelineEntry> _held = [];
    private readonly Dictionary<string, List<byte[]>> _openWordsOfLine = [];

    public void AddWord(string line, long start, long end, ReadOnlySpan<byte> word)
    {
        int place = _held.FindLastIndex(entry => entry is BurstEntry burst && burst.Line == line);
        if (place < 0 || !IsOpen(_held[place], start))
        {
            place = _held.Count;
            _openWordsOfLine[line] = [];
            _held.Add(new BurstEntry(line, _openWordsOfLine[line]) { Stack = stack, Start = start });
        }

        _openWordsOfLine[line].Add(word.ToArray());
        _held[place] = _held[place] with { End = end };
        ReleaseClosed(start);
    }

    public void Add(TimelineEntry entry)
    {
        _held.Add(entry);
        ReleaseClosed(entry.Start);
    }

    public void ReleaseAll() => ReleaseClosed(long.MaxValue);

    private static bool IsOpen(TimelineEntry entry, long now)
    {
        if (entry is not BurstEntry { Words.Count: < MostWords } burst)
            return false;
        long longestPause = PauseInWords * (burst.End - burst.Start) / burst.Words.Count;
        return now - burst.End <= longestPause;
    }

    private void ReleaseClosed(long now)
    {
        while (_held.Count > 0 && !IsOpen(_held[0], now))
        {
            release(_held[0]);
            _held.RemoveAt(0);
        }
    }
}
