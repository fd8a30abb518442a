namespace PanelScope;

/// <summary>One side speaks, and the other does not answer: never, from some time on, or now and then.</summary>
internal static class SilentSideRule
{
    // Fewer wrong answers in a row are damage, and no sign that a side has stopped working.
    private const int MinWrongAnswers = 3;

    private enum Silence
    {
        Always,
        FromSomeTimeOn,
        Often,
        Rarely,
    }

    /// <summary>
    /// Whether the panel announces itself, and nothing of the CPU is seen. A live CPU would have called too, and the
    /// panel's line would carry the answers.
    /// </summary>
    public static bool IsCpuNeverHeard(Evidence evidence)
    {
        TrafficLog traffic = evidence.Traffic;
        bool isCpuSeen = !traffic.Cpu.Heard.IsEmpty || !traffic.Cpu.Unheard.IsEmpty || !traffic.Panel.Answered.IsEmpty;
        return !isCpuSeen && !traffic.Panel.Heard.IsEmpty && !traffic.Events(EventName.PowerOn).IsEmpty;
    }

    public static void Apply(Evidence evidence, FindingList findings)
    {
        // A side at the wrong rate neither understands nor is understood.
        if (findings.HasFault(FindingCode.WrongRate))
            return;

        TrafficLog traffic = evidence.Traffic;
        bool panelCallsInVain = traffic.Panel.Unanswered.IsEmpty && IsCpuNeverHeard(evidence);
        Judge(evidence, findings, Side.Cpu, traffic.Cpu.Unanswered);
        Judge(evidence, findings, Side.Panel, panelCallsInVain ? traffic.Panel.Heard : traffic.Panel.Unanswered);
    }

    private static void Judge(Evidence evidence, FindingList findings, Side speaker, Tally unanswered)
    {
        if (unanswered.IsEmpty)
            return;

        Silence silence = Classify(evidence, speaker, unanswered);
        bool isLasting = silence is Silence.Always or Silence.FromSomeTimeOn;
        if (!isLasting && findings.Has(FindingCode.ResetLoop))
            return;

        bool answersWrongly = evidence.Faults[FaultCode.NoAck].IsEmpty && !evidence.Faults[FaultCode.BadAck].IsEmpty;
        if (answersWrongly && (!isLasting || unanswered.Count < MinWrongAnswers))
            return;

        bool isPanelSilent = speaker == Side.Cpu;
        Tally answered = evidence.Traffic.Of(speaker).Answered;
        string others = answered.IsEmpty ? "" : $" It answers {Units.Count(answered.Count, "other frame")}.";
        string missing = answersWrongly ? "A wrong answer in place of an ack" : "No answer";
        string levels = isLasting ? DescribeSilentLine(evidence, isPanelSilent, unanswered) : "";
        var finding = new Finding(
            isPanelSilent ? FindingCode.PanelSilent : FindingCode.CpuSilent,
            silence == Silence.Rarely ? Severity.Warning : Severity.Fault,
            isPanelSilent ? PanelTitle(evidence, silence) : CpuTitle(silence),
            $"{missing} {unanswered.When(evidence.Rate)}.{others}{levels}",
            isPanelSilent ? Advice.CheckPanel : Advice.CheckCpu
        )
        {
            RulesOutGood = true,
        };

        // A side that dies spoils the frame that it was in, which may be the last that counts as answered.
        string[] ofDying = isLasting ? [FaultCode.BadAck, .. evidence.Faults.DamageOnlyFrom(answered.Last)] : [];
        findings.AddCause(finding.Covering(unanswered), [FaultCode.NoAck, .. ofDying]);
    }

    private static Silence Classify(Evidence evidence, Side speaker, Tally unanswered)
    {
        Tally answered = evidence.Traffic.Of(speaker).Answered;
        if (answered.IsEmpty)
            return WasEverHeard(evidence, speaker, unanswered.First) ? Silence.FromSomeTimeOn : Silence.Always;
        if (answered.Last < unanswered.First)
            return Silence.FromSomeTimeOn;

        bool isRare = DamageRule.IsRare(unanswered.Count, answered.Count + unanswered.Count);
        return isRare && answered.Last > unanswered.Last ? Silence.Rarely : Silence.Often;
    }

    /// <summary>Whether the other side had answered exchanges of its own, and none after a sample.</summary>
    private static bool WasEverHeard(Evidence evidence, Side speaker, long sample)
    {
        Tally ofOther = evidence.Traffic.Of(speaker == Side.Cpu ? Side.Panel : Side.Cpu).Answered;
        return !ofOther.IsEmpty && ofOther.Last < sample;
    }

    private static string PanelTitle(Evidence evidence, Silence silence) =>
        silence switch
        {
            Silence.Always when evidence.Screens.Texts.IsEmpty => "The CPU calls and the panel never answers.",
            Silence.Always => "The CPU sends text, and the panel never answers.",
            Silence.FromSomeTimeOn => "The panel stops answering.",
            Silence.Often => "The panel misses some of the CPU's calls.",
            _ => "The bus works, but the panel misses a rare call.",
        };

    private static string CpuTitle(Silence silence) =>
        silence switch
        {
            Silence.Always => "The panel speaks and the CPU never answers.",
            Silence.FromSomeTimeOn => "The CPU stops answering.",
            Silence.Often => "The CPU misses some of the panel's calls.",
            _ => "The bus works, but the CPU misses a rare call.",
        };

    private static string DescribeSilentLine(Evidence evidence, bool isPanelSilent, Tally unanswered)
    {
        WiredLine? line = evidence.Lines.WithRole(isPanelSilent ? LineRole.PanelData : LineRole.CpuData);
        if (line is null || evidence.Lines.All.Count == 1)
            return DescribeStillChannels(evidence.Survey);

        // After a loss of supply, the level at the end says nothing of the line.
        if (line.Watch.LastEdge > unanswered.Last || !evidence.Traffic.Events(EventName.SupplyOff).IsEmpty)
            return "";
        if (!line.IsStill)
            return $" {line.Name} stays {line.RecordedLevel} from {evidence.Time(line.Watch.LastEdge)} on.";

        bool isAtRest = line.Role.Kind == ChannelKind.Serial && line.Watch.IsHigh;
        return isAtRest
            ? $" {line.Name} stays at rest, {line.RecordedLevel}."
            : $" {line.Name} is stuck {line.RecordedLevel}, or its clip is off.";
    }

    /// <summary>Detection cannot wire a line that never moves, but its level is a clue.</summary>
    private static string DescribeStillChannels(Survey? survey)
    {
        Trace[] still = [.. survey?.Traces.Where(trace => trace.Count == 0) ?? []];
        string high = string.Join(", ", still.Where(trace => trace.StartsHigh).Select(trace => trace.Channel.Name));
        if (high.Length > 0)
            return $" Still and high, as a silent line would be: {high}.";

        string low = string.Join(", ", still.Select(trace => trace.Channel.Name));
        if (low.Length > 0)
            return $" Still and low: {low}. If one is the other side's line, it is stuck low or has no supply.";
        return "";
    }
}
