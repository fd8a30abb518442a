namespace PanelScope.Formats;

/// <summary>Finds the rate of evenly spaced rows whose times are rounded so coarsely that rows share them.</summary>
internal static class CsvRoundedTimes
{
    /// <summary>With fewer different times, a few bursts of changes could pass for even rows.</summary>
    private const int MinStepsOfLevels = 8;

    /// <summary>Volts are always samples, and need only enough steps to measure the rate by.</summary>
    private const int MinStepsOfVolts = 3;

    /// <summary>
    /// A time that is repeated less often than once in this many rows is a repeated row, not rounding.
    /// </summary>
    private const int MaxRowsPerRepeat = 20;

    /// <summary>More than any time in a file gives the rate to.</summary>
    private const int MaxRateDigits = 9;

    /// <summary>Null unless the rows are such.</summary>
    public static long? FindRate(CsvSurvey survey, Func<CsvRowSource> openRows)
    {
        bool holdsSamples = survey.HasVolts || 2 * survey.RowsWithoutChange > survey.RowCount;
        bool repeatsTimes = survey.RepeatedTimes * MaxRowsPerRepeat >= survey.RowCount;
        int minSteps = survey.HasVolts ? MinStepsOfVolts : MinStepsOfLevels;
        bool hasManySteps = survey.LongestStep > 0 && survey.LastTicks / survey.LongestStep >= minSteps;
        if (!holdsSamples || !repeatsTimes || !hasManySteps)
            return null;

        double ticksPerRow = (double)survey.LastTicks / (survey.RowCount - 1);
        Rollover? first = null;
        Rollover last = default;
        long previousTicks = 0;
        using CsvRowSource rows = openRows();
        while (rows.Index < survey.RowCount - 1 && rows.MoveNext())
        {
            // Rounding moves a time, and each end of the line that it is held against, by half a step at most.
            if (Math.Abs(rows.Ticks - (rows.Index * ticksPerRow)) > survey.LongestStep)
                return null;
            if (rows.Ticks == previousTicks)
                continue;

            last = new Rollover(rows.Index, Ticks: (previousTicks / 2.0) + (rows.Ticks / 2.0));
            first ??= last;
            previousTicks = rows.Ticks;
        }

        return first is { } start ? RoundestRateBetween(start, last) : null;
    }

    /// <summary>
    /// Each rollover is known to within a row. Of the rates that fit, an instrument has the roundest.
    /// </summary>
    private static long? RoundestRateBetween(Rollover first, Rollover last)
    {
        double seconds = (last.Ticks - first.Ticks) / CsvRows.TicksPerSecond;
        double rate = (last.Row - first.Row) / seconds;
        if (rate is not (>= 1 and <= CsvRows.TicksPerSecond))
            return null;

        double uncertainty = 1 / seconds;
        int digits = 1;
        while (digits < MaxRateDigits && Math.Abs(Units.Round(rate, digits) - rate) > uncertainty)
            digits++;
        return (long)Math.Round(Units.Round(rate, digits));
    }

    /// <summary>A row at which the rounded time moves on, and the true time there: halfway between the two.</summary>
    private readonly record struct Rollover(long Row, double Ticks);
}
