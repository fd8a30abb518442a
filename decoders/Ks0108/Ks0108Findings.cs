using static PanelScope.Decoders.Ks0108Protocol;

namespace PanelScope.Decoders;

/// <summary>Follows the strobes, and at the end names the first cause that it finds for a dark glass.</summary>
internal sealed class Ks0108Findings(DecoderContext context, PanelOutput output, Ks0108Display display)
{
    // A page of one half: more than a driver writes before it has finished setting up.
    private const int FewestWrites = Columns;

    // Many drivers clear the memory, or draw their first picture, before they switch the display on.
    private const double LongestSetUpSeconds = 0.5;

    private const string CheckReset = "Measure RST at the module: it must be high. Then check the module's supply.";

    private readonly Ks0108StuckLines _stuckLines = new();
    private readonly Ks0108Polls[] _polls = [new(context), new(context)];
    private readonly long _longestSetUp = context.Samples(LongestSetUpSeconds);
    private readonly Tally _unselectedWrites = new();
    private Tally[] _writes = [new(), new()];
    private Tally _strobesInReset = new();
    private long _unselectedPages;
    private Ks0108Halves _everSelected;

    public void Note(Strobe strobe, Ks0108Halves halves, bool isInReset)
    {
        if (halves == Ks0108Halves.None)
        {
            NoteUnselected(strobe);
            return;
        }

        _everSelected |= halves;
        _stuckLines.Note(strobe);
        if (isInReset)
            _strobesInReset.Add(strobe.Start);
        for (int controller = 0; controller < Controllers; controller++)
        {
            if (halves.Includes(controller))
                NoteFor(controller, strobe);
        }
    }

    public void NoteEndlessPoll(Ks0108Halves halves)
    {
        for (int controller = 0; controller < Controllers; controller++)
        {
            if (halves.Includes(controller))
                _polls[controller].NoteEndlessPoll();
        }
    }

    /// <summary>What was sent before a reset says nothing of how the display is set up after it.</summary>
    public void NoteResetEnded()
    {
        _strobesInReset = new Tally();
        _writes = [new(), new()];
    }

    public void Conclude()
    {
        // A stuck line spoils commands and statuses, and so can look like any of the other causes.
        if (_stuckLines.Conclude() is { } stuck)
        {
            output.Conclude(new ChipFinding(stuck) { Explains = [FaultCode.UnknownCommand] });
            return;
        }

        Finding? cause = HeldInReset() ?? AlwaysBusy() ?? NeverAnswers() ?? NeverSelected() ?? HalfSwitchedOff();
        ChipFinding? finding = cause is null ? NeverSwitchedOn() : new ChipFinding(cause);
        if (finding is not null)
            output.Conclude(finding);
    }

    private static Ks0108Halves HalvesWhere(Func<int, bool> holds)
    {
        Ks0108Halves left = holds(0) ? Ks0108Halves.Left : Ks0108Halves.None;
        return holds(1) ? left | Ks0108Halves.Right : left;
    }

    private static int FirstOf(Ks0108Halves halves) => halves.Includes(0) ? 0 : 1;

    private static string SelectOf(Ks0108Halves half) => half == Ks0108Halves.Left ? "CS1" : "CS2";

    /// <summary>A half is not singled out if the other was never selected.</summary>
    private string Subject(Ks0108Halves halves) =>
        halves == _everSelected ? "The display" : $"The {halves.Name()} half";

    private string Time(long samples) => Units.Time((double)samples / context.SampleRate);

    private void NoteFor(int controller, Strobe strobe)
    {
        if (strobe is { IsRead: true, IsData: false })
            _polls[controller].NoteStatus(strobe);
        else
            _polls[controller].NoteWrite();
        if (strobe is { IsRead: false, IsData: true })
            _writes[controller].Add(strobe.Start);
    }

    private void NoteUnselected(Strobe strobe)
    {
        if (strobe is { IsRead: false, IsData: true })
            _unselectedWrites.Add(strobe.Start);
        else if (!strobe.IsRead && KindOf(strobe.Value) == Ks0108Command.Page)
            _unselectedPages++;
    }

    private Ks0108Halves HalvesThatKeepAnswering(Ks0108Answer answer) =>
        HalvesWhere(controller => _polls[controller].Answer == answer && _polls[controller].IsLasting);

    private Finding OfPolls(string code, Severity severity, string title, Ks0108Polls polls, string advice)
    {
        string evidence =
            $"Its status is \"{DescribeStatus(polls.LastStatus)}\" in {Units.Count(polls.Count, "read")}, "
            + $"from {Time(polls.First)} to {Time(polls.Last)}.";
        return new Finding(code, severity, title, evidence, advice) { RulesOutGood = true }.At(polls.First);
    }

    private Finding? HeldInReset()
    {
        if (_strobesInReset.Count >= FewestWrites)
        {
            string evidence = $"RST stays low while the CPU strobes {_strobesInReset.When(context.SampleRate)}.";
            const string Title = "The display is held in reset.";
            var held = new Finding(FindingCode.NeverSetUp, Severity.Fault, Title, evidence, CheckReset);
            return held.At(_strobesInReset.First);
        }

        Ks0108Halves halves = HalvesThatKeepAnswering(Ks0108Answer.InReset);
        if (halves == Ks0108Halves.None)
            return null;
        string title = $"{Subject(halves)} is held in reset.";
        return OfPolls(FindingCode.NeverSetUp, Severity.Fault, title, _polls[FirstOf(halves)], CheckReset);
    }

