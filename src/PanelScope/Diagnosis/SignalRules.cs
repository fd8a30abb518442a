namespace PanelScope;

/// <summary>
/// What the lines show beneath the protocol: their rate, stuck levels, and faults of the capture itself.
/// </summary>
internal sealed class SignalRules
{
    private const double BaudTolerance = 0.03;

    // Clock rates are documented from one unit each, and a clocked bus works at any rate.
    private const double ClockTolerance = 0.3;

    private readonly Evidence _evidence;
    private readonly Instrument? _instrument;
    private readonly (DecoderChannel Role, LineWatch Watch)[] _lines;
    private readonly double? _setBitRate;

    // The lines whose pulses have a known length: the clock, or every line of a bus without one.
    private readonly LineWatch[] _timed;
    private readonly double? _bitSamples;

    public SignalRules(Capture capture, Evidence evidence, IReadOnlyList<LineWatch> watches)
    {
        DecoderStack stack = evidence.Stack;
        (_evidence, _instrument, _setBitRate) = (
            evidence,
            stack.Top.Instrument,
            stack.Bottom.BitRate?.Invoke(stack.Layers[0])
        );
        _lines =
        [
            .. from role in stack.Bottom.Channels
            where stack.Wiring.ContainsKey(role.Id)
            from watch in watches
            where watch.Trace.Channel == Wire.Resolve(capture, stack.Wiring[role.Id]).Channel
            select (role, watch),
        ];
        _timed =
        [
            .. _lines
                .Where(line => (_setBitRate is not null || line.Role.IsClock) && line.Watch.Edges >= 4)
                .Select(line => line.Watch),
        ];
        if (_timed.MaxBy(watch => watch.Edges)?.Trace is { } trace)
        {
            var signal = new Signal(trace, false);
            _bitSamples = _setBitRate is { } set
                ? Timing.BitWidth(signal.IdlesHigh ? signal : signal.Inverse, evidence.Rate / set)
                : Timing.ClockPeriod(trace).Samples;
        }
    }

    public bool IsSilent => _lines.All(line => line.Watch.Edges == 0);

    public string Levels => string.Join(", ", _lines.Select(line => $"{Name(line)} stays {line.Watch.EndLevel}"));

    /// <summary>A sentence on the measured rate against the nominal, or nothing if it could not be measured.</summary>
    public string MeasuredRate =>
        _bitSamples is not > 0
            ? ""
            : $" The {(_setBitRate is null ? "clock" : "baud rate")} measures "
                + $"{Spell(Units.Round(_evidence.Rate / _bitSamples.Value, 4))}"
                + (
                    Nominal is { } nominal
                        ? FormattableString.Invariant(
                            $", {Deviation * 100:+0.0;-0.0;0.0}% from the nominal {Spell(nominal)}."
                        )
                        : "."
                );

    /// <summary>A sentence on the panel's line, if traffic that needs it went on without it.</summary>
    public string NotProbed =>
        _instrument?.Lines.FirstOrDefault(line => line.Role == LineRole.PanelData) is { } panel
        && !_lines.Any(line => line.Role.Id == panel.Channel && line.Watch.Edges > 0)
        && _evidence.Answered.Count <= _evidence.Unheard.Count
            ? $" The panel's line ({panel.Signal}) shows nothing, so it was not probed and no keys can be seen."
            : "";

    private double? Nominal => _instrument is null ? _setBitRate : _instrument.NominalBitRate;

    private double Deviation => (_evidence.Rate / _bitSamples / Nominal) - 1 ?? 0;

    public IEnumerable<Finding> Find() =>
        IsSilent ? []
        : TooSlow() is { } slow ? [slow, .. StuckLines()]
        : [.. Glitches(), .. StuckLines(), .. WrongRate()];

    private string Spell(double bitRate) =>
        _setBitRate is null ? Units.Rate(bitRate) : FormattableString.Invariant($"{bitRate:0}");

    private string Name((DecoderChannel Role, LineWatch Watch) line) =>
        $"{line.Watch.Name} "
        + $"({_instrument?.Lines.FirstOrDefault(known => known.Channel == line.Role.Id)?.Signal ?? line.Role.Id})";

