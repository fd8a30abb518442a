using System.Collections;

namespace PanelScope;

/// <summary>
/// A capture with the decoders that fit it. Verdicts, timelines, readings, reports and comparisons all start here. Each
/// of them reads the capture anew, so keep that open.
/// </summary>
public sealed class Analysis
{
    private readonly StackChoice _choice;

    internal Analysis(Capture capture, DecoderCatalogue decoders, AnalysisOptions options)
    {
        Capture = FinerGridCapture.IfNeeded(capture, options.Stacks);
        Decoders = decoders;
        Window = ReadWindow(Capture, options);
        Log = new NoteLog(Capture, options.OnNote);

        Log.CatchUp();
        _choice = new StackChoice(Capture, decoders, options.Stacks, Window, Log);
        WarnOfShortLeadIn();
    }

    /// <summary>
    /// The capture whose samples the results count in. For a file of times, that can have a finer grid than the one
    /// that was given.
    /// </summary>
    public Capture Capture { get; }

    /// <summary>The decoders with their channels. Empty if none was given and none was found.</summary>
    public IReadOnlyList<DecoderStack> Stacks => _choice.Stacks;

    /// <summary>What was found, guessed or ignored so far, in lines to show the user.</summary>
    public IReadOnlyList<string> Notes => Log.All;

    /// <summary>Set once the file has proved to be damaged. The results then cover only what comes before.</summary>
    public DamagedCaptureException? Damage { get; private set; }

    internal DecoderCatalogue Decoders { get; }

    internal NoteLog Log { get; }

    /// <summary>The first stack that decodes a panel.</summary>
    internal DecoderStack? Panel => Stacks.FirstOrDefault(stack => stack.Top.Instrument is not null);

    /// <summary>The options of a pass that makes a timeline.</summary>
    internal DecodeOptions Window { get; }

    /// <summary>Set if detection ran.</summary>
    internal Detection? Detection => _choice.Detection;

    internal long Rate => Capture.RequireSampleRate();

    /// <summary>
    /// Says what is wrong, if anything. There is always a verdict, also where no bus was found. For a damaged file it
    /// is that of the part that can be read, and <see cref="Damage"/> is set.
    /// </summary>
    public Verdict Diagnose() => Capture.SampleRate is null ? Diagnoser.OfUnknownRate() : DiagnoseBeside();

    /// <summary>
    /// What the panels showed, what was pressed and what went wrong, in the order of time. A plain bus gives its bytes.
    /// The sequence is lazy, and in bounded memory.
    /// </summary>
    /// <exception cref="DamagedCaptureException">Thrown after everything before the damage was given.</exception>
    public IEnumerable<TimelineEntry> Timeline() =>
        Pull<TimelineEntry>(Stacks, take => new AnnotationTimeline(InOrderWithMarkers(new EntryCollector(take))));

    /// <summary>Begins a panel file, for a chip whose bits mean nothing without one.</summary>
    /// <exception cref="CaptureException">The capture holds no such chip.</exception>
    public PanelStarter BeginPanelFile() => new(this);

    /// <summary>Throws <see cref="Damage"/>, if there is any.</summary>
    public void ThrowIfDamaged()
    {
        if (Damage is not null)
            throw Damage;
    }

    internal IReadOnlyList<DecoderStack> RequireStacks()
    {
        if (Stacks.Count > 0)
            return Stacks;

        string rateAdvice = Capture.SampleRate is null ? $", and the rate with {Term.SampleRate}" : "";
        string remedy = $"Name the decoder and its channels with {Term.Stacks}{rateAdvice}.";
        throw new CaptureException(Capture.Name, $"{_choice.NothingFound} {remedy}");
    }

    /// <summary>Says why a result that has no verdict is empty.</summary>
    internal void NoteIfNothingFound()
    {
        if (Stacks.Count == 0)
            Log.AddAboutFile(_choice.NothingFound);
    }

    internal DecodeSink InOrderWithMarkers(DecodeSink sink) =>
        TimelineOrder.Before(MarkerSink.Before(sink, Capture, Window.From), Stacks);