    private Finding? AlwaysBusy()
    {
        Ks0108Halves halves = HalvesThatKeepAnswering(Ks0108Answer.Busy);
        if (halves == Ks0108Halves.None)
            return null;

        // A driver that reads the status straight after each write, and goes on regardless, sees a sound chip busy.
        Ks0108Polls polls = _polls[FirstOf(halves)];
        bool isProven = !polls.HasWritesBetween || _polls.Any(other => other.IsReady);
        return OfPolls(
            FindingCode.AlwaysBusy,
            isProven ? Severity.Fault : Severity.Warning,
            isProven ? $"{Subject(halves)} is always busy." : $"{Subject(halves)} is busy whenever the CPU asks.",
            polls,
            "Check the module's supply and its oscillator, without which a command never ends, and that DB7 can go low."
        );
    }

    private Finding? NeverAnswers()
    {
        Ks0108Halves halves = HalvesThatKeepAnswering(Ks0108Answer.Nonsense);
        if (halves == Ks0108Halves.None)
            return null;

        // Only an answer from the other half shows that answers can reach the probes at all.
        bool isProven = _polls.Any(other => other.IsReady);
        return OfPolls(
            FindingCode.PanelSilent,
            isProven ? Severity.Fault : Severity.Warning,
            isProven ? $"{Subject(halves)} does not answer." : $"{Subject(halves)} does not seem to answer.",
            _polls[FirstOf(halves)],
            isProven
                ? $"Follow {SelectOf(halves)} to the module. If it arrives there, that half's controller is dead."
                : "Check the module's supply, its cable and R/W. A one-way buffer before the module also hides answers."
        );
    }

    /// <summary>A CPU may leave one half alone. The proof is in pages that it writes with neither selected.</summary>
    private Finding? NeverSelected()
    {
        if (_everSelected == Ks0108Halves.Both || _unselectedWrites.Count < FewestWrites || _unselectedPages == 0)
            return null;

        string evidence = $"Data is written with neither half selected {_unselectedWrites.When(context.SampleRate)}.";
        if (_everSelected == Ks0108Halves.None)
        {
            const string Title = "Neither half is ever selected.";
            const string Advice = "Check both clips. If the selects work at the other level, set the option select.";
            var neither = new Finding(FindingCode.LineStuck, Severity.Warning, Title, evidence, Advice);
            return neither.At(_unselectedWrites.First) with { RulesOutGood = true };
        }

        Ks0108Halves missing = _everSelected ^ Ks0108Halves.Both;
        return new Finding(
            FindingCode.LineStuck,
            Severity.Fault,
            $"The {missing.Name()} half is never selected: {SelectOf(missing)} is stuck, or its clip is off.",
            evidence,
            $"Check the clip, then measure {SelectOf(missing)} with the module unplugged to see which end holds it."
        ).At(_unselectedWrites.First);
    }

    /// <summary>With both halves off the screen is dark, which the general rule reports.</summary>
    private Finding? HalfSwitchedOff()
    {
        Ks0108Halves off = HalvesWhere(controller => display.IsOn(controller) == false);
        if (off is Ks0108Halves.None or Ks0108Halves.Both || display.SwitchedAt(FirstOf(off)) is not { } since)
            return null;

        // The capture may end between the commands to the two halves.
        if (_writes.All(writes => writes.Last - since < _longestSetUp))
            return null;
        return new Finding(
            FindingCode.SwitchedDark,
            Severity.Warning,
            off == _everSelected
                ? "The CPU has switched the display dark."
                : $"The CPU has switched the {off.Name()} half dark.",
            $"It is switched off at {Time(since)}, and drawing goes on.",
            "The display may be sound: find out why the CPU does not switch it on again."
        )
        {
            RulesOutGood = true,
        }.At(since);
    }

    private ChipFinding? NeverSwitchedOn()
    {
        Ks0108Halves halves = HalvesWhere(IsDrawnOnWithoutSetUp);
        if (halves == Ks0108Halves.None)
            return null;

        int first = FirstOf(halves);
        bool isKnownOff = display.IsOn(first) == false;
        string state = isKnownOff ? "Its status or a reset shows it to be off" : "It starts switched off";
        var finding = new Finding(
            FindingCode.NeverSetUp,
            Severity.Fault,
            $"{Subject(halves)} is drawn on, but never switched on.",
            $"{state}, and no command 3F follows. Data is written {_writes[first].When(context.SampleRate)}.",
            "Check that the module's supply and RST are up before the CPU sets it up, and stay up."
        );
        return new ChipFinding(finding.At(_writes[first].First)) { NeedsPowerUp = !isKnownOff };
    }

    private bool IsDrawnOnWithoutSetUp(int controller)
    {
        Tally writes = _writes[controller];
        bool isDrawnOn = writes.Count >= FewestWrites && writes.Last - writes.First >= _longestSetUp;
        bool saysOn = _polls[controller].IsReady && (_polls[controller].LastStatus & StatusOff) == 0;
        return isDrawnOn && !saysOn && display.SwitchedAt(controller) is null;
    }
}
