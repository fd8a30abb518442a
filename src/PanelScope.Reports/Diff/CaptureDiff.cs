namespace PanelScope.Reports;

/// <summary>Says where two captures part, and what differs after that.</summary>
internal sealed class CaptureDiff
{
    // These keep the output short enough to read in a terminal.
    private const int ContextSteps = 2;
    private const int MaxDifferencesShown = 20;
    private const int MaxStepsShown = 8;

    private readonly DiffSide _good;
    private readonly DiffSide _bad;
    private readonly List<Step> _goodSteps;
    private readonly List<Step> _badSteps;
    private readonly StepAlignment _alignment;

    private CaptureDiff(DiffSide good, DiffSide bad)
    {
        _good = good;
        _bad = bad;
        _goodSteps = good.Log.Steps.Kept;
        _badSteps = bad.Log.Steps.Kept;
        _alignment = StepAlignment.Of(_goodSteps, _badSteps);
    }

    public bool Differs => _alignment.Differences.Count > 0;

    /// <summary>False if neither capture has anything that could be read.</summary>
    public bool HasTraffic => _good.Log.HasTraffic || _bad.Log.HasTraffic;

    /// <summary>Compares two captures to their ends.</summary>
    /// <param name="decodeGood">Decodes one of them, and keeps the steps from a given number on.</param>
    /// <param name="decodeBad">Does the same for the other.</param>
    public static CaptureDiff Of(Func<long, DiffSide> decodeGood, Func<long, DiffSide> decodeBad)
    {
        DiffSide good = decodeGood(0);
        DiffSide bad = decodeBad(0);
        long pageStart = good.Log.Steps.FirstDifferingPageStart(bad.Log.Steps) ?? 0;
        if (pageStart == 0)
            return new CaptureDiff(good, bad);

        long firstKept = Math.Max(0, pageStart - ContextSteps);
        return new CaptureDiff(decodeGood(firstKept), decodeBad(firstKept));
    }

    /// <param name="columns">How wide a drawing may be.</param>
    public IEnumerable<string> Lines(int columns)
    {
        if (!Differs)
            return [$"No difference in {Units.Count(_good.Log.Steps.Exchanges, "exchange")}.", .. Caveats()];

        return [.. Heading(), .. ShowDifferences(columns), "", Total(), .. Caveats()];
    }

    private static Picture? FirstPicture(List<Step> steps) => steps.Find(step => step.Picture is not null)?.Picture;

    private static string When(DiffSide side, List<Step> steps, int index)
    {
        if (index >= steps.Count)
            return $"at the end of {side.Name}";

        return $"at {Units.Time(side.Seconds(steps[index]))} in {side.Name}";
    }

    private static IEnumerable<string> ShowSteps(char sign, DiffSide side, List<Step> steps)
    {
        foreach (Step step in steps.Take(MaxStepsShown))
        {
            string repeats = step.Count > 1 ? $"  ({step.Count} times)" : "";
            yield return Markup.Invariant($"{sign} {side.Seconds(step), 10:0.000000} s  {step.Text}{repeats}");
        }

        if (steps.Count > MaxStepsShown)
            yield return $"{sign} and {steps.Count - MaxStepsShown} more";
    }

    private IEnumerable<string> Heading()
    {
        Difference first = _alignment.Differences[0];
        string inGood = When(_good, _goodSteps, first.GoodStart);
        string inBad = When(_bad, _badSteps, first.BadStart);
        long keptAlike = _goodSteps.Take(first.GoodStart).Sum(step => step.Count);
        string alike = Units.Count(_good.Log.Steps.ExchangesBeforeKept + keptAlike, "exchange");
        yield return $"They first part {inGood} and {inBad}, after {alike} alike.";
        yield return $"- is only in {_good.Name}";
        yield return $"+ is only in {_bad.Name}";
    }

    private List<string> ShowDifferences(int columns)
    {
        var lines = new List<string>();
        int shownUpTo = 0;
        bool hasDrawn = false;
        foreach (Difference difference in _alignment.Differences.Take(MaxDifferencesShown))
        {
            int contextStart = Math.Max(shownUpTo, difference.GoodStart - ContextSteps);
            lines.Add("");
            lines.AddRange(ShowSteps(' ', _good, _goodSteps[contextStart..difference.GoodStart]));
            lines.AddRange(ShowSteps('-', _good, _goodSteps.GetRange(difference.GoodStart, difference.GoodCount)));
            lines.AddRange(ShowSteps('+', _bad, _badSteps.GetRange(difference.BadStart, difference.BadCount)));
            shownUpTo = difference.GoodEnd;
            if (ComparePictures(difference) is not { } pictures)
                continue;

            // One pair of pictures can fill the window, so only the first is drawn.
            lines.AddRange(pictures.Words().Select(words => $"  {words}"));
            if (pictures.CanBeDrawn && !hasDrawn)
                lines.AddRange(pictures.Drawing(columns));
            hasDrawn |= pictures.CanBeDrawn;
        }

        return lines;
    }

    /// <summary>Compares the first picture that each side drew in a difference. Null unless both drew one.</summary>
    private PictureDifference? ComparePictures(Difference difference)
    {
        Picture? good = FirstPicture(_goodSteps.GetRange(difference.GoodStart, difference.GoodCount));
        Picture? bad = FirstPicture(_badSteps.GetRange(difference.BadStart, difference.BadCount));
        return good is null || bad is null ? null : new PictureDifference(good, bad);
    }

    private string Total()
    {
        int count = _alignment.Differences.Count;
        string shown = count > MaxDifferencesShown ? $", of which the first {MaxDifferencesShown} are shown" : "";
        return $"They differ in {Units.Count(count, "place")}{shown}.";
    }

    private IEnumerable<string> Caveats()
    {
        string remedy = $"Use {Term.From} for the rest.";
        if (_good.Log.IsOfCpuOnly)
            yield return "One capture has nothing from the panel's line, so only what the CPU says is compared.";
        if (_good.IsDamaged || _bad.IsDamaged)
            yield return "A file is damaged, so only what comes before the damage is compared.";

        bool goesOn = _alignment.IsTruncated || _good.Log.Steps.GoesOn || _bad.Log.Steps.GoesOn;
        if (Differs && goesOn)
            yield return $"Only {StepAlignment.MaxAligned} exchanges after the first difference are aligned. {remedy}";
    }
}
