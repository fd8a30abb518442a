namespace PanelScope;

/// <summary>Plays both ends of an instrument's bus, as the verbs of a script tell it to.</summary>
internal abstract class PanelEncoder(Waveform wave)
{
    private readonly Dictionary<long, string> _damage = [];
    private long _unitsSent;

    public abstract IReadOnlyList<Verb> Verbs { get; }

    /// <summary>What the verb <c>damage</c> can do to a byte on this bus.</summary>
    public abstract IReadOnlyList<string> DamageKinds { get; }

    /// <summary>Whether damage was asked for a byte that was never sent.</summary>
    public bool HasDamageLeft => _damage.Count > 0;

    protected Waveform Wave => wave;

    /// <summary>Marks a byte yet to be sent; the very next is 1.</summary>
    public void Damage(string kind, int place) => _damage[_unitsSent + place] = kind;

    /// <summary>Counts one byte, or whatever the bus sends as a unit, and gives the damage that is due to it.</summary>
    protected string? NextDamage() => _damage.Remove(++_unitsSent, out string? kind) ? kind : null;
}

/// <summary>One kind of script line.</summary>
/// <param name="Usage">Its name and then its arguments, as in "text TEXT".</param>
/// <param name="Run">Carries it out.</param>
internal sealed record Verb(string Usage, Action<Arguments> Run)
{
    public string Name => Usage.Split(' ')[0];
}
