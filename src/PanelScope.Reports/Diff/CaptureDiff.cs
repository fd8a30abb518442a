using DiffPlex;
using DiffPlex.Chunkers;
using DiffPlex.Model;

namespace PanelScope.Reports;

/// <summary>One side of a comparison.</summary>
internal sealed record DiffSide(string Name, long Rate, ExchangeLog Log);

/// <summary>Aligns two captures by their steps, and says where they part.</summary>
internal sealed class CaptureDiff
{
    // Aligning takes time in proportion to the square of the differences.
    private const int MostAligned = 5000;
    private const int Context = 2;
    private const int MostPlaces = 20;
    private const int MostLines = 8;

    private readonly DiffSide _good,
        _bad;
    private readonly List<Step> _goodSteps,
        _badSteps;
    private readonly List<DiffBlock> _places;
    private readonly List<string> _notes = [];

    public CaptureDiff(DiffSide good, DiffSide bad)
    {
        (_good, _bad) = (good, bad);
        bool isCpuOnly = good.Log.LacksPanelLine || bad.Log.LacksPanelLine;
        (_goodSteps, _badSteps) = (Steps(good.Log, isCpuOnly), Steps(bad.Log, isCpuOnly));
        int same = _goodSteps.Zip(_badSteps).TakeWhile(pair => pair.First.Key == pair.Second.Key).Count();
        string Rest(List<Step> steps) =>
            string.Join('\n', steps.Skip(same).Take(MostAligned).Select(step => SafeText.Printable(step.Key) + "."));
        _places =
        [
            .. Differ
                .Instance.CreateDiffs(
                    Rest(_goodSteps),
                    Rest(_badSteps),
                    ignoreWhiteSpace: false,
                    ignoreCase: false,
                    LineChunker.Instance
                )
                .DiffBlocks.Select(block => new DiffBlock(
                    same + block.DeleteStartA,
                    block.DeleteCountA,
                    same + block.InsertStartB,
                    block.InsertCountB
                )),
        ];
        if (isCpuOnly)
            _notes.Add("One capture has nothing from the panel's line, so only what the CPU says is compared.");
        if (Math.Max(_goodSteps.Count, _badSteps.Count) > same + MostAligned)
            _notes.Add(
                $"Only {MostAligned} exchanges after the first difference are aligned. Use --from for the rest."
            );
        if (good.Log.IsCut || bad.Log.IsCut)
            _notes.Add($"Only the first {ExchangeLog.MaxSteps} exchanges are compared. Use --from for the rest.");
    }

    public bool Differs => _places.Count > 0;

    public IEnumerable<string> Lines()
    {
        if (_places is not [var first, ..])
            return [$"No difference in {Units.Count(_goodSteps.Sum(step => step.Count), "exchange")}.", .. _notes];
        return
        [
            $"They first part {When(_good, _goodSteps, first.DeleteStartA)} and {When(_bad, _badSteps, first.InsertStartB)}, "
                + $"after {Units.Count(_goodSteps.Take(first.DeleteStartA).Sum(step => step.Count), "exchange")} alike.",
            $"- is only in {_good.Name}",
            $"+ is only in {_bad.Name}",
            .. _places
                .Take(MostPlaces)
                .SelectMany(
                    (place, index) =>
                        Show(place, index == 0 ? 0 : _places[index - 1].DeleteStartA + _places[index - 1].DeleteCountA)
                ),
            "",
            $"They differ in {Units.Count(_places.Count, "place")}{(_places.Count > MostPlaces ? $", of which the first {MostPlaces} are shown" : "")}.",
            .. _notes,
        ];
    }

    private static List<Step> Steps(ExchangeLog log, bool isCpuOnly)
    {
        if (!isCpuOnly)
            return log.Steps;

        // Without the keys between them, more steps run together.
        List<Step> kept = [.. log.Steps.Where(step => !step.NeedsPanelLine)];
        return [.. kept.Where((step, place) => place == 0 || step.Key != kept[place - 1].Key)];
    }

    private static string When(DiffSide side, List<Step> steps, int place) =>
        place < steps.Count
            ? $"at {Units.Time((double)steps[place].Start / side.Rate)} in {side.Name}"
            : $"at the end of {side.Name}";

    private static IEnumerable<string> Lines(char sign, DiffSide side, List<Step> steps) =>
        [
            .. steps
                .Take(MostLines)
                .Select(step =>
                    Markup.Invariant(
                        $"{sign} {(double)step.Start / side.Rate, 10:0.000000} s  {step.Text}{(step.Count > 1 ? $"  ({step.Count} times)" : "")}"
                    )
                ),
            .. steps.Count > MostLines ? [$"{sign} and {steps.Count - MostLines} more"] : (string[])[],
        ];

    private IEnumerable<string> Show(DiffBlock place, int shownUpTo) =>
        [
            "",
            .. Lines(' ', _good, _goodSteps[Math.Max(shownUpTo, place.DeleteStartA - Context)..place.DeleteStartA]),
            .. Lines('-', _good, _goodSteps.GetRange(place.DeleteStartA, place.DeleteCountA)),
            .. Lines('+', _bad, _badSteps.GetRange(place.InsertStartB, place.InsertCountB)),
        ];
}
