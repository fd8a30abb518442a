using PanelScope.Sigrok;

namespace PanelScope.Cli;

/// <summary>
/// An open capture with its stacks, given or detected. It tells the user whatever was found or assumed.
/// </summary>
internal sealed class Job : IDisposable
{
    private readonly Terminal _terminal;
    private readonly Announcer _announcer;
    private int _notesSaid;

    public Job(Terminal terminal, Capture capture, IReadOnlyList<DecoderStack> given, DecodeOptions window)
    {
        _terminal = terminal;
        _announcer = new Announcer(terminal, capture);
        Capture = capture;
        Window = window with { Interpretation = Interpretation.AllBuses };
        SayNotes();
        Stacks = given.Count == 0 ? Detect() : [.. given.Select(Wire)];
        WarnOfShortLeadIn();
    }

    /// <summary>Our decoders, and sigrok's where they are installed.</summary>
    public static DecoderCatalogue Catalogue { get; } =
        new(Decoders.Catalogue.BuiltIn.Decoders) { Foreign = new SigrokDecoders() };

    public Capture Capture { get; }

    /// <summary>Empty if none was given and none was found.</summary>
    public IReadOnlyList<DecoderStack> Stacks { get; }

    /// <summary>The first stack that decodes a panel.</summary>
    public DecoderStack? Panel => Stacks.FirstOrDefault(stack => stack.Top.Instrument is not null);

    /// <summary>The options of a pass that makes a timeline.</summary>
    public DecodeOptions Window { get; }

    /// <summary>Set if detection ran.</summary>
    public Detection? Detection { get; private set; }

    /// <summary>Set by a pass that met damage. What came before it was delivered.</summary>
    public DamagedCaptureException? Damage { get; private set; }

    public long Rate => Capture.RequireSampleRate();

    /// <summary>What to tell the user when there are no stacks.</summary>
    public string NothingFound => _announcer.NothingFound(Detection!);

    /// <summary>
    /// Set by a verdict: the value of <c>--deglitch</c> that ignores the spikes that were ignored unasked.
    /// </summary>
    public string? Deglitch { get; private set; }

    public IReadOnlyList<DecoderStack> RequireStacks()
    {
        if (Stacks.Count > 0)
            return Stacks;
        string rateAdvice = Capture.SampleRate is null ? ", and the rate with --samplerate" : "";
        throw new CaptureException(
            Capture.Name,
            $"{NothingFound} Name the decoder and its channels with -P{rateAdvice}."
        );
    }

    public void Run(DecodeSink sink, DecodeOptions? window = null) =>
        RunAndTellOfSpikes(Stacks, sink, window ?? Window);

    /// <summary>Runs one of the stacks alone, for a result that is about one bus.</summary>
    public void RunOnly(DecoderStack stack, DecodeSink sink, DecodeOptions? window = null) =>
        RunAndTellOfSpikes([stack], sink, window ?? Window);

    /// <summary>Runs a pass that makes a timeline of every stack, and judges each by itself.</summary>
    public Verdict Diagnose(params DecodeSink[] sinks)
    {
        if (Stacks.Count == 0)
        {
            // The verdict on an unknown bus needs only the survey.
            if (sinks.Length > 0)
                Run(new CompositeSink(sinks));
            return Diagnoser.OfUnknownBus(Detection!, Capture.SampleRate);
        }

        Diagnoser[] diagnosers = [.. Stacks.Select(stack => new Diagnoser(Capture, stack, Detection?.Survey))];
        IEnumerable<DecodeSink> judges = diagnosers.Select(
            (diagnoser, stack) => new StackFilter(diagnoser.Sink, stack)
        );
        var all = new AnnotationTimeline(new CompositeSink([.. judges, .. sinks]));
        Keep(() => DecodePass.Run(Capture, Stacks, all, Window));

        // The flag acts on every stack, so it is right only for one alone.
        if (diagnosers is [var only] && Capture is not DeglitchedCapture)
            Deglitch = only.Deglitch;
        return Verdict.OfStacks(Stacks, [.. diagnosers.Select(diagnoser => diagnoser.Conclude())]);
    }

    /// <summary>Runs something that reads the capture, and keeps any damage that it meets for the end.</summary>
    public void Keep(Action read)
    {
        try
        {
            read();
        }
        catch (DamagedCaptureException damage)
        {
            Damage = damage;
        }

        SayNotes();
    }

    /// <summary>Ends a command whose results are all out.</summary>
    public int Finish() => Damage is null ? ExitCode.Done : throw Damage;

    public void Dispose()
    {
        _terminal.Progress?.Erase();
        Capture.Dispose();
    }

    private DecoderStack[] Detect()
    {
        Detection = Detector.Detect(Capture, Catalogue.Decoders, channels: Window.Channels);
        _announcer.SayIfCutShort(Detection);
        if (Detection.Candidates is not [var best, ..])
            return [];
        Announce(best.Stack, Detection);
        _announcer.SayPanel(given: null, best.Stack);
        return [best.Stack];
    }

    private DecoderStack Wire(DecoderStack given)
    {
        (DecoderStack wired, Detection? detection) = Detector.Complete(Capture, given, channels: Window.Channels);
        if (detection is not null)
        {
            Detection = detection;
            Announce(wired, detection);
        }

        _announcer.SayPanel(given, wired);

        return wired;
    }

    private void Announce(DecoderStack stack, Detection detection)
    {
        SayNotes();
        _announcer.SayFound(stack, detection);
    }

    private void RunAndTellOfSpikes(IReadOnlyList<DecoderStack> stacks, DecodeSink sink, DecodeOptions options)
    {
        var spikes = new SpikeNote(sink);
        bool canHaveSpikes =
            options.Interpretation == Interpretation.AllBuses
            || (options.Interpretation == Interpretation.Panels && Panel is not null);
        Keep(() => DecodePass.Run(Capture, stacks, canHaveSpikes ? spikes : sink, options));
        foreach (string line in spikes.Lines())
            _terminal.Say($"{Capture.Name}: {line}");
    }

    private void WarnOfShortLeadIn()
    {
        if (Window.From == 0 || Panel is null)
            return;
        long start = DecodePass.LeadInStart(Window.From, Rate);
        if (start <= Capture.FirstSample)
            return;
        string time = Units.Time((double)start / Rate);
        _terminal.Say($"decoding begins at {time}, so a screen may lack what was last set before that.");
    }

    // A capture can gain notes while it is read.
    private void SayNotes()
    {
        foreach (string note in Capture.Notes.Skip(_notesSaid))
            _terminal.Say($"{Capture.Name}: {note}");
        _notesSaid = Capture.Notes.Count;
    }
}
