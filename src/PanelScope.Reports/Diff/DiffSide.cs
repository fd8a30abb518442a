namespace PanelScope.Reports;

/// <summary>One side of a comparison.</summary>
internal sealed record DiffSide(string Name, long Rate, ExchangeLog Log)
{
    /// <summary>Whether the file is damaged, so that the log lacks its end.</summary>
    public bool IsDamaged { get; init; }

    /// <summary>When a step began.</summary>
    public double Seconds(Step step) => (double)step.Start / Rate;
}
