namespace PanelScope.Reports;

/// <summary>A measurement that the display showed.</summary>
/// <param name="Start">The sample at which it was written.</param>
/// <param name="Channel">The channel digits beside it or, in a row of text, the label before it; if any.</param>
/// <param name="Value">In base units; null for an overload.</param>
/// <param name="Unit">The base unit, such as "V".</param>
/// <param name="Function">The displayed unit in capitals and without its prefix, such as "VDC".</param>
/// <param name="Text">As displayed.</param>
internal sealed record Reading(long Start, string? Channel, decimal? Value, string Unit, string Function, string Text)
{
    /// <summary>Its row from 0, on a display with rows.</summary>
    public int? Row { get; init; }

    /// <summary>Whether a spike that could not be ignored may have changed it.</summary>
    public bool IsSuspect { get; init; }

    /// <summary>As the table of readings names it.</summary>
    public string Status =>
        this switch
        {
            { IsSuspect: true } => "suspect",
            { Value: null } => "overload",
            _ => "ok",
        };
}
