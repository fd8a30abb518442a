using static PanelScope.Reports.Markup;

namespace PanelScope.Reports;

/// <summary>Plots of readings over time: one for each channel and unit, since they share no scale.</summary>
internal static class ReadingPlot
{
    private const int MostPlots = 6;
    private const double Width = 480,
        Height = 130,
        Top = 8,
        Bottom = 122;

    public static IEnumerable<string> Figures(Report report)
    {
        IGrouping<(string? Channel, string Unit), Reading>[] series =
        [
            .. report
                .Readings.Where(reading => reading.Value is not null)
                .GroupBy(reading => (reading.Channel, reading.Unit)),
        ];
        if (series.Length > MostPlots)
            series =
            [
                .. series
                    .SelectMany(group => group)
                    .OrderBy(reading => reading.Start)
                    .GroupBy(reading => ((string?)null, reading.Unit)),
            ];
        return series
            .OrderByDescending(group => group.Count())
            .Take(MostPlots)
            .OrderBy(group => group.Key.Channel, StringComparer.Ordinal)
            .Select(group => Figure(report, group.Key.Channel, group.Key.Unit, [.. group]));
    }

    private static string Figure(Report report, string? channel, string unit, Reading[] readings)
    {
        (decimal low, decimal high) = (
            readings.Min(reading => reading.Value!.Value),
            readings.Max(reading => reading.Value!.Value)
        );
        string points = string.Join(
            ' ',
            readings.Select(reading =>
                Invariant(
                    $"{Width * (reading.Start - report.From) / (report.To - report.From):0.#},{(high == low ? Height / 2 : Bottom - ((Bottom - Top) * (double)((reading.Value!.Value - low) / (high - low)))):0.#}"
                )
            )
        );
        string Value(decimal value) => Escape(Invariant($"{value:0.############} {unit}"));
        string name = Escape($"{(string.IsNullOrEmpty(channel) ? "" : $"Channel {channel}, ")}{unit}");
        bool isOneSource = readings.DistinctBy(reading => reading.Channel).Count() == 1;
        return Invariant(
            $"""
            <figure class="plot"><figcaption><b>{name}</b> {Units.Count(readings.Length, "reading")}{(
                isOneSource ? "" : " of several channels"
            )}</figcaption>
            <span>{Value(high)}</span>
            <svg viewBox="0 0 {Width} {Height}" preserveAspectRatio="none" role="img" aria-label="{name}, from {Value(
                low
            )} to {Value(high)}">
            {(isOneSource ? $"<polyline class=\"line\" points=\"{points}\"/>" : "")}<path class="dots{(
                readings.Length > 100 ? " many" : ""
            )}" d="M{points.Replace(" ", "h0M", StringComparison.Ordinal)}h0"/><path class="now"/></svg>
            <span>{Value(low)}</span><span class="times">{Units.Time((double)report.From / report.Rate)} to {Units.Time(
                (double)report.To / report.Rate
            )}</span></figure>
            """
        );
    }
}
