namespace PanelScope.Authoring;

/// <summary>
/// The levels of a bus's lines over time, as an encoder draws them.
/// Times are in seconds: no sample rate is involved until the waveform is recorded.
/// </summary>
public sealed class Waveform
{
    /// <summary>A change takes 16 bytes, so this keeps the list to 320 MB.</summary>
    internal const int MaxChanges = 20_000_000;

    // A capture begins a little before its traffic, so that the idle levels show.
    private const double LeadInSeconds = 0.002;

    private readonly List<(double Time, ulong Levels)> _changes = [];
    private readonly List<string> _lines = [];
    private readonly List<string> _sideLines = [];
    private ulong _idleLevels;
    private ulong _levels;
    private double _cpuSpeed = 1;
    private double _panelSpeed = 1;

    internal Waveform() { }

    /// <summary>The ids of the decoder channels that read the lines.</summary>
    internal IReadOnlyList<string> Lines => _lines;

    /// <summary>The lines that are recorded when a script names no probes.</summary>
    internal IEnumerable<string> DefaultLines => _lines.Except(_sideLines);

    /// <summary>The time at which the next change is drawn.</summary>
    public double Now { get; private set; } = LeadInSeconds;

    /// <summary>All that has been drawn.</summary>
    internal BusShape Shape => new(_lines, _idleLevels, _changes);

    internal static PanelScopeException TooManyEdges() =>
        new($"the script makes more than {MaxChanges} edges. Repeat less.");

    /// <summary>Sets a side's speed as a share of the nominal. It scales <see cref="Hold"/>.</summary>
    internal void SetSpeed(Side side, double share)
    {
        if (side == Side.Cpu)
            _cpuSpeed = share;
        else
            _panelSpeed = share;
    }

    /// <summary>Adds a line. All must be added before any is set.</summary>
    public Line Add(DecoderChannel channel, bool idlesHigh)
    {
        var line = new Line(1UL << _lines.Count);
        _lines.Add(channel.Id);
        if (idlesHigh)
            _idleLevels |= line.Mask;
        _levels = _idleLevels;
        return line;
    }

    /// <summary>Adds a line that is recorded only when a script's probes name it.</summary>
    public Line AddSideLine(DecoderChannel channel, bool idlesHigh)
    {
        _sideLines.Add(channel.Id);
        return Add(channel, idlesHigh);
    }

    /// <summary>Gives a line a level from now on.</summary>
    public void Set(Line line, bool isHigh)
    {
        if (line.IsHigh(_levels) == isHigh)
            return;
        if (_changes.Count == MaxChanges)
            throw TooManyEdges();

        _levels ^= line.Mask;
        _changes.Add((Now, _levels));
    }

    /// <summary>Lets a part of the bus's own timing pass, which is shorter on a fast bus.</summary>
    /// <param name="seconds">The time at the nominal speed.</param>
    /// <param name="timedBy">Whose crystal times it. On a clocked bus that is always the CPU's.</param>
    public void Hold(double seconds, Side timedBy = Side.Cpu) => Now += seconds / SpeedOf(timedBy);

    /// <summary>Lets time pass, whatever the bus's speed.</summary>
    public void Wait(double seconds) => Now += seconds;

    private double SpeedOf(Side side) => side == Side.Cpu ? _cpuSpeed : _panelSpeed;
}
