namespace PanelScope;

/// <summary>
/// Runs a script and gives the capture that it describes.
/// The verbs that every instrument shares are here, and the instrument's encoder adds its own.
/// </summary>
internal sealed class Script
{
    private const int Version = 1;

    // Stops nested repeats that would run for hours. A repeat that draws nothing never meets the limit on edges.
    private const int MaxSteps = 10_000_000;

    // From a tenth of the nominal speed to ten times it, which is far beyond any real bus's drift.
    private const int MinSpeedPercent = 10;
    private const int MaxSpeedPercent = 1000;

    private readonly string _name;
    private readonly DecoderCatalogue _catalogue;
    private readonly Waveform _wave = new();
    private List<Verb> _verbs;

    // Both are null until the script has named its instrument.
    private PanelEncoder? _encoder;
    private RecordingSetup? _recording;

    private int _steps;
    private int _currentLine;
    private int _lastDamageLine;
    private int _lastPauseLine;

    private Script(string name, DecoderCatalogue catalogue)
    {
        _name = name;
        _catalogue = catalogue;
        _verbs = [new("version 1", CheckVersion), new("instrument ID", ChooseInstrument)];
    }

    private IEnumerable<string> InstrumentIds =>
        _catalogue.PanelForms.Where(form => form.Instrument!.CreateEncoder is not null).Select(form => form.FormId);

    private string InstrumentUsage => $"instrument {string.Join('|', InstrumentIds)}";

    /// <param name="name">The script's path, for messages.</param>
    /// <param name="text">The script.</param>
    /// <param name="catalogue">The instruments it may name.</param>
    /// <param name="rate">Replaces the script's own sample rate.</param>
    public static MemoryCapture Run(string name, string text, DecoderCatalogue catalogue, long? rate = null)
    {
        List<ScriptLine> lines = ScriptParser.Parse(name, text);
        var script = new Script(name, catalogue);
        script.RunLines(lines);
        return script.Record(rate);
    }

    private static void CheckVersion(Arguments words)
    {
        int version = words.Number(1, int.MaxValue);
        if (version > Version)
        {
            throw new PanelScopeException(
                $"the script is of version {version}, and this release knows {Version}. Use a later PanelScope."
            );
        }
    }

    /// <summary>The side that the next word names, or both if it names none.</summary>
    private static Side[] ReadSides(Arguments words)
    {
        if (words.Flag("cpu"))
            return [Side.Cpu];
        if (words.Flag("panel"))
            return [Side.Panel];
        return [Side.Cpu, Side.Panel];
    }

    private void RunLines(List<ScriptLine> lines)
    {
        foreach (ScriptLine line in lines)
            ScriptException.Locate(_name, line.Number, () => RunLine(line));
    }

    private void RunLine(ScriptLine line)
    {
        _currentLine = line.Number;
        Verb verb = FindVerb(line);
        var words = new Arguments(verb.Usage, line.Words);
        verb.Run(words);
        if (words.HasMore)
            throw words.Wrong($"'{words.Word()}' is one word too many (text with blanks needs quotes)");
    }

    private Verb FindVerb(ScriptLine line)
    {
        if (line.Verb == ScriptLine.RepeatVerb)
            return new Verb("repeat COUNT", words => Repeat(words, line.Body));
        return _verbs.Find(verb => verb.Name == line.Verb) ?? throw UnknownVerb(line.Verb);
    }

    private PanelScopeException UnknownVerb(string name)
    {
        if (_encoder is null)
            return new PanelScopeException($"the script must name its instrument first. Write: {InstrumentUsage}");

        string known = string.Join(", ", _verbs.Select(verb => verb.Name));
        return new PanelScopeException($"'{name}' is no verb for this instrument. Use one of: {known}, repeat.");
    }

    private void Repeat(Arguments words, List<ScriptLine> body)
    {
        int count = words.Number(0, MaxSteps);
        for (int round = 0; round < count; round++)
        {
            // The round itself is a step, so that an empty body counts too.
            _steps += 1 + body.Count;
            if (_steps > MaxSteps)
                throw new PanelScopeException($"the script runs more than {MaxSteps} lines. Repeat less.");
            RunLines(body);
        }
    }

    private void ChooseInstrument(Arguments words)
    {
        string id = words.OneOf(InstrumentIds);
        Instrument instrument = _catalogue.Require(id).Instrument!;
        _encoder = instrument.CreateEncoder!(_wave);
        _encoder.Folder = Path.GetDirectoryName(_name);
        var flaws = new Flaws(_wave);
        _recording = new RecordingSetup(_wave, flaws, instrument.AdvisedSampleRate);
        _verbs = [.. SharedVerbs(_encoder, _recording), .. flaws.Verbs, .. _encoder.Verbs];
    }

    private Verb[] SharedVerbs(PanelEncoder encoder, RecordingSetup recording) =>
        [
            new("rate RATE", recording.SetRate),
            new("probe LINE[=NAME] ...", recording.SetProbes),
            new("speed [cpu|panel] PERCENT", SetSpeed),
            new("wait TIME", words => _wave.Wait(words.Seconds())),
            new("start-recording [DELAY]", recording.SetStart),
            new("stop-recording [DELAY]", recording.SetStop),
            new("damage KIND PLACE", words => ScheduleDamage(encoder, words)),
            new("pause TIME PLACE", words => SchedulePause(encoder, words)),
        ];

    private void SetSpeed(Arguments words)
    {
        Side[] sides = ReadSides(words);
        int percent = words.Number(MinSpeedPercent, MaxSpeedPercent);
        foreach (Side side in sides)
            _wave.SetSpeed(side, percent / 100.0);
    }

    private void ScheduleDamage(PanelEncoder encoder, Arguments words)
    {
        string kind = words.OneOf(encoder.DamageKinds);
        int place = words.Number(1, MaxSteps);
        encoder.Damage(kind, place);
        _lastDamageLine = _currentLine;
    }

    private void SchedulePause(PanelEncoder encoder, Arguments words)
    {
        double seconds = words.Seconds();
        int place = words.Number(1, MaxSteps);
        encoder.Pause(seconds, place);
        _lastPauseLine = _currentLine;
    }

    private MemoryCapture Record(long? rateOverride)
    {
        if (_encoder is null || _recording is null)
            throw new PanelScopeException($"{_name}: the script is empty. Begin it with: {InstrumentUsage}");

        if (_encoder.HasDamageLeft)
            throw HitsNothing("damage", _lastDamageLine);
        if (_encoder.HasPauseLeft)
            throw HitsNothing("pause", _lastPauseLine);
        return _recording.Record(_name, rateOverride);
    }

    private ScriptException HitsNothing(string verb, int line) =>
        new(
            _name,
            line,
            $"too few bytes follow, so this {verb} or an earlier one hits nothing. Lower its place, or send more."
        );
}
