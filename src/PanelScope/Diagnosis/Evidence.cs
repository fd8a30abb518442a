namespace PanelScope;

/// <summary>Counts what a pass shows, in fixed memory. The rules draw the conclusions.</summary>
internal sealed class Evidence(DecoderStack stack, long rate) : DecodeSink
{
    private static readonly string[] ErrorWords =
    [
        "ERROR",
        "ERRORS",
        "ERR",
        "FAIL",
        "FAILS",
        "FAILED",
        "FAILURE",
        "FAULT",
    ];

    private readonly Dictionary<string, long> _pressedAt = [];
    private (string Key, Tally Presses) _run = ("", new Tally());
    private Screen? _screen;

    public DecoderStack Stack => stack;

    public long Rate => rate;

    public long End { get; private set; }

    /// <summary>Exchanges, or the words of a plain bus.</summary>
    public long Frames { get; private set; }

    public Tally Whole { get; } = new();

    public Tally Answered { get; } = new();

    /// <summary>Exchanges by who spoke, as far as that side's line was probed.</summary>
    public Tally[] Spoken { get; } = [new(), new()];

    /// <summary>Unanswered exchanges by who spoke.</summary>
    public Tally[] Ignored { get; } = [new(), new()];

    public Tally Unheard { get; } = new();

    public Tally Texts { get; } = new();

    public Tally ErrorTexts { get; } = new();

    public Tally ErrorIndicators { get; } = new();

    public Dictionary<string, Tally> Faults { get; } = [];

    public Dictionary<string, Tally> Events { get; } = [];

    public ScreenEntry? LastScreen { get; private set; }

    /// <summary>The longest that a key was down.</summary>
    public (string Key, long Start, long Samples, bool WasReleased) LongestHold { get; private set; }

    /// <summary>The most presses of one key with no release or other key between.</summary>
    public (string Key, Tally Presses) LongestRun { get; private set; } = ("", new Tally());

    public string Time(long samples) => Units.Time((double)samples / rate);

    public override void OnExchange(Exchange exchange)
    {
        Frames++;
        (exchange.IsAnswerOnly ? Unheard : Spoken[(int)exchange.Speaker]).Add(exchange.Start);
        if (exchange.IsAnswered is { } isAnswered)
            (isAnswered ? Answered : Ignored[(int)exchange.Speaker]).Add(exchange.Start);
        if (!exchange.IsDamaged)
            Whole.Add(exchange.Start);
    }

    public override void OnStandingScreen(ScreenEntry entry) => OnEntry(entry);

    public override void OnEntry(TimelineEntry entry)
    {
        switch (entry)
        {
            case ScreenEntry shown:
                OnScreen(LastScreen = shown);
                break;
            case KeyEntry { Action: not KeyAction.Turn } key:
                OnKey(key);
                break;
            case FaultEntry fault:
                TallyOf(Faults, fault.Code).Add(fault.Start, fault.Message);
                break;
            case EventEntry happened:
                TallyOf(Events, happened.Name).Add(happened.Start, happened.Message);
                break;
            case BurstEntry burst:
                Frames += burst.Words.Count;
                break;
        }
    }

    public override void OnEnd(long end)
    {
        End = end;
        foreach ((string key, long start) in _pressedAt.Where(_ => stack.Top.Instrument is { ReportsKeyRelease: true }))
            NoteHold(key, start, end, wasReleased: false);
    }

    private static Tally TallyOf(Dictionary<string, Tally> tallies, string name) =>
        tallies.GetValueOrDefault(name) ?? (tallies[name] = new Tally());

    // A menu item such as "3: ERROR" and the good news "NO ERRORS" are no error messages.
    private static bool HasErrorWord(string text) =>
        text.TrimStart() is not [_, ':', ..]
        && !text.Contains("NO ERR", StringComparison.OrdinalIgnoreCase)
        && text.ToUpperInvariant().Split([' ', ':', '.', ',', '-', '!']).Any(ErrorWords.Contains);

    private void OnScreen(ScreenEntry entry)
    {
        (Screen? before, Screen screen, Instrument? instrument) = (
            _screen,
            _screen = entry.Screen,
            stack.Top.Instrument
        );
        if (screen.Text is { Length: > 0 } text && text != before?.Text)
        {
            Texts.Add(entry.Start, text);
            if (HasErrorWord(text) || instrument?.IsErrorText(text) == true)
                ErrorTexts.Add(entry.Start, text);
        }

        foreach (string name in instrument?.ErrorIndicators ?? [])
        {
            if (screen.Indicators.Contains(name) && before?.Indicators.Contains(name) != true)
                ErrorIndicators.Add(entry.Start, name);
        }
    }

    private void OnKey(KeyEntry key)
    {
        if (key.Key != _run.Key || key.Action == KeyAction.Release)
            _run = (key.Key, new Tally());
        if (key.Action == KeyAction.Press)
        {
            _pressedAt.TryAdd(key.Key, key.Start);
            _run.Presses.Add(key.Start);
            LongestRun = _run.Presses.Count > LongestRun.Presses.Count ? _run : LongestRun;
        }
        else if (_pressedAt.Remove(key.Key, out long start))
        {
            NoteHold(key.Key, start, key.Start, wasReleased: true);
        }
    }

    private void NoteHold(string key, long start, long end, bool wasReleased) =>
        LongestHold = end - start > LongestHold.Samples ? (key, start, end - start, wasReleased) : LongestHold;
}
