namespace PanelScope;

/// <summary>Finds an instrument that starts over and over although nobody asks it to.</summary>
internal static class ResetLoopRule
{
    // One start that nobody asked for can be a knock on the bench. Two after the first are a loop.
    private const int MinRestarts = 3;

    // These could each be asked for, so it takes one more.
    private const int MinRepeatedClears = 4;
    private const int MinFastSupplyStarts = 4;

    // A repairer switches on a few times, but hardly this often without a break.
    private const int MinSupplyStarts = 7;

    // A reset can spoil the frame that it cuts, and the first one after it.
    private const int MaxFaultsOfAReset = 2;

    private const string CheckReset = "Check the supply for sag and ripple, then the reset circuit and the watchdog.";

    public static bool Holds(Evidence evidence) => FindLoop(evidence) is not null;

    public static void Apply(Evidence evidence, FindingList findings)
    {
        if (FindLoop(evidence) is not { } loop)
            return;

        FaultLog faults = evidence.Faults;
        IEnumerable<string> symptoms = faults
            .DamageOnlyFrom(loop.First ?? 0)
            .Where(code => faults[code].Count <= MaxFaultsOfAReset * loop.Count);
        findings.AddCause(loop, symptoms);
    }

    private static Finding? FindLoop(Evidence evidence)
    {
        PowerLog power = evidence.Power;
        if (evidence.Instrument is null)
            return null;
        if (power.FastSupplyStarts.Count >= MinFastSupplyStarts)
            return SupplyLoop(evidence, power.FastSupplyStarts);
        if (power.SupplyStarts.Count >= MinSupplyStarts)
            return SupplyLoop(evidence, power.SupplyStarts);

        // A panel repeats its power-on until the CPU answers, so a silent CPU is the one cause of both.
        if (power.Restarts.Count >= MinRestarts && !SilentSideRule.IsCpuNeverHeard(evidence))
            return RestartLoop(evidence, power.Restarts);
        return power.RepeatedClears.Count >= MinRepeatedClears ? ClearLoop(evidence, power.RepeatedClears) : null;
    }

    private static Finding SupplyLoop(Evidence evidence, Tally starts) =>
        new Finding(
            FindingCode.ResetLoop,
            Severity.Fault,
            "The supply comes and goes: the instrument is in a reset loop.",
            $"The lines rise with the supply {Rhythm(evidence, starts)}, with no shutdown between.",
            "If nobody switched it, check the supply for an overload, a short or a dry capacitor."
        ).Covering(starts);

    private static Finding RestartLoop(Evidence evidence, Tally starts) =>
        new Finding(
            FindingCode.ResetLoop,
            Severity.Fault,
            "Power-on repeats: the instrument is in a reset loop.",
            $"It starts {Rhythm(evidence, starts)}, with no shutdown between.",
            CheckReset
        ).Covering(starts);

    private static Finding ClearLoop(Evidence evidence, Tally starts) =>
        new Finding(
            FindingCode.ResetLoop,
            Severity.Fault,
            "The CPU seems to start over and over: a reset loop.",
            $"The frame for a power-on comes {Rhythm(evidence, starts)}. It can also be a clear, but each follows a "
                + "silence, the same texts come after each, and no key is pressed.",
            $"Unplug any remote program that could be clearing the display. {CheckReset}"
        ).Covering(starts);

    private static string Rhythm(Evidence evidence, Tally starts) =>
        $"{starts.When(evidence.Rate)}, about every {evidence.Time(starts.Spacing)}";
}
