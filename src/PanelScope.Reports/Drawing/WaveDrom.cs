using System.Text;
using System.Text.Json;

namespace PanelScope.Reports;

/// <summary>One exchange as WaveDrom JSON. A column is about the shortest usual pulse, and a long pause is cut to a gap mark.</summary>
internal static class WaveDrom
{
    private const int LongestRun = 12;

    public static string Json(string title, IReadOnlyList<CaptureChannel> channels, WavePage page)
    {
        long[] moments = [.. page.Edges.Select(edge => edge.Sample).Append(page.End).Distinct()];
        double tick = Math.Max(
            1,
            channels
                .Select((_, bit) => page.Changes(bit).ToArray())
                .Where(changes => changes.Length > 1)
                .Select(changes => changes.Zip(changes.Skip(1), (from, to) => to - from).Quantile(0.1))
                .DefaultIfEmpty(page.End - page.Start)
                .Min()
        );
        var columns = new List<(long Sample, bool IsGap)>();
        foreach ((long from, long to) in moments.Zip(moments.Skip(1)))
        {
            int count = (int)Math.Clamp(Math.Round((to - from) / tick), 1, LongestRun + 1);
            columns.AddRange(
                count > LongestRun
                    ? [(from, false), (from + (long)tick, true), (to - 1, false)]
                    : Enumerable.Range(0, count).Select(column => (from + ((to - from) * column / count), false))
            );
        }

        var buffer = new MemoryStream();
        using (var json = new Utf8JsonWriter(buffer, new JsonWriterOptions { Indented = true, NewLine = "\n" }))
        {
            json.WriteStartObject();
            json.WriteStartArray("signal");
            foreach ((int bit, CaptureChannel channel) in channels.Index())
                Write(json, channel.Name, columns, sample =>
                    (page.Edges.FindLast(edge => edge.Sample <= sample).Levels >> bit & 1) == 0
                        ? ('0', null)
                        : ('1', null)
                );
            foreach (IGrouping<string, Annotation> row in page.Annotations.GroupBy(annotation => annotation.Row))
                Write(json, row.Key, columns, sample =>
                    row.Where(each => each.Start <= sample && sample + (tick / 2) < each.End)
                        .Select(each => ('=', (Annotation?)each))
                        .LastOrDefault(('z', null))
                );
            json.WriteEndArray();
            json.WriteStartObject("head");
            json.WriteString("text", title);
            json.WriteEndObject();
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(buffer.ToArray()) + "\n";
    }

    private static void Write(
        Utf8JsonWriter json,
        string name,
        List<(long Sample, bool IsGap)> columns,
        Func<long, (char Symbol, Annotation? Label)> stateAt
    )
    {
        var wave = new StringBuilder();
        var labels = new List<string>();
        (char, long?) last = default;
        foreach ((long sample, bool isGap) in columns)
        {
            (char symbol, Annotation? label) = stateAt(sample);
            bool isNew = !isGap && (symbol, label?.Start) != last;
            wave.Append(
                isNew ? symbol
                : isGap ? '|'
                : '.'
            );
            last = isNew ? (symbol, label?.Start) : last;
            if (isNew && label is { } annotation)
                labels.Add(annotation.Text);
        }

        json.WriteStartObject();
        json.WriteString("name", name);
        json.WriteString("wave", wave.ToString());
        if (labels.Count > 0)
        {
            json.WriteStartArray("data");
            labels.ForEach(json.WriteStringValue);
            json.WriteEndArray();
        }

        json.WriteEndObject();
    }
}
