namespace PanelScope;

/// <summary>
/// Counts the timeline's faults by code. One spoilt bit can give several in a row, such as a parity error and then
/// bytes that make no frame. Those are one incident, and the fault nearest to the signal is its cause.
/// </summary>
internal sealed class FaultLog(long rate)
{
    // The slowest panel bus has 1 ms from byte to byte, and frames are 10 ms or more apart.
    private const double IncidentGapSeconds = 0.003;

    private readonly long _incidentGap = (long)(IncidentGapSeconds * rate);
    private readonly OrderedDictionary<string, Tally> _tallies = [];

    // These two cover the incidents that are over.
    private readonly HashSet<string> _causes = [];
    private readonly Dictionary<string, string> _causeOfSymptom = [];

    // The codes of the incident that may still go on, with its cause first.
    private readonly List<string> _incident = [];
    private long _incidentEnd;

    /// <summary>In the order in which they first came.</summary>
    public IEnumerable<string> Codes => _tallies.Keys;

    /// <summary>How many faults there are, leaving out unknown commands.</summary>
    public long DamageCount => _tallies.Where(pair => IsDamage(pair.Key)).Sum(pair => pair.Value.Count);

    public Tally this[string code] => _tallies.GetValueOrDefault(code) ?? new Tally();

    public void Add(FaultEntry fault)
    {
        Tally tally = this[fault.Code];
        tally.Add(fault.Start, fault.Message);
        _tallies[fault.Code] = tally;
        if (IsDamage(fault.Code))
            AddToIncident(fault);
    }

    /// <summary>The codes of damage that never came before a sample.</summary>
    public IEnumerable<string> DamageOnlyFrom(long sample) =>
        Codes.Where(code => IsDamage(code) && this[code].First >= sample);

    /// <summary>For a code that only ever came with others, its first cause. Ask only after the pass.</summary>
    public string? CauseOf(string code)
    {
        CloseIncident();
        return _causes.Contains(code) ? null : _causeOfSymptom.GetValueOrDefault(code);
    }

    private static bool IsDamage(string code) => code != FaultCode.UnknownCommand;

    private static bool IsOfTheSignal(string code) =>
        code is FaultCode.Parity or FaultCode.Framing or FaultCode.BitSlip or FaultCode.Settings;

    private void AddToIncident(FaultEntry fault)
    {
        if (fault.Start - _incidentEnd > _incidentGap)
            CloseIncident();
        _incidentEnd = Math.Max(_incidentEnd, fault.End);
        if (_incident.Contains(fault.Code))
            return;

        bool isBetterCause = IsOfTheSignal(fault.Code) && !_incident.Exists(IsOfTheSignal);
        _incident.Insert(isBetterCause ? 0 : _incident.Count, fault.Code);
    }

    private void CloseIncident()
    {
        if (_incident.Count == 0)
            return;

        _causes.Add(_incident[0]);
        for (int place = 1; place < _incident.Count; place++)
            _causeOfSymptom.TryAdd(_incident[place], _incident[0]);
        _incident.Clear();
    }
}
