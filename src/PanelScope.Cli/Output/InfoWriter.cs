using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace PanelScope.Cli;

/// <summary>A capture's facts, for people or as JSON.</summary>
internal sealed class InfoWriter(
    Capture capture,
    IReadOnlyList<LineWatch> lines,
    IReadOnlyList<Candidate> detected,
    Verdict verdict
)
{
    private readonly Dictionary<int, LineWatch> _lines = lines.ToDictionary(line => line.Trace.Channel.Index);

    public string Text(Ink ink)
    {
        int width = capture.Channels.Max(channel => channel.Name.Length);
        List<string> text =
        [
            $"File      {SafeText.Printable(capture.Name)} ({capture.Format})",
            $"Rate      {(capture.SampleRate is { } rate ? Units.ExactRate(rate) : "not stored")}",
            $"Length    {Units.Count(capture.Samples ?? 0, "sample")}{((double?)capture.Samples / capture.SampleRate is { } seconds ? $", {Units.Time(seconds)}" : "")}",
            "",
            ink.Bold("Channels"),
            .. capture.Channels.Select(channel =>
                SafeText.Printable(
                    $"  {channel.Index, 2}  {channel.Name.PadRight(width)}  {Units.Count(Line(channel)?.Edges ?? 0, "edge"), 14}  {(channel.IsAnalog ? "analog; " : "")}{Describe(channel)}"
                )
            ),
            "",
            ink.Bold("Detected"),
            .. detected
                .Select(candidate =>
                    FormattableString.Invariant(
                        $"  {candidate.Stack.Top.Name} ({candidate.Confidence:0.00})  -P {SafeText.ShellArgument(candidate.Stack.ToString())}"
                    )
                )
                .DefaultIfEmpty("  nothing"),
            "",
            VerdictWriter.Text(verdict, ink),
        ];
        return string.Join('\n', text);
    }

    public string Json()
    {
        var buffer = new MemoryStream();
        using (
            var json = new Utf8JsonWriter(
                buffer,
                new JsonWriterOptions
                {
                    Indented = true,
                    NewLine = "\n",
                    Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
                }
            )
        )
        {
            json.WriteStartObject();
            json.WriteString("file", capture.Name);
            json.WriteString("format", capture.Format);
            Number(json, "samplerate", capture.SampleRate);
            Number(json, "samples", capture.Samples);
            Number(
                json,
                "duration",
                (decimal?)capture.Samples / capture.SampleRate is { } seconds ? Math.Round(seconds, 15) : null
            );
            Objects(json, "channels", capture.Channels, channel =>
            {
                json.WriteNumber("index", channel.Index);
                json.WriteString("name", channel.Name);
                json.WriteBoolean("analog", channel.IsAnalog);
                json.WriteNumber("edges", Line(channel)?.Edges ?? 0);
                json.WriteString("activity", Describe(channel));
            });
            Objects(json, "detected", detected, candidate =>
            {
                json.WriteString("decoder", candidate.Stack.Top.Id);
                json.WriteString("stack", candidate.Stack.ToFullString());
                json.WriteNumber("confidence", candidate.Confidence);
            });
            VerdictWriter.Json(json, verdict, capture.SampleRate);
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(buffer.ToArray()) + "\n";
    }

    private static void Number(Utf8JsonWriter json, string name, decimal? value)
    {
        if (value is { } number)
            json.WriteNumber(name, number);
        else
            json.WriteNull(name);
    }

    private static void Objects<T>(Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> write)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
        {
            json.WriteStartObject();
            write(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private LineWatch? Line(CaptureChannel channel) => _lines.GetValueOrDefault(channel.Index);

    private string Describe(CaptureChannel channel) =>
        Line(channel) is { } line ? Activity.Describe(line.Trace, capture.SampleRate) : "cannot be read";
}
