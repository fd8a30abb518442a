using PanelScope.Formats;

namespace PanelScope.Cli;

/// <summary>The timeline for a terminal. A fault that repeats is counted, not listed.</summary>
internal sealed class TextTimelineWriter(Stream stream, long rate, Ink ink, IReadOnlyList<DecoderStack> stacks)
    : DecodeSink
{
    private const int TimeWidth = 11;
    private const int TimeDecimals = 6;
    private const int RepeatsListed = 3;

    // The time, its unit and the word "fault", beneath which the count of repeats is not written.
    private const int MessageColumn = TimeWidth + 11;

    // Periods and commas take no cell on the panel, but each takes a character here.
    private const int RoomForMarks = 3;
    private const int LineNameWidth = 4;
    private const int HexWidth = 47;

    private readonly Utf8Output _output = new(stream);
    private readonly TimeFormat _time = new(rate, TimeDecimals);
    private readonly int _textWidth =
        RoomForMarks + stacks.Select(stack => stack.Layout?.Cells ?? 0).DefaultIfEmpty().Max();

    // For each stack, the fault that its latest entries all were.
    private readonly Repeats?[] _repeats = new Repeats?[stacks.Count];

    /// <summary>Whether each line goes out at once, as for a recording in progress.</summary>
    public bool IsLive { get; init; }

    public override void OnStandingScreen(ScreenEntry entry) => OnEntry(entry);

    public override void OnEntry(TimelineEntry entry)
    {
        if (entry.IsMarker)
            EndAllRepeats();
        else
            CountRepeats(entry);
        if (!entry.IsMarker && _repeats[entry.Stack]?.Count > RepeatsListed)
            return;
        _output.Time(entry.Start, _time, TimeWidth).Add(" s  "u8);
        _output.Add(StackLabel(entry)).Add(Describe(entry)).EndLine();
        if (IsLive)
            _output.Flush();
    }

    public override void OnEnd(long end)
    {
        EndAllRepeats();
        _output.Flush();
    }

    private string StackLabel(TimelineEntry entry) =>
        stacks.Count > 1 && !entry.IsMarker ? ink.Faint($"#{entry.Stack}  ") : "";

    private string Describe(TimelineEntry entry) =>
        entry switch
        {
            ScreenEntry shown => Describe(shown.Screen),
            KeyEntry => $"{ink.Key("key")}    {SafeText.Printable(entry.Summary)}",
            FaultEntry => $"{ink.Of(Severity.Fault, "fault")}  {SafeText.Printable(entry.Summary)}",
            BurstEntry burst => Describe(burst),
            _ => $"{ink.Faint("event")}  {SafeText.Printable(entry.Summary)}",
        };

    private string Describe(Screen screen)
    {
        string side = ink.Faint("│");
        string text = ink.Lit(screen.Text.PadRight(_textWidth));
        string details = SafeText.Printable(string.Join("  ", screen.Details()));
        return $"{side}{text}{side}  {details}".TrimEnd();
    }

    private string Describe(BurstEntry burst) =>
        $"{ink.Key(burst.Line.PadRight(LineNameWidth))}  {burst.Hex.PadRight(HexWidth)}  {ink.Lit(burst.Text)}";

    private void CountRepeats(TimelineEntry entry)
    {
        var fault = entry as FaultEntry;
        if (_repeats[entry.Stack] is { } repeats && repeats.Last.Code == fault?.Code)
        {
            _repeats[entry.Stack] = new Repeats(fault, repeats.Count + 1);
            return;
        }

        EndRepeats(entry.Stack);
        _repeats[entry.Stack] = fault is null ? null : new Repeats(fault, 1);
    }

    private void EndAllRepeats()
    {
        for (int stack = 0; stack < _repeats.Length; stack++)
            EndRepeats(stack);
        Array.Clear(_repeats);
    }

    private void EndRepeats(int stack)
    {
        if (_repeats[stack] is not { Count: > RepeatsListed } repeats)
            return;
        long unlisted = repeats.Count - RepeatsListed;
        string summary = $"and {unlisted} more {repeats.Last.Code}, the last at {_time.ToString(repeats.Last.Start)} s";
        _output.Add(new string(' ', MessageColumn)).Add(StackLabel(repeats.Last)).Add(ink.Faint(summary)).EndLine();
    }

    private sealed record Repeats(FaultEntry Last, long Count);
}
