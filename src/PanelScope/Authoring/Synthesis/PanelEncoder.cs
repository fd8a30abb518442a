namespace PanelScope.Authoring;

/// <summary>Plays both ends of an instrument's bus, as the verbs of a script tell it to.</summary>
/// <remarks>Damage is counted in units: bytes on most buses, and words or opcodes on others.</remarks>
public abstract class PanelEncoder(Waveform wave)
{
    private readonly Dictionary<long, string> _damageByUnit = [];
    private readonly Dictionary<long, double> _pauseByUnit = [];
    private long _unitsSent;

    /// <summary>The script lines that it adds to those of every instrument.</summary>
    public abstract IReadOnlyList<Verb> Verbs { get; }

    /// <summary>What the verb <c>damage</c> can do to a unit on this bus.</summary>
    public abstract IReadOnlyList<string> DamageKinds { get; }

    /// <summary>Whether damage was asked for a unit that has not been sent.</summary>
    internal bool HasDamageLeft => _damageByUnit.Count > 0;

    /// <summary>Whether a pause was asked for a unit that has not been sent.</summary>
    internal bool HasPauseLeft => _pauseByUnit.Count > 0;

    /// <summary>The script's folder, from which its relative paths start.</summary>
    internal string? Folder { get; set; }

    /// <summary>Where it draws.</summary>
    protected Waveform Wave => wave;

    /// <summary>Marks a unit that is yet to be sent; the very next is 1.</summary>
    internal void Damage(string kind, int place) => _damageByUnit[_unitsSent + place] = kind;

    /// <summary>Makes the bus stand still before a unit that is yet to be sent; the very next is 1.</summary>
    internal void Pause(double seconds, int place) => _pauseByUnit[_unitsSent + place] = seconds;

    /// <summary>
    /// Begins a unit: counts it, lets any pause before it pass, and gives the kind of damage that it must get, if any.
    /// </summary>
    protected string? NextDamage()
    {
        _unitsSent++;
        _pauseByUnit.Remove(_unitsSent, out double pauseSeconds);
        wave.Wait(pauseSeconds);

        _damageByUnit.Remove(_unitsSent, out string? kind);
        return kind;
    }
}
