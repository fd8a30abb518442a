namespace PanelScope;

/// <summary>How a script's waveform is to be recorded: its rate, probes, start and stop.</summary>
internal sealed class RecordingSetup(Waveform wave, Flaws flaws, long advisedRate)
{
    // The silence after the last traffic, which lets decoders see that the last frame is over.
    private const double TailSeconds = 0.03;

    // Sample numbers must fit in a long, with room for the decoders' arithmetic.
    private const double MaxSamples = 1e18;

    private long _rate = advisedRate;
    private Probe[]? _probes;
    private double _startTime;
    private double? _stopTime;

    public void SetRate(Arguments words)
    {
        // "4 MHz" is two words.
        string rate = string.Concat(words.Rest(words.Word));
        _rate = Units.ParseRate(rate) ?? throw words.Wrong("that is no rate such as 4M");
    }

    public void SetProbes(Arguments words)
    {
        Probe[] probes = words.Rest(() => Probe.Parse(words.Word(), wave.Lines));
        if (probes.Length is 0 or > Capture.MaxChannelsInUse)
            throw words.Wrong($"it takes 1 to {Capture.MaxChannelsInUse} lines");
        _probes = probes;
    }

    public void SetStart(Arguments words) => _startTime = TimeAfterDelay(words);

    public void SetStop(Arguments words) => _stopTime = TimeAfterDelay(words);

    /// <param name="name">The script's path, which names the capture.</param>
    /// <param name="rateOverride">Replaces the script's own sample rate.</param>
    public MemoryCapture Record(string name, long? rateOverride)
    {
        long rate = rateOverride ?? _rate;
        double stopTime = _stopTime ?? wave.Now + TailSeconds;
        double samples = (stopTime - _startTime) * rate;
        if (samples is < 1 or > MaxSamples)
        {
            throw new PanelScopeException(
                $"{name}: the recording has no samples, or absurdly many. "
                    + "Check rate, start-recording and stop-recording."
            );
        }

        Probe[] probes = _probes ?? [.. wave.DefaultLines.Select(line => new Probe(line, Name: line))];
        return AddFlaws(name, stopTime).Record(name, rate, probes, _startTime, stopTime);
    }

    private BusShape AddFlaws(string name, double stopTime)
    {
        try
        {
            return flaws.AddTo(wave.Shape, _startTime, stopTime);
        }
        catch (PanelScopeException error)
        {
            // No one line of the script is to blame.
            throw new PanelScopeException($"{name}: {error.Message}", error);
        }
    }

    private double TimeAfterDelay(Arguments words)
    {
        double delay = words.HasMore ? words.Seconds() : 0;
        return wave.Now + delay;
    }
}
