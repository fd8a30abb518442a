using PanelScope.Decoders;

namespace PanelScope.Tests;

/// <summary>What the verdict must get right on any instrument, found by detection as when no flag is given.</summary>
public class RealSignalTests
{
    public static TheoryData<string> Instruments => Bus.AllInstruments;

    [Theory]
    [MemberData(nameof(Instruments))]
    public void Harmless_flaws_never_change_the_texts_or_give_a_fault(string instrument) =>
        new Scenarios(instrument).Sound.ForAll(Hardware.Of(instrument).Rounds, scenario =>
            AssertUnharmed(instrument, scenario)
        );

    [Theory]
    [MemberData(nameof(Instruments))]
    public void Real_damage_is_never_called_healthy(string instrument) =>
        new Scenarios(instrument).Damaged.ForAll(Hardware.Of(instrument).Rounds, scenario =>
            AssertNotHealthy(instrument, scenario)
        );

    [Theory]
    [MemberData(nameof(Instruments))]
    public void No_recogniser_claims_another_instruments_capture(string instrument)
    {
        var scenarios = new Scenarios(instrument);

        scenarios.Sound.ForAll(15, scenario => AssertUnclaimed(instrument, scenario));
        scenarios.Damaged.ForAll(15, scenario => AssertUnclaimed(instrument, scenario));
    }

    [Fact]
    public void A_damaged_LaserJet_is_not_read_from_the_echo_on_its_key_line()
    {
        const string Script =
            "slow-rise 769ns; text CEU44282; text C11659C3; damage missing-clock 5; text 9E8853C1; key KEY2";

        Outcome outcome = Examine("lj4panel", new Scenario(Script, []));

        Assert.Equal("CEU44282", outcome.Entries.Texts()[0]);
        Assert.Equal(["bit-slip"], outcome.Entries.Faults());
    }

    internal static void AssertUnharmed(string instrument, Scenario scenario)
    {
        Outcome outcome = Examine(instrument, scenario);

        // A display is blank until its first text, and again without power.
        string[] texts = outcome.Entries.Texts();
        string[] shown = texts is [.. var lit, ""] ? lit : texts;
        IEnumerable<Finding> faults = outcome.Verdict.Findings.Where(finding => finding.Severity == Severity.Fault);
        Assert.Equal(instrument, outcome.Decoder);
        Assert.Empty(outcome.Entries.Faults());
        Assert.Equal(scenario.Texts, shown);
        Assert.Empty(faults.Select(finding => finding.Code));
    }

    internal static void AssertNotHealthy(string instrument, Scenario scenario)
    {
        Verdict verdict = Examine(instrument, scenario).Verdict;

        // A plain bus that is found instead of the panel must not be given good news either.
        IEnumerable<Finding> goodNews = verdict.Findings.Where(finding => finding.Severity == Severity.Good);
        Assert.Empty(goodNews.Select(finding => finding.Code));
    }

    /// <summary>The instrument's own recogniser is left out, since it would hide the others by winning.</summary>
    internal static void AssertUnclaimed(string instrument, Scenario scenario)
    {
        DecoderDescriptor own = Catalogue.BuiltIn.Require(instrument);
        DecoderDescriptor[] others = [.. Catalogue.BuiltIn.Decoders.Where(decoder => decoder.Id != own.Id)];

        Detection detection = Detector.Detect(Bus.Synth(instrument, scenario.Script), others);

        // The plain bus beneath it is no false claim. A panel without a base has a clock and data, as SPI has.
        DecoderDescriptor plainBus = own.Base ?? Spi.Descriptor;
        IEnumerable<string> claimants = detection.Candidates.Select(candidate => candidate.Stack.Top.Id);
        Assert.Empty(claimants.Except([plainBus.Id]));
    }

    private static Outcome Examine(string instrument, Scenario scenario)
    {
        Analysis analysis = Bus.Synth(instrument, scenario.Script).Analyse(Catalogue.BuiltIn);
        var timeline = new EntryList();
        Verdict verdict = analysis.DiagnoseBeside(timeline);
        return new Outcome(analysis.Panel?.Top.FormId, timeline.Entries, verdict);
    }

    private sealed record Outcome(string? Decoder, List<TimelineEntry> Entries, Verdict Verdict);

    private sealed class EntryList : DecodeSink
    {
        public List<TimelineEntry> Entries { get; } = [];

        public override void OnEntry(TimelineEntry entry) => Entries.Add(entry);
    }
}
