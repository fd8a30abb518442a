using PanelScope.Formats;

namespace PanelScope.Reports;

/// <summary>The timeline for a terminal. A fault that repeats is counted, and an animation is summed up.</summary>
internal sealed class TextTimelineWriter(Stream stream, long rate, Ink ink, IReadOnlyList<DecoderStack> stacks)
    : DecodeSink
{
    private const int TimeWidth = 11;
    private const int TimeDecimals = 6;
    private const int RepeatsListed = 3;

    // The time and its unit.
    private const int EntryColumn = TimeWidth + 4;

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
    private readonly ScreenDrawing?[] _drawings = new ScreenDrawing?[stacks.Count];

    /// <summary>Whether each line goes out at once, as for a recording in progress.</summary>
    public bool IsLive { get; init; }

    /// <summary>How wide a drawing may be.</summary>
    public int Columns { get; init; } = TextStyle.UsualColumns;

    public bool DrawsAllScreens { get; init; }

    private AnimationFilter Animations => field ??= new AnimationFilter(rate, Write) { IsLive = IsLive };

    public override void OnStandingScreen(ScreenEntry entry) => OnEntry(entry);

    public override void OnEntry(TimelineEntry entry)
    {
        if (DrawsAllScreens)
            Write(entry, skipped: null);
        else
            Animations.Add(entry);
    }

    // Only a recording in progress cannot wait for the next entry, and only there do entries keep pace with the edges.
    public override void OnEdges(ReadOnlySpan<Edge> edges, long end)
    {
        if (IsLive)
            Animations.PassTime(end);
    }

    public override void OnEnd(long end)
    {
        Animations.Finish();
        EndAllRepeats();
        if (Animations.SkippedCount > 0)
            SayHowToSeeMore();
        _output.Flush();
    }

    private void Write(TimelineEntry entry, SkippedScreens? skipped)
    {
        if (entry.IsMarker)
            EndAllRepeats();
        else
            CountRepeats(entry);
        if (!entry.IsMarker && _repeats[entry.Stack]?.Count > RepeatsListed)
            return;
        if (skipped is not null)
            SumUp(skipped, entry);
        _output.Time(entry.Start, _time, TimeWidth).Add(" s  "u8);
        _output.Add(StackLabel(entry)).Add(Describe(entry)).EndLine();
        if (IsLive)
            _output.Flush();
    }

    private void SumUp(SkippedScreens skipped, TimelineEntry last)
    {
        const int RateDigits = 3;
        double seconds = (double)(last.Start - skipped.Start) / rate;
        string summary = $"and {Units.Count(skipped.Count, "more screen")} in {Units.Time(seconds)}";
        if (seconds > 0)
            summary += FormattableString.Invariant(
                $", {Units.Round(skipped.Count / seconds, RateDigits):0.######} a second"
            );
        _output.Add(new string(' ', EntryColumn)).Add(StackLabel(last)).Add(ink.Faint($"{summary}, then:")).EndLine();
    }

    private void SayHowToSeeMore()
    {
        string count = Units.Count(Animations.SkippedCount, "screen");
        string standing = Units.Time(Animations.StandingSeconds);
        _output.EndLine().Add(ink.Faint($"Not drawn: {count} that stood for less than {standing}.")).EndLine();
        string remedy = $"To see them, use {Term.AllScreens} with {Term.From} and {Term.To}, or play them in a report.";
        string liveRemedy = $"To see them, open the recording with {Term.AllScreens}.";
        _output.Add(ink.Faint(IsLive ? liveRemedy : remedy)).EndLine();
    }

    private string StackLabel(TimelineEntry entry) =>
        stacks.Count > 1 && !entry.IsMarker ? ink.Faint($"#{entry.Stack}  ") : "";

    private string Describe(TimelineEntry entry) =>
        entry switch
        {
            ScreenEntry shown when ScreenDrawing.Takes(shown.Screen) => Draw(shown),
            ScreenEntry shown => Describe(shown.Screen),
            KeyEntry => $"{ink.Key("key")}    {SafeText.Printable(entry.Summary)}",
            FaultEntry => $"{ink.Of(Severity.Fault, "fault")}  {SafeText.Printable(entry.Summary)}",
            BurstEntry burst => Describe(burst),
            _ => $"{ink.Faint("event")}  {SafeText.Printable(entry.Summary)}",
        };

    private string Draw(ScreenEntry shown)
    {
        int labelWidth = stacks.Count > 1 ? $"#{shown.Stack}  ".Length : 0;
        _drawings[shown.Stack] ??= new ScreenDrawing(ink, Columns, EntryColumn + labelWidth);
        return string.Join('\n', _drawings[shown.Stack]!.Lines(shown.Screen));
    }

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
