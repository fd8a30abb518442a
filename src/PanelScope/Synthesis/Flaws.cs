namespace PanelScope;

/// <summary>What real hardware does to an encoder's clean lines. The flaws are added once the script has run.</summary>
internal sealed class Flaws(Waveform wave)
{
    // Each spike is two edges, and a bus has at most a handful of lines.
    private const int MaxSpikes = 1_000_000;

    private readonly Supply _supply = new(wave);

    // By the index of the line. A later verb replaces an earlier one of its kind on the same line.
    private readonly Dictionary<int, double> _riseDelays = [];
    private readonly Dictionary<int, Spikes> _spikes = [];
    private readonly Dictionary<int, Crosstalk> _crosstalk = [];
    private int _seed = 1;

    public IReadOnlyList<Verb> Verbs =>
        [
            new(Supply.Usage, _supply.Switch),
            new("slow-rise TIME [LINE ...]", SetRiseDelay),
            new("spikes COUNT WIDTH [LINE ...]", SetSpikes),
            new("crosstalk PERCENT WIDTH [LINE ...]", SetCrosstalk),
            new("seed NUMBER", SetSeed),
        ];

    private bool HasAny => _supply.IsSwitched || _riseDelays.Count > 0 || _spikes.Count > 0 || _crosstalk.Count > 0;

    /// <summary>The bus with its flaws.</summary>
    /// <param name="clean">The bus as the encoder drew it.</param>
    /// <param name="from">The start of the recording, in seconds.</param>
    /// <param name="to">Its end.</param>
    public BusShape AddTo(BusShape clean, double from, double to)
    {
        if (!HasAny)
            return clean;

        var dice = new Dice(_seed);
        LineShape[] driven = [.. clean.Split().Select(WithSlowRises)];
        LineShape[]? gates = _supply.IsSwitched ? _supply.Gates(dice) : null;

        var flawed = new List<LineShape>();
        long edges = 0;
        for (int line = 0; line < driven.Length; line++)
        {
            LineShape shape = driven[line];
            if (_crosstalk.TryGetValue(line, out Crosstalk? crosstalk))
                shape = shape.WithPulses(crosstalk.Starts(driven, line, dice), crosstalk.Width);
            if (_spikes.TryGetValue(line, out Spikes? spikes))
                shape = shape.WithPulses(spikes.Starts(from, to, dice), spikes.Width);
            if (gates is not null)
                shape = shape.GatedBy(gates[line]);

            edges += shape.Flips.Count;
            if (edges > Waveform.MaxChanges)
                throw Waveform.TooManyEdges();
            flawed.Add(shape);
        }

        return clean.With(flawed);
    }

    private LineShape WithSlowRises(LineShape shape, int line) =>
        _riseDelays.TryGetValue(line, out double delay) ? shape.WithLateRises(delay) : shape;

    private void SetSeed(Arguments words) => _seed = words.Number(0, int.MaxValue);

    private void SetRiseDelay(Arguments words)
    {
        double delay = words.Seconds();
        foreach (int line in ReadLines(words))
            _riseDelays[line] = delay;
    }

    private void SetSpikes(Arguments words)
    {
        var spikes = new Spikes(Count: words.Number(0, MaxSpikes), Width: words.Seconds());
        foreach (int line in ReadLines(words))
            _spikes[line] = spikes;
    }

    private void SetCrosstalk(Arguments words)
    {
        var crosstalk = new Crosstalk(Chance: words.Number(0, 100) / 100.0, Width: words.Seconds());
        foreach (int line in ReadLines(words))
            _crosstalk[line] = crosstalk;
    }

    /// <summary>The lines that the remaining words name, or all lines if there are no more words.</summary>
    private IEnumerable<int> ReadLines(Arguments words)
    {
        string[] named = words.Rest(() => words.OneOf(wave.Lines));
        IEnumerable<int> all = Enumerable.Range(0, wave.Lines.Count);
        return named.Length == 0 ? all : all.Where(line => named.Contains(wave.Lines[line]));
    }

    /// <summary>Pulses at any time, as from a relay or a switching supply nearby.</summary>
    private sealed record Spikes(int Count, double Width)
    {
        public List<double> Starts(double from, double to, Dice dice) =>
            [.. Enumerable.Range(0, Count).Select(_ => dice.Between(from, to))];
    }

    /// <summary>Pulses at other lines' edges. A rise lifts a low line, and a fall dips a high one.</summary>
    private sealed record Crosstalk(double Chance, double Width)
    {
        public List<double> Starts(LineShape[] lines, int victimLine, Dice dice)
        {
            LineShape victim = lines[victimLine];
            var starts = new List<double>();
            foreach (LineShape neighbour in lines.Where((_, line) => line != victimLine))
            {
                foreach ((int flip, double time) in neighbour.Flips.Index())
                {
                    bool pullsAway = neighbour.RisesAt(flip) != victim.IsHighAfter(time);
                    bool isHit = dice.Happens(Chance);
                    if (pullsAway && isHit)
                        starts.Add(time);
                }
            }

            return starts;
        }
    }
}
