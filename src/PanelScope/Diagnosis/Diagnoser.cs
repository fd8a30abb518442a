namespace PanelScope;

/// <summary>Follows an interpreted pass of one stack, and afterwards gives the verdict.</summary>
/// <param name="capture">What is decoded.</param>
/// <param name="stack">The stack to judge.</param>
/// <param name="survey">What detection saw of the channels that the stack leaves out, if it ran.</param>
internal sealed class Diagnoser(Capture capture, DecoderStack stack, Survey? survey = null)
{
    private readonly Evidence _evidence = new(capture, stack, survey);

    public DecodeSink Sink => _evidence;

    /// <inheritdoc cref="GlitchesRule.Deglitch"/>
    public string? Deglitch => GlitchesRule.Deglitch(_evidence);

    /// <summary>The verdict on a capture in which no bus was recognised.</summary>
    public static Verdict OfUnknownBus(Detection detection, long? rate) =>
        Verdict.Of(UnknownBusRule.Find(detection, rate));

    public static Verdict OfUnknownRate() =>
        Verdict.Of([
            new Finding(
                FindingCode.NoSampleRate,
                Severity.Warning,
                "The file stores no sample rate.",
                "Without one, only a bus with a clock line can be recognised.",
                $"Give it with {Term.SampleRate}, such as 4M."
            ),
        ]);

    /// <summary>What each channel does, in a sentence.</summary>
    public static string Channels(Survey survey, long? rate) => Activity.Describe(survey, rate);

    public Verdict Conclude()
    {
        var findings = new FindingList(_evidence);
        if (NoTrafficRule.Find(_evidence) is { } noTraffic)
        {
            findings.Add(noTraffic);
            findings.Add(SupplyOffRule.Find(_evidence));
            return Verdict.Of(findings.All);
        }

        findings.Add(SampledTooSlowlyRule.Find(_evidence));
        if (!findings.Has(FindingCode.SampledTooSlowly))
        {
            findings.Add(GlitchesRule.Find(_evidence));
            WrongRateRule.Apply(_evidence, findings);
        }

        if (_evidence.Instrument is { } instrument)
            JudgePanel(instrument, findings);
        else
            JudgePlainBus(findings);
        findings.Add(SupplyOffRule.Find(_evidence));
        return Verdict.Of(findings.All);
    }

    private void JudgePanel(Instrument instrument, FindingList findings)
    {
        // Causes come first, and take the faults that follow from them. What is left is damage of unknown cause.
        ResetLoopRule.Apply(_evidence, findings);
        foreach (ChipFinding own in _evidence.ChipFindings)
            findings.AddCause(own.Finding, own.Explains);
        SilentSideRule.Apply(_evidence, findings);
        UnmetRequestRule.Apply(_evidence, findings);
        StuckLineRule.Apply(_evidence, findings);
        RefreshStoppedRule.Apply(_evidence, findings);
        DamageRule.Apply(_evidence, findings);

        findings.Add(StuckKeyRule.Find(_evidence, instrument));
        if (!_evidence.ChipFindings.Any(own => own.Finding.RulesOutGood))
            findings.Add(DarkDisplayRule.Find(_evidence));
        findings.Add(UnknownCharactersRule.Find(_evidence));
        OwnReportsRule.Apply(_evidence, findings);

        if (findings.AllowGood)
            findings.Add(HealthyRule.Find(_evidence, instrument));
    }

    private void JudgePlainBus(FindingList findings)
    {
        DamageRule.Apply(_evidence, findings);
        PlainBusRule.Apply(_evidence, findings);
    }
}
