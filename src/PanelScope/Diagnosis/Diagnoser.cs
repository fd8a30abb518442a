namespace PanelScope;

/// <summary>Follows a pass of one stack, and afterwards gives the verdict.</summary>
internal sealed class Diagnoser
{
    private const string CheckSilence =
        "Check the analyzer's ground and clips, and record while you switch on. Then check the supply, "
        + "reset and clock of both boards.";

    private readonly Capture _capture;
    private readonly Survey? _survey;
    private readonly Evidence _evidence;
    private readonly LineWatcher _lines = new();

    /// <param name="capture">What is decoded.</param>
    /// <param name="stack">The stack to judge.</param>
    /// <param name="survey">What detection saw of the channels that the stack leaves out, if it ran.</param>
    public Diagnoser(Capture capture, DecoderStack stack, Survey? survey = null)
    {
        (_capture, _survey, _evidence) = (capture, survey, new Evidence(stack, capture.RequireSampleRate()));
        Sink = new CompositeSink(_evidence, _lines);
    }

    public DecodeSink Sink { get; }

    /// <summary>The verdict on a capture in which no bus was recognised.</summary>
    public static Verdict OfUnknownBus(Detection detection, long? rate)
    {
        Survey survey = detection.Survey;
        string channels = Channels(survey, rate);
        if (survey.Active.All(trace => trace.Count < 4))
            return Verdict.Of([
                new Finding(
                    "bus-silent",
                    Severity.Fault,
                    "Neither the CPU nor the panel speaks: no channel carries traffic.",
                    channels,
                    CheckSilence
                ),
            ]);
        List<Finding> findings =
        [
            new(
                "unknown-bus",
                Severity.Warning,
                "No known panel, UART or SPI bus was found.",
                channels,
                "If you know the bus, name it and its channels with -P."
            ),
        ];
        if (rate is { } hertz && survey.Active.FirstOrDefault(IsUndersampled) is { } fast)
        {
            findings.Add(
                new Finding(
                    "sampled-too-slowly",
                    Severity.Warning,
                    "The capture may be sampled too slowly.",
                    $"At {Units.Rate(hertz)}, many pulses on {fast.Channel.Name} last one sample.",
                    $"Record again at {Units.Rate(Math.Max(4e6, 10.0 * hertz))} or more."
                )
                {
                    IsOfTheCapture = true,
                }
            );
        }

        return Verdict.Of(findings);
    }

    public static Verdict OfUnknownRate() =>
        Verdict.Of([
            new Finding(
                "no-sample-rate",
                Severity.Warning,
                "The file stores no sample rate.",
                "Without one, only SPI can be recognised.",
                "Give it with --samplerate, such as --samplerate 4M."
            ),
        ]);

    /// <summary>What each channel does, in a sentence.</summary>
    public static string Channels(Survey survey, long? rate) =>
        string.Join("; ", survey.Traces.Select(trace => $"{trace.Channel.Name}: {Activity.Describe(trace, rate)}"))
        + ".";

    public Verdict Conclude()
    {
        var signals = new SignalRules(_capture, _evidence, _lines.Lines);
        if (signals.IsSilent)
        {
            string title = _evidence.Stack.Top.Instrument is null
                ? "The bus is silent."
                : "Neither the CPU nor the panel speaks.";
            return Verdict.Of([
                new Finding(
                    "bus-silent",
                    Severity.Fault,
                    title,
                    _lines.Lines.Count == 0 ? "There are no samples in that stretch." : $"{signals.Levels}.",
                    CheckSilence
                ),
            ]);
        }

        List<Finding> findings = [.. signals.Find(), .. BusRules.Find(_evidence, StillChannels())];
        if (
            findings.FindIndex(finding => finding.Code is FaultCode.Parity or FaultCode.Framing or FaultCode.BitSlip)
            is >= 0
                and int first
        )
            findings[first] = findings[first] with { Evidence = findings[first].Evidence + signals.MeasuredRate };
        if (_evidence.Stack.Top.Instrument is not null)
            findings.AddRange(PanelRules.Find(_evidence));
        if (
            _evidence.Stack.Top.Instrument is null
            || findings.All(finding =>
                finding is { Severity: < Severity.Fault, Code: not (FaultCode.Settings or PanelRules.SwitchedDark) }
            )
        )
            findings.Add(Traffic(signals));
        return Verdict.Of(findings);
    }

    private static bool IsUndersampled(Trace trace) =>
        trace.Count >= 32 && trace.BothWays.All(signal => signal.Widths(high: true).Share(width => width == 1) > 0.15);

    private Finding Traffic(SignalRules signals)
    {
        string frames = Units.Count(_evidence.Frames, "frame");
        if (_evidence.Stack.Top.Instrument is null)
        {
            return new Finding(
                "no-panel",
                Severity.Good,
                $"This is {_evidence.Stack.Top.Name} traffic, of no panel that is known.",
                (
                    _evidence.Frames > 0
                        ? $"{Units.Count(_evidence.Frames, "word")}."
                        : "Its annotations are listed as events."
                ) + signals.MeasuredRate,
                "Press one key at a time while recording, and compare the captures with diff."
            );
        }

        if (_evidence.Texts.Count > 0)
        {
            return new Finding(
                "healthy",
                Severity.Good,
                "The bus is healthy and carries text, so a dark display lies beyond it.",
                $"{frames} without damage, with {Units.Count(_evidence.Texts.Count, "text")}; the first is "
                    + $"\"{_evidence.Texts.Example}\".{signals.MeasuredRate}{signals.NotProbed}",
                _evidence.Stack.Layout?.Technology == DisplayTechnology.Lcd
                    ? "Check the display's driver, its supply and contacts, and the glass."
                    : "Check the display's driver, its high voltage, the filament and the glass."
            );
        }

        return _evidence.Unheard.Count > 0 && _evidence.Spoken[(int)Side.Cpu].Count == 0
            ? new Finding(
                "cpu-not-probed",
                Severity.Warning,
                "The panel answers, but the CPU's line was not probed.",
                $"{frames}, seen only from the panel's side.",
                "Clip on to the CPU's line to see the text."
            )
            : new Finding(
                "no-text",
                Severity.Warning,
                "The lines move, but no text reaches the display.",
                $"{frames}.{signals.MeasuredRate}",
                "Record for longer, while you switch on, and check the wiring."
            );
    }

    /// <summary>Detection cannot wire a line that never moves, but its level is a clue.</summary>
    private string StillChannels()
    {
        string Names(bool high) =>
            string.Join(
                ", ",
                (_survey?.Traces ?? [])
                    .Where(trace => trace.Count == 0 && trace.StartsHigh == high)
                    .Select(trace => trace.Channel.Name)
            );
        return _lines.Lines.Count > 1 ? ""
            : Names(high: true) is { Length: > 0 } high ? $" Still and high, as a silent line would be: {high}."
            : Names(high: false) is { Length: > 0 } low
                ? $" Still and low: {low}. If one is the other side's line, it is stuck low or has no supply."
            : "";
    }
}
