namespace PanelScope.Reports;

/// <summary>How annotations are written.</summary>
public enum AnnotationFormat
{
    /// <summary>Columns for people.</summary>
    Text,

    /// <summary>One JSON object a line.</summary>
    JsonLines,

    /// <summary>A table.</summary>
    Csv,

    /// <summary>Chrome's trace events, which Perfetto draws.</summary>
    Trace,
}
