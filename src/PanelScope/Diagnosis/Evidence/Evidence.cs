namespace PanelScope;

/// <summary>Hands what a pass shows to the logs, which count in fixed memory. The rules draw the conclusions.</summary>
internal sealed class Evidence : DecodeSink
{
    private readonly List<ChipFinding> _chipFindings = [];

    public Evidence(Capture capture, DecoderStack stack, Survey? survey)
    {
        Capture = capture;
        Stack = stack;
        Survey = survey;
        Rate = capture.RequireSampleRate();
        Lines = new WiredLines(capture, stack);
        Screens = new ScreenLog(Instrument);
        Faults = new FaultLog(Rate);
        Power = new PowerLog(Rate);
    }

    /// <summary>The first of each code, of those that the capture bears out.</summary>
    public IReadOnlyList<ChipFinding> ChipFindings => _chipFindings;

    public Capture Capture { get; }

    public DecoderStack Stack { get; }

    /// <summary>What detection saw of every channel, if it ran.</summary>
    public Survey? Survey { get; }

    /// <summary>Null for a bus with no panel on top.</summary>
    public Instrument? Instrument => Stack.Top.Instrument;

    public long Rate { get; }

    public WiredLines Lines { get; }

    public TrafficLog Traffic { get; } = new();

    public ScreenLog Screens { get; }

    public KeyLog Keys { get; } = new();

    public FaultLog Faults { get; }

    public PowerLog Power { get; }

    /// <summary>The sample at which the pass ended.</summary>
    public long End { get; private set; }

    /// <summary>The last sample at which the instrument was meant to run: not shut down, and with its supply.</summary>
    public long RunningEnd => Power.StoppedAt ?? End;

    /// <summary>Whether the capture goes on after the pass, so that what stands at its end may yet change.</summary>
    public bool EndsEarly => End < Capture.Samples;

    /// <summary>Whether the pass covers only a part of the capture.</summary>
    public bool IsWindow => EndsEarly || Lines.Start != 0;

    public string Time(long samples) => Units.Time(Seconds(samples));

    public double Seconds(long samples) => (double)samples / Rate;

    public override void OnBegin(IReadOnlyList<CaptureChannel> channels) => Lines.Begin(channels);

    public override void OnEdges(ReadOnlySpan<Edge> edges, long end) => Lines.AddRecorded(edges);

    public override void OnSignals(int stack, ReadOnlySpan<Edge> edges, long end) => Lines.AddCleaned(edges);

    public override void OnSpike(Spike spike) => Lines.All[spike.Line].AddSpike(spike);

    public override void OnStandingScreen(ScreenEntry entry) => Screens.Add(entry);

    public override void OnExchange(Exchange exchange)
    {
        Traffic.Add(exchange);
        Power.Add(exchange);

        // The frame that was lost may have been a key's release.
        if (exchange.IsDamaged)
            Keys.EndHolds(exchange.Start);
    }

    public override void OnChipFinding(ChipFinding finding)
    {
        bool isBorneOut = !finding.NeedsPowerUp || !Traffic.Events(EventName.SupplyOn).IsEmpty;
        if (isBorneOut && !_chipFindings.Exists(known => known.Finding.Code == finding.Finding.Code))
            _chipFindings.Add(finding);
    }

    public override void OnEntry(TimelineEntry entry)
    {
        switch (entry)
        {
            case ScreenEntry shown:
                Screens.Add(shown);
                Keys.NoteScreenChange();
                break;
            case KeyEntry key:
                Keys.Add(key);
                break;
            case FaultEntry fault:
                Faults.Add(fault);
                break;
            case EventEntry happened:
                OnEvent(happened);
                break;
            case BurstEntry burst:
                Traffic.AddWords(burst.Words.Count);
                break;
        }
    }

    public override void OnEnd(long end)
    {
        End = end;
        if (Traffic.FirstHeard is { } heard)
            Lines.LearnSides(heard);
    }

    private void OnEvent(EventEntry happened)
    {
        Traffic.Add(happened);
        Power.Add(happened);

        // A panel that stops or starts afresh reports no release.
        if (happened.Name is EventName.Shutdown or EventName.SupplyOff or EventName.PowerOn)
            Keys.EndHolds(happened.Start);
    }
}
