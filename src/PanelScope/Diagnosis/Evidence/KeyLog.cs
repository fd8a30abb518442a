namespace PanelScope;

/// <summary>Follows how long keys are held, and how often one is pressed in a row.</summary>
internal sealed class KeyLog
{
    private readonly Dictionary<string, long> _downSince = [];
    private PressRun _run = new("");
    private PressRun? _longestEarlierRun;

    /// <summary>The longest of the holds that came to an end.</summary>
    public KeyHold? LongestEndedHold { get; private set; }

    /// <summary>The most presses of one key in a row, of which the display followed fewer than half.</summary>
    public PressRun? LongestIgnoredRun
    {
        get
        {
            long longestEarlier = _longestEarlierRun?.Presses.Count ?? 0;
            bool isLongest = _run.IsMostlyIgnored && _run.Presses.Count > longestEarlier;
            return isLongest ? _run : _longestEarlierRun;
        }
    }

    /// <summary>Of the keys that are still down at a sample, the one that went down first.</summary>
    public KeyHold? OpenHold(long end) =>
        _downSince.Select(down => new KeyHold(down.Key, down.Value, end - down.Value)).MaxBy(hold => hold.Samples);

    public void Add(KeyEntry key)
    {
        if (key.Action == KeyAction.Turn)
            return;

        if (key.Key != _run.Key || key.Action == KeyAction.Release)
        {
            _longestEarlierRun = LongestIgnoredRun;
            _run = new PressRun(key.Key);
        }

        if (key.Action == KeyAction.Release)
        {
            EndHold(key.Key, key.Start);
            return;
        }

        // A key that goes down again must have come up.
        _downSince[key.Key] = key.Start;
        _run.AddPress(key.Start);
    }

    public void NoteScreenChange() => _run.NoteScreenChange();

    /// <summary>From here on, nothing is known of the keys that were down.</summary>
    public void EndHolds(long sample)
    {
        foreach (string key in _downSince.Keys.ToArray())
            EndHold(key, sample);
    }

    private void EndHold(string key, long end)
    {
        if (!_downSince.TryGetValue(key, out long start))
            return;
        _downSince.Remove(key);
        if (LongestEndedHold is null || end - start > LongestEndedHold.Samples)
            LongestEndedHold = new KeyHold(key, start, end - start);
    }
}

internal sealed record KeyHold(string Key, long Start, long Samples);

/// <summary>Presses of one key, with no release and no other key between them.</summary>
internal sealed class PressRun(string key)
{
    private long _followed;
    private bool _awaitsScreen;

    public string Key => key;

    public Tally Presses { get; } = new();

    public bool IsMostlyIgnored => 2 * _followed < Presses.Count;

    public void AddPress(long sample)
    {
        Presses.Add(sample);
        _awaitsScreen = true;
    }

    public void NoteScreenChange()
    {
        if (_awaitsScreen)
            _followed++;
        _awaitsScreen = false;
    }
}