    private Finding? TooSlow()
    {
        double? samples = _setBitRate is { } set
            ? _evidence.Rate / set
            : Math.Min(_bitSamples ?? double.MaxValue, _evidence.Rate / Nominal ?? double.MaxValue);
        if (
            !(
                samples
                < (
                    _evidence.Faults.Count > 0 || _evidence.Frames == 0 ? 4
                    : _setBitRate is null ? 2.5
                    : 3
                )
            )
        )
            return null;
        double advised = Math.Max(
            _instrument?.AdvisedSampleRate ?? 0,
            Units.Round(10 * _evidence.Rate / samples.Value, 1)
        );
        return new Finding(
            "sampled-too-slowly",
            Severity.Warning,
            "The capture was sampled too slowly, so faults in it may not be the instrument's.",
            FormattableString.Invariant(
                $"At {Units.Rate(_evidence.Rate)} a bit has {samples:0.#} samples, and 4 are needed."
            ),
            $"Record again at {Units.Rate(advised)} or more."
        )
        {
            IsOfTheCapture = true,
        };
    }

    private IEnumerable<Finding> Glitches()
    {
        foreach (LineWatch watch in _timed)
        {
            var signal = new Signal(watch.Trace, false);
            double usual = _setBitRate is { } set
                ? _evidence.Rate / set
                : Math.Min(signal.Widths(high: true).Quantile(0.5), signal.Widths(high: false).Quantile(0.5));
            if (watch.PulsesUpTo(usual / 4) is (> 0 and var count, var first, var width))
            {
                string time = Units
                    .Time(Units.Round((width + 0.5) / _evidence.Rate, 2))
                    .Replace(" ", "", StringComparison.Ordinal)
                    .Replace('µ', 'u');
                yield return new Finding(
                    "glitches",
                    Severity.Warning,
                    $"{watch.Name} has glitches, which may come from the probing.",
                    $"{Units.Count(count, "pulse")} of {_evidence.Time(width)} or less, the first at "
                        + $"{_evidence.Time(first)}; a real one lasts {_evidence.Time((long)usual)}.",
                    $"Shorten the ground lead, or decode with --deglitch {time}."
                )
                {
                    Count = count,
                    First = first,
                    IsOfTheCapture = true,
                };
            }
        }
    }

    private IEnumerable<Finding> StuckLines()
    {
        bool needsEveryLine = _evidence.Whole.Count == 0 || _evidence.Ignored.Any(ignored => ignored.Count > 0);
        foreach ((DecoderChannel Role, LineWatch Watch) line in _lines.Where(_ => _instrument is not null))
        {
            LineWatch watch = line.Watch;
            bool idlesHigh = line.Role.InvertOption is not { } invert || !_evidence.Stack.Layers[0].IsOn(invert);
            bool isAtIdle = _setBitRate is not null && watch.EndsHigh == idlesHigh;
            bool othersGoOn = _lines.Any(other => other.Watch.LastEdge - watch.LastEdge > 0.02 * _evidence.Rate);
            if (needsEveryLine && !isAtIdle && (watch.Edges == 0 || (_setBitRate is not null && othersGoOn)))
            {
                yield return new Finding(
                    "line-stuck",
                    Severity.Fault,
                    $"{Name(line)} is stuck {watch.EndLevel}{(watch.Edges == 0 ? ", or its clip is off" : "")}.",
                    $"It never changes{(watch.Edges == 0 ? "" : $" after {_evidence.Time(watch.LastEdge)}")}"
                        + $", while other lines do.",
                    "Check the clip, then measure the line with the cable unplugged to see which end holds it."
                )
                {
                    First = watch.LastEdge,
                };
            }
        }
    }

    private IEnumerable<Finding> WrongRate()
    {
        if (Math.Abs(Deviation) > (_setBitRate is null ? ClockTolerance : BaudTolerance))
        {
            yield return new Finding(
                "wrong-rate",
                Severity.Warning,
                $"The bus runs {(Deviation > 0 ? "fast" : "slow")}.",
                MeasuredRate.TrimStart(),
                "Check that the capture's sample rate is right, then the sender's crystal or resonator."
            );
        }
    }
}
