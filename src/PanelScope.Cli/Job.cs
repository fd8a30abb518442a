using PanelScope.Sigrok;

namespace PanelScope.Cli;

/// <summary>An open capture with its stacks, given or detected. It tells the user whatever was found or assumed.</summary>
internal sealed class Job : IDisposable
{
    private readonly Terminal _terminal;
    private int _notesSaid;

    public Job(Terminal terminal, Capture capture, IReadOnlyList<DecoderStack> given, DecodeOptions window)
    {
        (_terminal, Capture, Window) = (terminal, capture, window);
        SayNotes();
        if (given.Count == 0)
            Detection = Detector.Detect(capture, Catalogue.Decoders);
        Stacks = Detection is null
            ? [.. given.Select(Wire)]
            : [.. Detection.Candidates.Take(1).Select(candidate => Announce(candidate.Stack, Detection))];
        if (window.From > 0 && Panel is not null && DecodePass.LeadInStart(window.From, Rate) is > 0 and long start)
            terminal.Say(
                $"decoding begins at {Units.Time((double)start / Rate)}, so a screen may lack what was last set before that."
            );
    }

    /// <summary>Our decoders, and sigrok's where they are installed.</summary>
    public static DecoderCatalogue Catalogue { get; } =
        new(Decoders.Catalogue.BuiltIn.Decoders) { Foreign = new SigrokDecoders() };

    public Capture Capture { get; }

    /// <summary>Empty if none was given and none was found.</summary>
    public IReadOnlyList<DecoderStack> Stacks { get; }

    /// <summary>The first stack that decodes a panel.</summary>
    public DecoderStack? Panel => Stacks.FirstOrDefault(stack => stack.Top.Instrument is not null);

    public DecodeOptions Window { get; }

    /// <summary>Set if detection ran.</summary>
    public Detection? Detection { get; private set; }

    /// <summary>Set by a pass that met damage. What came before it was delivered.</summary>
    public DamagedCaptureException? Damage { get; private set; }

    public long Rate => Capture.RequireSampleRate();

    /// <summary>What to tell the user when there are no stacks.</summary>
    public string NothingFound =>
        $"no known panel, UART or SPI bus was found. {Diagnoser.Channels(Detection!.Survey, Capture.SampleRate)}";

    public IReadOnlyList<DecoderStack> RequireStacks() =>
        Stacks.Count > 0
            ? Stacks
            : throw new CaptureException(
                Capture.Name,
                $"{NothingFound} Name the decoder and its channels with -P{(Capture.SampleRate is null ? ", and the rate with --samplerate" : "")}."
            );

    public void Run(DecodeSink sink, DecodeOptions? window = null) =>
        Keep(() => DecodePass.Run(Capture, Stacks, sink, window ?? Window));

    /// <summary>Runs a pass that makes a timeline of any stack, and judges it.</summary>
    public Verdict Diagnose(params DecodeSink[] sinks)
    {
        if (Stacks.Count == 0)
        {
            // The verdict on an unknown bus needs only the survey.
            if (sinks.Length > 0)
                Run(new CompositeSink(sinks));
            return Diagnoser.OfUnknownBus(Detection!.Survey, Capture.SampleRate);
        }

        var diagnoser = new Diagnoser(Capture, Panel ?? Stacks[0], Detection?.Survey);
        Run(new PlainTimeline(new CompositeSink([diagnoser.Sink, .. sinks])));
        return diagnoser.Conclude();
    }

    /// <summary>Runs some reading, and keeps any damage that it meets for the end.</summary>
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

    private DecoderStack Wire(DecoderStack stack)
    {
        (stack, Detection? detection) = Detector.Complete(Capture, stack);
        return detection is null ? stack : Announce(stack, Detection = detection);
    }

    private DecoderStack Announce(DecoderStack stack, Detection detection)
    {
        SayNotes();
        _terminal.Say(
            $"found {stack.Top.Name}{(detection.Candidates[0].Caveat is { } caveat ? $" ({caveat})" : "")}: -P {SafeText.ShellArgument(stack.ToString())}"
        );
        foreach (Candidate other in detection.RunnersUp)
            _terminal.Say(
                $"also possible, {other.Stack.Top.Name}: -P {SafeText.ShellArgument(other.Stack.ToString())}"
            );
        return stack;
    }

    private void SayNotes()
    {
        for (; _notesSaid < Capture.Notes.Count; _notesSaid++)
            _terminal.Say($"{Capture.Name}: {Capture.Notes[_notesSaid]}");
    }
}
