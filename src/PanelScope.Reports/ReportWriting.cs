namespace PanelScope.Reports;

/// <summary>Writes reports.</summary>
public static class ReportWriting
{
    /// <summary>Writes a report, whole or not at all.</summary>
    /// <param name="analysis">What it is about.</param>
    /// <param name="path">Its extension gives the kind, as for a <see cref="ReportFile"/>.</param>
    /// <param name="options">What to put in it.</param>
    /// <exception cref="DamagedCaptureException">Thrown after the part that can be read was reported.</exception>
    public static void WriteReport(this Analysis analysis, string path, ReportOptions? options = null)
    {
        new ReportFile(path, options).Write(analysis);
        analysis.ThrowIfDamaged();
    }
}
