using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace PanelScope.Reports;

/// <summary>A capture's facts, for people or as JSON.</summary>
internal sealed class InfoWriter(
    Capture capture,
    IReadOnlyList<LineWatch> lines,
    IReadOnlyList<Candidate> detected,
    Verdict verdict
)
{
    // Down to femtoseconds, which is as fine as any format counts.
    private const int DurationDecimals = 15;

    private readonly Dictionary<int, LineWatch> _lines = lines.ToDictionary(line => line.Trace.Channel.Index);

    public string Text(Ink ink)
    {
        int nameWidth = capture.Channels.Max(channel => channel.Name.Length);
        string[] text =
        [
            $"File      {SafeText.Printable(capture.Name)} ({capture.Format})",
            $"Rate      {(capture.SampleRate is { } rate ? Units.ExactRate(rate) : "not stored")}",
            $"Length    {Length()}",
            "",
            ink.Bold("Channels"),
            .. capture.Channels.Select(channel => ChannelLine(channel, nameWidth)),
            "",
            ink.Bold("Detected"),
            .. detected.Select(CandidateLine).DefaultIfEmpty("  nothing"),
            "",
            VerdictWriter.Text(verdict, ink),
        ];
        return string.Join('\n', text);
    }

    public string Json()
    {
        var options = new JsonWriterOptions
        {
            Indented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        decimal? seconds = (decimal?)capture.Samples / capture.SampleRate;
        var buffer = new MemoryStream();
        using (var json = new Utf8JsonWriter(buffer, options))
        {
            json.WriteStartObject();
            json.WriteString("file", capture.Name);
            json.WriteString("format", capture.Format);
            json.WriteNumberOrNull("samplerate", capture.SampleRate);
            json.WriteNumberOrNull("samples", capture.Samples);
            json.WriteNumberOrNull("duration", seconds is null ? null : Math.Round(seconds.Value, DurationDecimals));
            json.WriteObjects("channels", capture.Channels, channel => Write(json, channel));
            json.WriteObjects("detected", detected, candidate => Write(json, candidate));
            VerdictWriter.Json(json, verdict, capture.SampleRate);
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(buffer.ToArray()) + "\n";
    }

    private static string CandidateLine(Candidate candidate)
    {
        string stack = SafeText.Printable(Term.Stacks.With(candidate.Stack.ToString()));
        return FormattableString.Invariant($"  {candidate.Stack.Top.Name} ({candidate.Confidence:0.00})  {stack}");
    }

    private static void Write(Utf8JsonWriter json, Candidate candidate)
    {
        json.WriteString("decoder", candidate.Stack.Top.Id);
        json.WriteString("stack", candidate.Stack.ToFullString());
        json.WriteNumber("confidence", candidate.Confidence);
    }

    private void Write(Utf8JsonWriter json, CaptureChannel channel)
    {
        json.WriteNumber("index", channel.Index);
        json.WriteString("name", channel.Name);
        json.WriteBoolean("analog", channel.IsAnalog);
        json.WriteNumber("edges", EdgesOn(channel));
        json.WriteString("activity", ActivityOn(channel));
    }

    private string Length()
    {
        string samples = Units.Count(capture.Samples ?? 0, "sample");
        double? seconds = (double?)capture.Samples / capture.SampleRate;
        string length = seconds is null ? samples : $"{samples}, {Units.Time(seconds.Value)}";
        return capture.FirstSample > 0
            ? $"{length}, of which the first {capture.FirstSample} samples are trimmed off"
            : length;
    }

    private string ChannelLine(CaptureChannel channel, int nameWidth)
    {
        string name = channel.Name.PadRight(nameWidth);
        string edges = Units.Count(EdgesOn(channel), "edge");
        string kind = channel.IsAnalog ? "analog; " : "";
        return SafeText.Printable($"  {channel.Index, 2}  {name}  {edges, 14}  {kind}{ActivityOn(channel)}");
    }

    private long EdgesOn(CaptureChannel channel) => _lines.GetValueOrDefault(channel.Index)?.Edges ?? 0;

    private string ActivityOn(CaptureChannel channel) =>
        _lines.TryGetValue(channel.Index, out LineWatch? line)
            ? Activity.Describe(line.Trace, capture.SampleRate)
            : "cannot be read";
}
