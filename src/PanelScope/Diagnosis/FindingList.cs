namespace PanelScope;

/// <summary>The findings so far, and the fault codes that none of them accounts for yet.</summary>
internal sealed class FindingList(Evidence evidence)
{
    private readonly List<Finding> _findings = [];
    private readonly List<string> _unexplained = [.. evidence.Faults.Codes];

    public IReadOnlyList<Finding> All => _findings;

    /// <summary>In the order in which they first came.</summary>
    public IReadOnlyList<string> UnexplainedCodes => _unexplained;

    public bool AllowGood => !_findings.Exists(finding => finding.RulesOutGood);

    public bool Has(string code) => _findings.Exists(finding => finding.Code == code);

    public bool HasFault(string code) =>
        _findings.Exists(finding => finding.Code == code && finding.Severity == Severity.Fault);

    public void Add(Finding? finding)
    {
        if (finding is not null)
            _findings.Add(finding);
    }

    /// <summary>Adds a cause, and folds into it the faults of some codes, which then get no finding.</summary>
    public void AddCause(Finding cause, IEnumerable<string> symptomCodes)
    {
        string[] symptoms = [.. _unexplained.Intersect(symptomCodes)];
        _unexplained.RemoveAll(symptoms.Contains);
        if (symptoms.Length == 0)
        {
            _findings.Add(cause);
            return;
        }

        IEnumerable<string> counts = symptoms.Select(code => $"{code} {evidence.Faults[code].HowOften}");
        string sentence = $"The timeline's faults that go with it: {string.Join(", ", counts)}.";
        _findings.Add(cause with { Evidence = $"{cause.Evidence} {sentence}", RulesOutGood = true });
    }
}
