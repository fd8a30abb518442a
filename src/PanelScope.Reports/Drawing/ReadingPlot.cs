using static PanelScope.Reports.Markup;

namespace PanelScope.Reports;

/// <summary>Plots of readings over time: one for each channel and unit, since they share no scale.</summary>
internal static class ReadingPlot
{
    private const int MaxPlots = 6;

    // Beyond this many, dots of the usual size run together.
    private const int MaxLargeDots = 100;

    private const double Width = 480;
    private const double Height = 130;
    private const double Top = 8;
    private const double Bottom = 122;

    public static IEnumerable<string> Figures(Report report)
    {
        Reading[] measured = [.. report.Readings.Where(reading => reading.Value is not null)];
        List<Series> all = ByChannelAndUnit(measured);
        if (all.Count > MaxPlots)
            all = ByUnit(all.SelectMany(series => series.Readings));

        return all.OrderByDescending(series => series.Readings.Length)
            .Take(MaxPlots)
            .OrderBy(series => series.Channel, StringComparer.Ordinal)
            .Select(series => Figure(report, series));
    }

    private static List<Series> ByChannelAndUnit(IEnumerable<Reading> readings) =>
        readings
            .GroupBy(reading => (reading.Row, reading.Channel, reading.Unit))
            .Select(group => new Series(group.Key.Channel, group.Key.Unit, [.. group]))
            .ToList();

    private static List<Series> ByUnit(IEnumerable<Reading> readings) =>
        readings
            .OrderBy(reading => reading.Start)
            .GroupBy(reading => reading.Unit)
            .Select(group => new Series(Channel: null, group.Key, [.. group]))
            .ToList();

    private static string Figure(Report report, Series series)
    {
        string name = Escape(series.Name);
        string count = Units.Count(series.Readings.Length, "reading");
        string sources = series.IsOneChannel ? "" : " of several channels";
        string low = Quantity(series.Low, series.Unit);
        string high = Quantity(series.High, series.Unit);
        string times = $"{Units.Time(report.Seconds(report.From))} to {Units.Time(report.Seconds(report.To))}";
        string view = Invariant($"viewBox=\"0 0 {Width} {Height}\" preserveAspectRatio=\"none\"");
        return $"""
            <figure class="plot"><figcaption><b>{name}</b> {count}{sources}</figcaption>
            <span>{high}</span>
            <svg {view} role="img" aria-label="{name}, from {low} to {high}">
            {Curve(report, series)}<path class="now"/></svg>
            <span>{low}</span><span class="times">{times}</span></figure>
            """;
    }

    private static string Quantity(decimal value, string unit) => Escape(Invariant($"{value:0.############} {unit}"));

    private static string Curve(Report report, Series series)
    {
        string[] points = [.. series.Readings.Select(reading => Point(report, series, reading))];

        // A stroke of no length with round ends is a dot, and stays round however the plot is stretched.
        string dotPath = string.Concat(points.Select(point => $"M{point}h0"));
        string dotClass = points.Length > MaxLargeDots ? "dots many" : "dots";
        string dots = $"<path class=\"{dotClass}\" d=\"{dotPath}\"/>";

        // A line from one channel's reading to another's would mean nothing.
        if (!series.IsOneChannel)
            return dots;

        return $"<polyline class=\"line\" points=\"{string.Join(' ', points)}\"/>{dots}";
    }

    private static string Point(Report report, Series series, Reading reading)
    {
        double x = Width * (reading.Start - report.From) / (report.To - report.From);
        double y = Height / 2;
        if (series.High != series.Low)
        {
            decimal share = (reading.Value!.Value - series.Low) / (series.High - series.Low);
            y = Bottom - ((Bottom - Top) * (double)share);
        }

        return Invariant($"{x:0.#},{y:0.#}");
    }

    /// <summary>The readings of one plot, none of which is an overload.</summary>
    private sealed record Series(string? Channel, string Unit, Reading[] Readings)
    {
        public decimal Low { get; } = Readings.Min(reading => reading.Value!.Value);

        public decimal High { get; } = Readings.Max(reading => reading.Value!.Value);

        public bool IsOneChannel { get; } = Readings.All(reading => reading.Channel == Readings[0].Channel);

        public string Name => string.Join(", ", new[] { Source, Unit }.Where(part => !string.IsNullOrEmpty(part)));

        /// <summary>In a row of text, the channel is the label before the number.</summary>
        private string? Source
        {
            get
            {
                if (Readings[0].Row is not { } row)
                    return string.IsNullOrEmpty(Channel) ? null : $"Channel {Channel}";
                bool isOneRow = Array.TrueForAll(Readings, reading => reading.Row == row);
                return Channel ?? (isOneRow ? Invariant($"Row {row + 1}") : null);
            }
        }
    }
}
