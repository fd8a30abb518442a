namespace PanelScope;

/// <summary>Turns a script into a capture. It has the verbs that every instrument shares; the instrument's encoder adds its own.</summary>
internal sealed class Script
{
    private const int Version = 1;
    private const int MaxDepth = 16;
    private const int MaxSteps = 10_000_000;
    private const double Tail = 0.03;

    private readonly string _name;
    private readonly DecoderCatalogue _catalogue;
    private readonly Waveform _wave = new();
    private readonly List<Verb> _verbs;
    private PanelEncoder? _encoder;
    private Probe[]? _probes;
    private long _rate;
    private (double Start, double? Stop) _recorded;
    private int _steps;
    private int _lastDamageLine;

    private Script(string name, DecoderCatalogue catalogue)
    {
        (_name, _catalogue) = (name, catalogue);
        _verbs = [new("version 1", words => words.Number(Version, Version)), new("instrument ID", ChooseInstrument)];
    }

    /// <param name="name">The script's path, for messages.</param>
    /// <param name="text">The script.</param>
    /// <param name="catalogue">The instruments it may name.</param>
    /// <param name="rate">Replaces the script's own sample rate.</param>
    public static MemoryCapture Run(string name, string text, DecoderCatalogue catalogue, long? rate = null)
    {
        var script = new Script(name, catalogue);
        script.Run(script.Parse(text));
        return script.Record(rate ?? script._rate);
    }

    private List<ScriptLine> Parse(string text)
    {
        var open = new Stack<ScriptLine>([new ScriptLine(0, "", [])]);
        foreach ((int index, string content) in text.ReplaceLineEndings("\n").Split('\n').Index())
        {
            At(index + 1, () =>
            {
                if (ScriptLine.Parse(index + 1, content) is not { } line)
                    return;
                if (line.Verb == "end")
                    _ =
                        open.Count > 1
                            ? open.Pop()
                            : throw new PanelScopeException("this end has no repeat. Remove it.");
                else
                    open.Peek().Body.Add(line);
                if (line.Verb == "repeat")
                    open.Push(
                        open.Count <= MaxDepth
                            ? line
                            : throw new PanelScopeException($"repeats go deeper than {MaxDepth}. Flatten them.")
                    );
            });
        }

        return open.Count == 1
            ? open.Pop().Body
            : throw new ScriptException(_name, open.Peek().Number, "this repeat has no end. Add a line: end");
    }

    private void Run(List<ScriptLine> lines) => lines.ForEach(line => At(line.Number, () => Run(line)));

    private void Run(ScriptLine line)
    {
        Verb verb =
            line.Verb == "repeat"
                ? new Verb("repeat COUNT", words => Repeat(words.Number(0, MaxSteps), line.Body))
                : _verbs.Find(candidate => candidate.Name == line.Verb)
                    ?? throw new PanelScopeException(
                        _encoder is null
                            ? $"the script must name its instrument first. Write: instrument {string.Join('|', Instruments)}"
                            : $"'{line.Verb}' is no verb for this instrument. Use one of: {string.Join(", ", _verbs.Select(known => known.Name))}, repeat."
                    );
        var words = new Arguments(verb.Usage, line.Words);
        _lastDamageLine = line.Verb == "damage" ? line.Number : _lastDamageLine;
        verb.Run(words);
        if (words.HasMore)
            throw words.Wrong($"'{words.Word()}' is one word too many (text with blanks needs quotes)");
    }

    private void Repeat(int count, List<ScriptLine> body)
    {
        for (int i = 0; i < count; i++)
        {
            if ((_steps += 1 + body.Count) > MaxSteps)
                throw new PanelScopeException($"the script runs more than {MaxSteps} lines. Repeat less.");
            Run(body);
        }
    }

    private IEnumerable<string> Instruments =>
        _catalogue.Decoders.Where(decoder => decoder.Instrument is not null).Select(decoder => decoder.Id);

    private void ChooseInstrument(Arguments words)
    {
        Instrument instrument = _catalogue.Require(words.OneOf(Instruments)).Instrument!;
        PanelEncoder encoder = _encoder = instrument.CreateEncoder(_wave);
        _rate = instrument.AdvisedSampleRate;
        _verbs.Clear();
        _verbs.AddRange([
            new("rate RATE", rate =>
                _rate = Units.ParseRate(string.Concat(rate.Rest(rate.Word)))
                    ?? throw rate.Wrong("that is no rate such as 4M")
            ),
            new("probe LINE[=NAME] ...", probes => _probes = ReadProbes(probes)),
            new("speed PERCENT", speed => _wave.Speed = speed.Number(10, 1000) / 100.0),
            new("wait TIME", time => _wave.Wait(time.Seconds())),
            new("start-recording [DELAY]", delay =>
                _recorded.Start = _wave.Now + (delay.HasMore ? delay.Seconds() : 0)
            ),
            new("stop-recording [DELAY]", delay => _recorded.Stop = _wave.Now + (delay.HasMore ? delay.Seconds() : 0)),
            new("damage KIND PLACE", damage =>
                encoder.Damage(damage.OneOf(encoder.DamageKinds), damage.Number(1, MaxSteps))
            ),
            .. encoder.Verbs,
        ]);
    }

    private Probe[] ReadProbes(Arguments words)
    {
        Probe[] probes = words.Rest(() =>
        {
            string[] parts = words.Word().Split('=', 2);
            string line = new Arguments("", [parts[0].TrimStart(DecoderStack.Inverted)]).OneOf([
                .. _wave.Lines,
                "none",
            ]);
            return new Probe(
                line,
                parts is [_, { Length: > 0 } name] ? name : line,
                parts[0].StartsWith(DecoderStack.Inverted)
            );
        });
        return probes.Length is > 0 and <= Capture.MaxChannelsInUse
            ? probes
            : throw words.Wrong($"it takes 1 to {Capture.MaxChannelsInUse} lines");
    }

    private MemoryCapture Record(long rate)
    {
        if (_encoder is null)
            throw new PanelScopeException(
                $"{_name}: the script is empty. Begin it with: instrument {string.Join('|', Instruments)}"
            );
        if (_encoder.HasDamageLeft)
            throw new ScriptException(
                _name,
                _lastDamageLine,
                "too few bytes follow, so this damage or an earlier one hits nothing. Lower its place, or send more."
            );
        double stop = _recorded.Stop ?? _wave.Now + Tail;
        if ((stop - _recorded.Start) * rate is < 1 or > 1e18)
            throw new PanelScopeException(
                $"{_name}: the recording has no samples, or absurdly many. Check rate, start-recording and stop-recording."
            );
        return _wave.Record(
            _name,
            rate,
            _probes ?? [.. _wave.Lines.Select(line => new Probe(line, line))],
            _recorded.Start,
            stop
        );
    }

    private void At(int line, Action action)
    {
        try
        {
            action();
        }
        catch (PanelScopeException error) when (error is not ScriptException)
        {
            throw new ScriptException(_name, line, error.Message);
        }
    }

    private sealed class ScriptException(string file, int line, string problem)
        : PanelScopeException($"{file}: line {line}: {problem}");
}
