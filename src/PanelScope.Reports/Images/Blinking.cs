namespace PanelScope.Reports;

internal enum BlinkPhase
{
    /// <summary>As a still picture shows it, with no animation.</summary>
    Still,
    On,
    Off,
}

/// <summary>One of the drawings' CSS animations, in the terms of a replay. Times are in centiseconds.</summary>
/// <param name="Class">What the elements that blink are marked with.</param>
/// <param name="Keyframes">The CSS, which the other values must agree with.</param>
/// <param name="OffAt">When in each period it goes off.</param>
/// <param name="OnOpacity">Null if the element keeps its own.</param>
/// <param name="OffOpacity">What is left of it when it is off.</param>
internal sealed record Blinking(string Class, string Keyframes, int OffAt, float? OnOpacity, float OffOpacity)
{
    private const int Period = 100;

    private static readonly Blinking Cell = new("ps-blink", "60%{opacity:.2}", 60, OnOpacity: null, OffOpacity: 0.2f);
    private static readonly Blinking BlockCursor = new("ps-block", "0%{opacity:1}50%{opacity:0}", 50, 1, 0);
    private static readonly Blinking[] Known = [Cell, BlockCursor];

    private string StyleSheet =>
        $".{Class}{{animation:{Class} 1s steps(1) infinite}}@keyframes {Class}{{{Keyframes}}}"
        + $"@media(prefers-reduced-motion){{.{Class}{{animation:none}}}}";

    public static Blinking OfStyleSheet(string css) =>
        Array.Find(Known, blinking => blinking.StyleSheet == css)
        ?? throw new NotSupportedException($"The style sheet \"{css}\" cannot be rasterised.");

    public bool AppliesTo(SvgElement element) => element["class"] == Class;

    /// <summary>Null where the element keeps its own opacity.</summary>
    public float? OpacityOf(SvgElement element, BlinkPhase phase)
    {
        if (phase == BlinkPhase.Still || !AppliesTo(element))
            return null;
        return phase == BlinkPhase.On ? OnOpacity : OffOpacity;
    }

    /// <summary>Cuts a showing where the phase changes, but into no frame that is too short for a GIF.</summary>
    public IEnumerable<(BlinkPhase Phase, int Length)> Frames(Showing showing)
    {
        int from = showing.From;
        while (from < showing.To)
        {
            int change = NextChange(from + ReplayPlan.ShortestFrame - 1);
            int to = showing.To - change < ReplayPlan.ShortestFrame ? showing.To : change;
            yield return (PhaseAt((from + to) / 2), to - from);
            from = to;
        }
    }

    private BlinkPhase PhaseAt(int time) => time % Period < OffAt ? BlinkPhase.On : BlinkPhase.Off;

    private int NextChange(int time)
    {
        int periodStart = time - (time % Period);
        return periodStart + (PhaseAt(time) == BlinkPhase.On ? OffAt : Period);
    }
}
