using System.Text;
using System.Text.Json;

namespace PanelScope.Reports;

/// <summary>
/// One exchange as WaveDrom JSON. A column is about the shortest usual pulse, and a long pause is cut to a gap mark.
/// </summary>
internal static class WaveDrom
{
    // A UART frame with parity and two stop bits has 12 bits, so no pause inside a byte is cut.
    private const int LongestRun = 12;

    // Not the very shortest pulse, which may be a glitch.
    private const double ShortPulseQuantile = 0.1;

    // The symbols of WaveDrom's "wave" strings.
    private const char Low = '0';
    private const char High = '1';
    private const char Data = '=';
    private const char NoData = 'z';
    private const char Unchanged = '.';
    private const char Gap = '|';

    public static string Json(string title, IReadOnlyList<CaptureChannel> channels, WavePage page)
    {
        double columnWidth = ColumnWidth(page, channels.Count);
        List<Column> columns = Columns(page, columnWidth);
        var signals = new List<Signal>();
        foreach ((int index, CaptureChannel channel) in channels.Index())
            signals.Add(Trace(channel.Name, columns, sample => LevelAt(page, index, sample)));
        foreach (IGrouping<string, Annotation> row in page.Annotations.GroupBy(annotation => annotation.Row))
            signals.Add(Trace(row.Key, columns, sample => AnnotationAt(row, sample, columnWidth)));
        return Serialize(title, signals);
    }

    /// <summary>In samples.</summary>
    private static long ColumnWidth(WavePage page, int channelCount)
    {
        var shortPulses = new List<long>();
        for (int channel = 0; channel < channelCount; channel++)
        {
            long[] changes = [.. page.Changes(channel)];
            long[] pulses = [.. changes.Zip(changes.Skip(1), (from, to) => to - from)];
            if (pulses.Length > 0)
                shortPulses.Add(pulses.Quantile(ShortPulseQuantile));
        }

        long width = shortPulses.Count > 0 ? shortPulses.Min() : page.End - page.Start;
        return Math.Max(1, width);
    }

    private static List<Column> Columns(WavePage page, double columnWidth)
    {
        var columns = new List<Column>();
        long[] boundaries = [.. page.Edges.Select(edge => edge.Sample).Append(page.End).Distinct()];
        foreach ((long from, long to) in boundaries.Zip(boundaries.Skip(1)))
        {
            long length = to - from;
            long count = Math.Max(1, (long)Math.Round(length / columnWidth));
            if (count > LongestRun)
            {
                columns.Add(new Column(from));
                columns.Add(new Column(from + (long)columnWidth, IsGap: true));
                columns.Add(new Column(to - 1));
                continue;
            }

            for (int index = 0; index < count; index++)
                columns.Add(new Column(from + (length * index / count)));
        }

        return columns;
    }

    private static State LevelAt(WavePage page, int channel, long sample) =>
        new(page.IsHighAt(channel, sample) ? High : Low);

    /// <summary>The last annotation of a row that covers the first half of a column.</summary>
    private static State AnnotationAt(IEnumerable<Annotation> row, long sample, double columnWidth)
    {
        double middle = sample + (columnWidth / 2);
        return row.Where(annotation => annotation.Start <= sample && middle < annotation.End)
            .Select(annotation => new State(Data, annotation.Start, annotation.Text))
            .LastOrDefault(new State(NoData));
    }

    private static Signal Trace(string name, List<Column> columns, Func<long, State> stateAt)
    {
        var wave = new StringBuilder();
        var labels = new List<string>();
        State? previous = null;
        foreach (Column column in columns)
        {
            if (column.IsGap)
            {
                wave.Append(Gap);
                continue;
            }

            State state = stateAt(column.Sample);
            if (previous is not null && state.Symbol == previous.Symbol && state.Start == previous.Start)
            {
                wave.Append(Unchanged);
                continue;
            }

            wave.Append(state.Symbol);
            if (state.Label is not null)
                labels.Add(state.Label);
            previous = state;
        }

        return new Signal(name, wave.ToString(), labels);
    }

    private static string Serialize(string title, List<Signal> signals)
    {
        var buffer = new MemoryStream();
        using (var json = new Utf8JsonWriter(buffer, new JsonWriterOptions { Indented = true, NewLine = "\n" }))
        {
            json.WriteStartObject();
            json.WriteStartArray("signal");
            foreach (Signal signal in signals)
                WriteSignal(json, signal);
            json.WriteEndArray();
            json.WriteStartObject("head");
            json.WriteString("text", title);
            json.WriteEndObject();
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(buffer.ToArray()) + "\n";
    }

    private static void WriteSignal(Utf8JsonWriter json, Signal signal)
    {
        json.WriteStartObject();
        json.WriteString("name", signal.Name);
        json.WriteString("wave", signal.Wave);
        if (signal.Labels.Count > 0)
        {
            json.WriteStartArray("data");
            foreach (string label in signal.Labels)
                json.WriteStringValue(label);
            json.WriteEndArray();
        }

        json.WriteEndObject();
    }

    private readonly record struct Column(long Sample, bool IsGap = false);

    /// <summary>What a signal shows in one column. The start tells an annotation from an equal neighbour.</summary>
    private sealed record State(char Symbol, long? Start = null, string? Label = null);

    private sealed record Signal(string Name, string Wave, List<string> Labels);
}
