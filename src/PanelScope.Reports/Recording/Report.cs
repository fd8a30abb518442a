namespace PanelScope.Reports;

/// <summary>All that a write-up says. It follows a pass in bounded memory, and counts what it left out.</summary>
internal sealed class Report : DecodeSink
{
    // Each entry is an element of the page, so these bound the work of the browser.
    private const int MaxEntries = 5000;
    private const int MaxLaterFaults = 200;

    private readonly ThinnedReadings _readings = new();

    // Rows and pixels can be animated, so their screens are thinned apart from the rest, and join it in the end.
    private readonly ThinnedScreens? _glassScreens;

    // The first stack that has a panel, or -1. A report draws only that one.
    private readonly int _drawnStack;
    private int _markerCount;
    private long _entriesLeftOut;
    private long _fullAt;
    private ScreenEntry? _lastScreenLeftOut;

    public Report(Capture capture, IReadOnlyList<DecoderStack> stacks, long from)
    {
        Capture = capture;
        Stacks = stacks;
        From = Math.Max(from, capture.FirstSample);
        Rate = capture.RequireSampleRate();

        DecodeSink timeline = TimelineOrder.Before(MarkerSink.Before(this, capture, from), stacks);
        List<DecodeSink> sinks = [new SettledScreens(timeline, Rate), Wave];
        _drawnStack = stacks.ToList().FindIndex(stack => stack.Top.Instrument is not null);
        if (_drawnStack >= 0)
        {
            DecoderStack panel = stacks[_drawnStack];
            Layout = panel.Layout;
            if (GlassSize.ComesFromScreens(Layout!))
                _glassScreens = new ThinnedScreens();
            sinks.Add(new StackFilter(new ReadingSink(panel.Top.Instrument!, Rate, AddReading), _drawnStack));
        }

        Sink = new CompositeSink([.. sinks]);
    }

    /// <summary>What a pass must feed to fill the report.</summary>
    public DecodeSink Sink { get; }

    public Capture Capture { get; }

    public IReadOnlyList<DecoderStack> Stacks { get; }

    /// <summary>Null for a plain bus.</summary>
    public PanelLayout? Layout { get; }

    public long Rate { get; }

    public long From { get; }

    public long To { get; private set; }

    public WaveRecorder Wave { get; } = new();

    public List<TimelineEntry> Entries { get; } = [];

    public IEnumerable<Screen> Screens => Entries.OfType<ScreenEntry>().Select(entry => entry.Screen);

    public IReadOnlyList<Reading> Readings => _readings.Kept;

    public string Title
    {
        get => field ?? $"{BusName}: {FileName}";
        init;
    }

    /// <summary>The writer's own Markdown.</summary>
    public string? Notes { get; init; }

    /// <summary>Where the notes came from, for messages.</summary>
    public string? NotesFile { get; init; }

    /// <summary>The command that makes this report again, if one did.</summary>
    public string? Command { get; set; }

    /// <summary>Set if the file could be read only in part.</summary>
    public string? Damage { get; set; }

    /// <summary><see cref="Damage"/> without the file's folder, since a report is made to be shared.</summary>
    public string? DamageNote => Damage?.Replace(Capture.Name, FileName, StringComparison.Ordinal);

    public string FileName => Path.GetFileName(Path.TrimEndingDirectorySeparator(Capture.Name));

    private string BusName => Stacks.Count > 0 ? Stacks[0].Top.Name : "Unknown bus";

    public double Seconds(long sample) => (double)sample / Rate;

    public string Time(long sample) => Markup.Invariant($"{Seconds(sample):0.000000} s");

    /// <summary>An entry in one line, after the number of its stack if there are several.</summary>
    public string Describe(TimelineEntry entry) =>
        Stacks.Count > 1 && !entry.IsMarker ? $"#{entry.Stack} {entry.Summary}" : entry.Summary;

    /// <summary>A note for each part of the capture that the report lacks.</summary>
    public IEnumerable<string> LeftOut()
    {
        if (DamageNote is { } damage)
            yield return damage;

        if (_entriesLeftOut > 0)
        {
            string screens = _glassScreens is null ? "the last screen" : "the screens";
            yield return $"After {Time(_fullAt)} the timeline keeps only some faults and {screens}: "
                + $"{_entriesLeftOut} entries are left out. Use {Term.From} and {Term.To} to see them.";
        }

        if (_glassScreens is { Spacing: > 0 } thinned)
        {
            string spacing = Units.Time(Seconds(thinned.Spacing));
            yield return $"The page has {thinned.Count} of the {thinned.Seen} screens: the first, the last, and one "
                + $"for every {spacing}. None that stood for that long is left out. "
                + $"Use {Term.From} and {Term.To} to see the rest.";
        }

        if (_readings.Stride > 1)
        {
            yield return $"The plot has one in {_readings.Stride} of the {_readings.Seen} readings; "
                + "the rest are left out.";
        }

        if (Wave.WholeUntil is { } until)
            yield return $"After {Time(until)} the waveform is left out, except around the first faults.";
    }

    public List<ScreenEntry> KeyScreens(int count)
    {
        List<ScreenEntry> screens = [.. Entries.OfType<ScreenEntry>()];
        return _glassScreens is null
            ? KeyScreenPicker.Pick(screens, count)
            : KeyPicturePicker.Pick(screens, count, To, Rate);
    }

    public override void OnStandingScreen(ScreenEntry entry) => OnEntry(entry);

    public override void OnEntry(TimelineEntry entry)
    {
        if (entry is ScreenEntry && entry.Stack != _drawnStack)
            entry = InWords(entry);
        if (entry is ScreenEntry shown && _glassScreens is not null)
        {
            _glassScreens.Add(shown, Entries.Count);
            return;
        }

        // Markers are few, and say where the user wants to look. All are kept, and they take no room from the rest.
        if (entry.IsMarker)
            _markerCount++;
        int room = entry is FaultEntry ? MaxEntries + MaxLaterFaults : MaxEntries;
        if (entry.IsMarker || Entries.Count - _markerCount < room)
        {
            Entries.Add(entry);
            if (!entry.IsMarker && Entries.Count - _markerCount == MaxEntries)
                _fullAt = entry.Start;
            return;
        }

        _entriesLeftOut++;
        if (entry is ScreenEntry screen)
            _lastScreenLeftOut = screen;
    }

    public override void OnEnd(long end)
    {
        To = Math.Max(From + 1, end);
        _glassScreens?.InsertInto(Entries);
        if (_lastScreenLeftOut is not { } lastScreen)
            return;

        int before = Entries.FindLastIndex(entry => entry.Start <= lastScreen.Start);
        Entries.Insert(before + 1, lastScreen);
        _entriesLeftOut--;
    }

    // A plot cannot show that a point is in doubt, so it has only those that are not.
    private void AddReading(Reading reading)
    {
        if (!reading.IsSuspect)
            _readings.Add(reading);
    }

    /// <summary>Another panel's screen, as an entry that is listed and not drawn.</summary>
    private static EventEntry InWords(TimelineEntry screen) =>
        new(screen.Kind, screen.Summary)
        {
            Stack = screen.Stack,
            Start = screen.Start,
            End = screen.End,
        };
}
