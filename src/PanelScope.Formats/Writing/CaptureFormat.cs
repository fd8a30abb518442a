namespace PanelScope.Formats;

/// <summary>The formats in which a capture can be written.</summary>
public enum CaptureFormat
{
    /// <summary>A sigrok session.</summary>
    Sr,

    /// <summary>A value change dump.</summary>
    Vcd,

    /// <summary>CSV with a row for each change.</summary>
    Csv,

    /// <summary>Bare packed samples.</summary>
    Binary,

    /// <summary>CSV with a row for each sample, as sigrok writes it.</summary>
    CsvSamples,
}
