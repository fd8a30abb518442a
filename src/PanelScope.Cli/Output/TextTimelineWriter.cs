using PanelScope.Formats;

namespace PanelScope.Cli;

/// <summary>The timeline for a terminal. A fault that repeats is counted, not listed.</summary>
/// <param name="stream">Where it goes.</param>
/// <param name="rate">Samples a second.</param>
/// <param name="ink">Its colours.</param>
/// <param name="width">The characters to leave for a screen's text.</param>
internal sealed class TextTimelineWriter(Stream stream, long rate, Ink ink, int width) : DecodeSink
{
    private const int TimeWidth = 11;
    private const int RepeatsListed = 3;

    private readonly Utf8Output _output = new(stream);
    private readonly TimeFormat _time = new(rate, 6);
    private (FaultEntry Last, long Count)? _repeats;

    /// <summary>Whether each line goes out at once, as for a recording in progress.</summary>
    public bool IsLive { get; init; }

    public override void OnStandingScreen(ScreenEntry entry) => OnEntry(entry);

    public override void OnEntry(TimelineEntry entry)
    {
        long count =
            entry is FaultEntry repeated && _repeats?.Last.Code == repeated.Code ? _repeats.Value.Count + 1 : 1;
        if (count == 1)
            EndRepeats();
        _repeats = entry is FaultEntry last ? (last, count) : null;
        if (count > RepeatsListed)
            return;
        _output
            .Time(entry.Start, _time, TimeWidth)
            .Add(" s  "u8)
            .Add(
                entry switch
                {
                    ScreenEntry { Screen: var screen } =>
                        $"{ink.Faint("│")}{ink.Lit(screen.Text.PadRight(width))}{ink.Faint("│")}  {SafeText.Printable(string.Join("  ", PanelOutput.Details(screen)))}".TrimEnd(),
                    KeyEntry => $"{ink.Key("key")}    {SafeText.Printable(entry.Summary)}",
                    FaultEntry => $"{ink.Of(Severity.Fault, "fault")}  {SafeText.Printable(entry.Summary)}",
                    BurstEntry burst => $"{ink.Key(burst.Line.PadRight(4))}  {burst.Hex, -47}  {ink.Lit(burst.Text)}",
                    _ => $"{ink.Faint("event")}  {SafeText.Printable(entry.Summary)}",
                }
            )
            .EndLine();
        if (IsLive)
            _output.Flush();
    }

    public override void OnEnd(long end)
    {
        EndRepeats();
        _output.Flush();
    }

    private void EndRepeats()
    {
        if (_repeats is (var last, > RepeatsListed and var count))
            _output
                .Add(new string(' ', TimeWidth + 11))
                .Add(
                    ink.Faint(
                        $"and {count - RepeatsListed} more {last.Code}, the last at {_time.ToString(last.Start)} s"
                    )
                )
                .EndLine();
    }
}
