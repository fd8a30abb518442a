namespace PanelScope;

/// <summary>The instrument's power. While it is off every line is low, whatever the encoder draws.</summary>
internal sealed class Supply(Waveform wave)
{
    public const string Usage = "supply on|off [after TIME] [bounce|chatter COUNT]";

    // No recording of a panel being switched on exists, so all these times are only plausible.
    // The lines cross the analyzer's threshold one after another as the supply ramps.
    private const double MaxSkewSeconds = 300e-6;

    // A switch's contacts bounce for a millisecond or so at a time.
    private const double MinBounceSeconds = 100e-6;
    private const double MaxBounceSeconds = 1.5e-3;

    // Noise takes a slow ramp back and forth across the threshold in microseconds.
    private const double MinChatterSeconds = 0.5e-6;
    private const double MaxChatterSeconds = 20e-6;

    // The CPU is held in reset for a while after the supply is steady.
    private const double ResetSeconds = 0.05;

    // Ten times the longest chatter that the tests use. It keeps a slip of the finger from filling the memory.
    private const int MaxRelapses = 3000;

    private readonly List<Switching> _switchings = [];
    private long _flips;

    private enum Unrest
    {
        /// <summary>All the lines come and go together.</summary>
        Bounce,

        /// <summary>Each line comes and goes by itself.</summary>
        Chatter,
    }

    public bool IsSwitched => _switchings.Count > 0;

    /// <summary>Carries out the verb. Without a delay, the script goes on once the lines have settled.</summary>
    public void Switch(Arguments words)
    {
        bool turnsOn = words.OneOf("on", "off") == "on";
        bool isDelayed = words.Flag("after");
        double start = wave.Now + (isDelayed ? words.Seconds() : 0);
        Switching switching = ReadUnrest(words, new Switching(turnsOn, start));

        RequirePossible(switching);
        _switchings.Add(switching);
        if (!isDelayed)
            wave.Wait(switching.LongestSeconds + ResetSeconds);
    }

    /// <summary>For each line, a shape that is high while the line has power.</summary>
    public LineShape[] Gates(Dice dice)
    {
        List<double>[] flipsByLine = [.. wave.Lines.Select(_ => new List<double>())];
        foreach (Switching switching in _switchings)
        {
            double[] offsets = DrawOffsets(switching, dice);
            foreach (List<double> flips in flipsByLine)
            {
                if (switching.Unrest == Unrest.Chatter)
                    offsets = DrawOffsets(switching, dice);
                double start = switching.Start + dice.Between(0, MaxSkewSeconds);
                flips.AddRange(offsets.Select(offset => start + offset));
            }
        }

        bool startsOn = !_switchings[0].TurnsOn;
        return [.. flipsByLine.Select(flips => new LineShape(startsOn, flips))];
    }

    private static Switching ReadUnrest(Arguments words, Switching clean)
    {
        if (!words.HasMore)
            return clean;

        Unrest unrest = words.OneOf("bounce", "chatter") == "bounce" ? Unrest.Bounce : Unrest.Chatter;
        return clean with { Unrest = unrest, Relapses = words.Number(0, MaxRelapses) };
    }

    /// <summary>The times of a line's flips, from its first.</summary>
    private static double[] DrawOffsets(Switching switching, Dice dice)
    {
        double[] offsets = new double[switching.FlipsPerLine];
        for (int flip = 1; flip < offsets.Length; flip++)
            offsets[flip] = offsets[flip - 1] + dice.Between(switching.MinStepSeconds, switching.MaxStepSeconds);
        return offsets;
    }

    private void RequirePossible(Switching switching)
    {
        _flips += switching.FlipsPerLine * wave.Lines.Count;
        if (_flips > Waveform.MaxChanges)
            throw Waveform.TooManyEdges();
        if (_switchings is not [.., var last])
            return;

        if (last.TurnsOn == switching.TurnsOn)
            throw new PanelScopeException($"the supply is {(last.TurnsOn ? "on" : "off")} already. Remove this line.");
        if (switching.Start < last.Start + last.LongestSeconds)
            throw new PanelScopeException("the supply has not settled since it was last switched. Wait longer.");
    }

    /// <param name="TurnsOn">Whether the power comes or goes.</param>
    /// <param name="Start">When it begins, in seconds.</param>
    /// <param name="Unrest">How the lines behave until they settle.</param>
    /// <param name="Relapses">How often a line goes back to its old level.</param>
    private sealed record Switching(bool TurnsOn, double Start, Unrest Unrest = Unrest.Bounce, int Relapses = 0)
    {
        public int FlipsPerLine => 1 + (2 * Relapses);

        public double MinStepSeconds => Unrest == Unrest.Bounce ? MinBounceSeconds : MinChatterSeconds;

        public double MaxStepSeconds => Unrest == Unrest.Bounce ? MaxBounceSeconds : MaxChatterSeconds;

        public double LongestSeconds => MaxSkewSeconds + ((FlipsPerLine - 1) * MaxStepSeconds);
    }
}
