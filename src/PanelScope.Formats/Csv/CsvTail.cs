namespace PanelScope.Formats;

/// <summary>
/// How long to hold the last levels of a file that stops at its last change, as Logic 1's does. A UART's last byte ends
/// some bits after that change, and the file does not say how long a bit is.
/// </summary>
internal static class CsvTail
{
    /// <summary>After a start bit come at most nine data bits, a parity bit and a stop bit.</summary>
    private const int BitsAfterLastChange = 11;

    /// <summary>The slowest rate in use is the teleprinter's 45.45 baud.</summary>
    private const int SlowestUsualBaud = 45;

    // The least tail is ten of the last steps, up to 1 ms and a thousandth of the capture. It is what release 1.0
    // held, so a file for which that is enough keeps its length.
    private const int LeastTailSteps = 10;
    private const long MaxLeastTailTicks = CsvRows.TicksPerSecond / 1000;
    private const int CaptureToLeastTailRatio = 1000;

    public static long Least(CsvSurvey survey)
    {
        long wanted = LeastTailSteps * Math.Min(survey.LastStep, MaxLeastTailTicks / LeastTailSteps);
        return Math.Min(wanted, survey.LastTicks / CaptureToLeastTailRatio);
    }

    /// <summary>The ticks after the last row by which a byte has ended on every line, whatever its baud rate.</summary>
    public static long ForLastByte(CsvSurvey survey, long ticksPerSecond)
    {
        long tail = 0;
        foreach (CsvSignalSurvey signal in survey.Signals)
        {
            if (signal.LastChange is not { } lastChange || signal.RecentPulse is not { } pulse)
                continue;

            // The line that changes last may be as slow as 1 baud. Any other slow line is more likely a supply or a
            // select, whose long pulses would make the capture many times as long as it was.
            long sinceChange = survey.LastTicks - lastChange;
            long longestBit = sinceChange == 0 ? ticksPerSecond : ticksPerSecond / SlowestUsualBaud;
            tail = Math.Max(tail, (BitsAfterLastChange * Math.Min(pulse, longestBit)) - sinceChange);
        }

        return tail;
    }
}
