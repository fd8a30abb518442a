namespace PanelScope.Reports;

/// <summary>A measurement that the display showed.</summary>
public sealed record Reading
{
    internal Reading(long start, string? channel, decimal? value, string unit, string function, string text)
    {
        Start = start;
        Channel = channel;
        Value = value;
        Unit = unit;
        Function = function;
        Text = text;
    }

    /// <summary>The sample at which it was written.</summary>
    public long Start { get; internal init; }

    /// <summary>The channel digits beside it or, in a row of text, the label before it; if any.</summary>
    public string? Channel { get; internal init; }

    /// <summary>In base units; null for an overload.</summary>
    public decimal? Value { get; internal init; }

    /// <summary>The base unit, such as "V".</summary>
    public string Unit { get; }

    /// <summary>The displayed unit in capitals and without its prefix, such as "VDC".</summary>
    public string Function { get; }

    /// <summary>As displayed.</summary>
    public string Text { get; }

    /// <summary>Its row from 0, on a display with rows.</summary>
    public int? Row { get; internal init; }

    /// <summary>Whether a spike that could not be ignored may have changed it.</summary>
    public bool IsSuspect { get; internal init; }

    /// <summary>As the table of readings names it.</summary>
    internal string Status =>
        this switch
        {
            { IsSuspect: true } => "suspect",
            { Value: null } => "overload",
            _ => "ok",
        };
}
