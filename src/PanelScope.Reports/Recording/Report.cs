namespace PanelScope.Reports;

/// <summary>All that a write-up says. It follows a pass in bounded memory, and counts what it had to leave out.</summary>
internal sealed class Report : DecodeSink
{
    private const int MostEntries = 5000;
    private const int MostLaterFaults = 200;
    private const int MostReadings = 10_000;

    private long _entriesLeftOut;
    private long _readingsSeen;
    private int _readingStride = 1;
    private ScreenEntry? _lastScreen;

    public Report(Capture capture, IReadOnlyList<DecoderStack> stacks, long from)
    {
        (Capture, Stacks, From, Rate) = (capture, stacks, from, capture.RequireSampleRate());
        DecoderStack? panel = stacks.FirstOrDefault(stack => stack.Top.Instrument is not null);
        Layout = panel?.Layout;
        Sink = new CompositeSink([
            new SettledScreens(this, Rate),
            Wave,
            .. panel is null ? (DecodeSink[])[] : [new ReadingSink(panel.Top.Instrument!, Rate, AddReading)],
        ]);
    }

    public DecodeSink Sink { get; }

    public Capture Capture { get; }

    public IReadOnlyList<DecoderStack> Stacks { get; }

    public PanelLayout? Layout { get; }

    public long Rate { get; }

    public long From { get; }

    public long To { get; private set; }

    public WaveRecorder Wave { get; } = new();

    public List<TimelineEntry> Entries { get; } = [];

    public List<Reading> Readings { get; } = [];

    public string Title
    {
        get => field ?? $"{(Stacks is [var first, ..] ? first.Top.Name : "Unknown bus")}: {FileName}";
        init;
    }

    /// <summary>The writer's own Markdown.</summary>
    public string? Notes { get; init; }

    /// <summary>The command that makes this report again.</summary>
    public string Command { get; init; } = "";

    /// <summary>Set if the file could be read only in part.</summary>
    public string? Damage { get; set; }

    public string FileName => Path.GetFileName(Path.TrimEndingDirectorySeparator(Capture.Name));

    public string Time(long sample) => Markup.Invariant($"{(double)sample / Rate:0.000000} s");

    public IEnumerable<(string Name, string Value)> Facts() =>
        [
            ("File", $"{FileName} ({Capture.Format})"),
            ("Sample rate", Units.ExactRate(Rate)),
            ("Length", $"{Units.Time((double)(Capture.Samples ?? To) / Rate)}, {Capture.Samples} samples"),
            .. From > 0 || To < Capture.Samples ? [("Shown", $"{Time(From)} to {Time(To)}")] : ((string, string)[])[],
            .. Stacks.Select(stack =>
                (
                    stack.Top.Name,
                    string.Join(
                        ", ",
                        stack.Wiring.Select(wire =>
                            $"{stack.Top.Instrument?.Lines.FirstOrDefault(line => line.Channel == wire.Key)?.Signal ?? wire.Key} on {wire.Value}"
                        )
                    )
                )
            ),
            .. Capture.Notes.Select(note => ("Assumed", note)),
            .. Stacks
                .Where(stack => stack.Top.Instrument is not null)
                .Select(stack =>
                    ("Protocol", $"Worked out by {stack.Top.Instrument!.Credit}. The drawing's layout is our own.")
                ),
        ];

    public IEnumerable<string> LeftOut()
    {
        if (Damage is not null)
            yield return Damage.Replace(Capture.Name, FileName, StringComparison.Ordinal);
        if (_entriesLeftOut > 0)
            yield return $"After {Time(Entries[MostEntries - 1].Start)} the timeline keeps only some faults and the last screen: {_entriesLeftOut} entries are left out. Use --from and --to to see them.";
        if (_readingStride > 1)
            yield return $"The plot has one in {_readingStride} of the {_readingsSeen} readings; the rest are left out.";
        if (Wave.WholeUntil is { } until)
            yield return $"After {Time(until)} the waveform is left out, except around the first faults.";
    }

    /// <summary>Some screens that tell the story: one of each kind of text, spread over the capture, and the last.</summary>
    public List<ScreenEntry> KeyScreens(int most)
    {
        ScreenEntry[] screens = [.. Entries.OfType<ScreenEntry>()];
        ScreenEntry[] settled = [.. Settled(screens).Where(entry => entry.Screen.Text.Length > 0)];
        ScreenEntry[] kinds = [.. settled.DistinctBy(entry => string.Concat(entry.Screen.Text.Where(char.IsLetter)))];
        ScreenEntry[] pool = kinds.Length >= most ? kinds : settled;
        IEnumerable<ScreenEntry> spread = Enumerable
            .Range(0, most)
            .Where(_ => pool.Length > 0)
            .Select(place => pool[place * (pool.Length - 1) / (most - 1)]);
        return
        [
            .. (kinds.Length >= most ? [] : kinds)
                .Concat(settled.TakeLast(1))
                .Concat(spread)
                .Concat(settled.Length == 0 ? screens.TakeLast(1) : [])
                .Distinct()
                .Take(most)
                .OrderBy(entry => entry.Start),
        ];
    }

    public override void OnStandingScreen(ScreenEntry entry) => OnEntry(entry);

    public override void OnEntry(TimelineEntry entry)
    {
        bool isKept = Entries.Count < (entry is FaultEntry ? MostEntries + MostLaterFaults : MostEntries);
        if (isKept)
            Entries.Add(entry);
        else
            (_entriesLeftOut, _lastScreen) = (_entriesLeftOut + 1, entry as ScreenEntry ?? _lastScreen);
    }

    public override void OnEnd(long end)
    {
        To = Math.Max(From + 1, end);
        if (_lastScreen is null)
            return;
        Entries.Insert(Entries.FindLastIndex(entry => entry.Start <= _lastScreen.Start) + 1, _lastScreen);
        _entriesLeftOut--;
    }

    /// <summary>For each text, its last screen before another channel is named. That has the indicators that followed it.</summary>
    private static List<ScreenEntry> Settled(ScreenEntry[] screens)
    {
        var settled = new List<ScreenEntry>();
        foreach (ScreenEntry entry in screens)
        {
            if (settled is not [.., { Screen: var last }] || last.Text != entry.Screen.Text)
                settled.Add(entry);
            else if (last.Channel is null || last.Channel == entry.Screen.Channel)
                settled[^1] = entry;
        }

        return settled;
    }

    private void AddReading(Reading reading)
    {
        if (_readingsSeen++ % _readingStride == 0)
            Readings.Add(reading);
        if (Readings.Count < MostReadings)
            return;
        int place = 0;
        Readings.RemoveAll(_ => place++ % 2 == 1);
        _readingStride *= 2;
    }
}