    internal void Run(DecodeSink sink, DecodeOptions? window = null) =>
        RunAndTellOfSpikes(Stacks, sink, window ?? Window);

    /// <summary>Runs one of the stacks alone, for a result that is about one bus.</summary>
    internal void RunOnly(DecoderStack stack, DecodeSink sink, DecodeOptions? window = null) =>
        RunAndTellOfSpikes([stack], sink, window ?? Window);

    /// <summary>A pass as a lazy sequence, which throws at any damage.</summary>
    internal IEnumerable<T> Pull<T>(IReadOnlyList<DecoderStack> stacks, Func<Action<T>, DecodeSink> createSink)
    {
        var results = new List<T>();
        var spikes = new SpikeNote(createSink(results.Add));
        using IEnumerator<T> pass = DecodePass.Pull(Capture, stacks, spikes, results, Window).GetEnumerator();
        while (MoveOnUpToDamage(pass))
            yield return pass.Current;

        Log.CatchUp();
        Tell(spikes);
        NoteIfNothingFound();
        ThrowIfDamaged();
    }

    /// <summary>
    /// Runs a pass that gives some sinks the timeline of every stack, and judges each stack by itself.
    /// </summary>
    internal Verdict DiagnoseBeside(params DecodeSink[] sinks)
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
        KeepDamage(() => DecodePass.Run(Capture, Stacks, all, Window));

        Verdict verdict = Verdict.OfStacks(Stacks, [.. diagnosers.Select(diagnoser => diagnoser.Conclude())]);

        // Deglitching acts on every stack, so it is right only for one alone.
        if (diagnosers is [{ Deglitch: { } time }] && Capture is not DeglitchedCapture)
            return verdict with { Deglitch = Units.ParseTime(time) };
        return verdict;
    }

    /// <summary>Runs something that reads the capture, and keeps any damage that it meets for the end.</summary>
    internal void KeepDamage(Action read)
    {
        try
        {
            read();
        }
        catch (DamagedCaptureException damage)
        {
            Damage = damage;
        }

        Log.CatchUp();
    }

    private static DecodeOptions ReadWindow(Capture capture, AnalysisOptions options)
    {
        var stretch = Stretch.Of(capture, options.From, options.To);
        IEnumerable<CaptureChannel> channels = ChannelSelection
            .Parse(capture, options.Channels)
            .Select(selected => selected.Source);
        return new DecodeOptions
        {
            From = stretch.From,
            To = stretch.To,
            Progress = options.Progress,
            Cancellation = options.Cancellation,
            Channels = [.. channels.Take(Capture.MaxChannelsInUse)],
            Interpretation = Interpretation.AllBuses,
        };
    }

    private bool MoveOnUpToDamage(IEnumerator pass)
    {
        try
        {
            return pass.MoveNext();
        }
        catch (DamagedCaptureException damage)
        {
            Damage = damage;
            return false;
        }
    }

    private void RunAndTellOfSpikes(IReadOnlyList<DecoderStack> stacks, DecodeSink sink, DecodeOptions options)
    {
        var spikes = new SpikeNote(sink);
        bool canHaveSpikes =
            options.Interpretation == Interpretation.AllBuses
            || (options.Interpretation == Interpretation.Panels && Panel is not null);
        KeepDamage(() => DecodePass.Run(Capture, stacks, canHaveSpikes ? spikes : sink, options));
        Tell(spikes);
    }

    private void Tell(SpikeNote spikes)
    {
        foreach (string line in spikes.Lines())
            Log.AddAboutFile(line);
    }

    private void WarnOfShortLeadIn()
    {
        if (Window.From == 0 || Panel is null)
            return;
        long start = DecodePass.LeadInStart(Window.From, Rate);
        if (start <= Capture.FirstSample)
            return;

        string time = Units.Time((double)start / Rate);
        Log.Add($"decoding begins at {time}, so a screen may lack what was last set before that.");
    }
}
