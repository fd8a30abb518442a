namespace PanelScope.Reports;

/// <summary>How a timeline is written.</summary>
public enum TimelineFormat
{
    /// <summary>For people, with the screens drawn and the verdict at the end.</summary>
    Text,

    /// <summary>One JSON object a line.</summary>
    JsonLines,

    /// <summary>A table.</summary>
    Csv,
}
