using PanelScope.Decoders;
using PanelScope.Formats;
using PanelScope.Reports;

namespace PanelScope.Examples;

/// <summary>
/// scale.sr is synthetic. On D1 it has the texts "READY", "0.0 g" and "12.5 g", one that lacks three characters, and
/// "125.0 g", each 100 ms after the one before.
/// </summary>
public sealed class ScaleTests : IDisposable
{
    private readonly Capture _capture = CaptureFile.Open("scale.sr");

    public void Dispose() => _capture.Dispose();

    [Fact]
    public Task The_timeline_is_as_accepted()
    {
        using Capture capture = CaptureFile.Open("scale.sr");
        Analysis analysis = capture.Analyse(Catalogue.BuiltIn.With(Scale.Descriptor));

        return Verify(analysis.Timeline().Select(entry => $"{entry.Start} {entry.Summary}"));
    }

    [Fact]
    public void It_is_detected_and_judged()
    {
        Analysis analysis = _capture.Analyse(Catalogue.BuiltIn.With(Scale.Descriptor));

        Assert.Equal("scale:rx=D1", Assert.Single(analysis.Stacks).ToString());
        Assert.Equal(FaultCode.BadFrame, analysis.Diagnose().Findings[0].Code);
    }

    [Fact]
    public void Before_the_damage_it_is_healthy()
    {
        var options = new AnalysisOptions { To = 0.3m };

        Verdict verdict = _capture.Analyse(Catalogue.BuiltIn.With(Scale.Descriptor), options).Diagnose();

        Assert.Equal(FindingCode.Healthy, Assert.Single(verdict.Findings).Code);
    }

    [Fact]
    public void Its_report_draws_the_display()
    {
        using var folder = new ScratchFolder();

        _capture.Analyse(Catalogue.BuiltIn.With(Scale.Descriptor)).WriteReport(folder["a.md"]);

        Assert.Contains("Bench scale", File.ReadAllText(folder["a.md"]));
        Assert.NotEmpty(Directory.GetFiles(folder.Root, "*.svg"));
    }

    [Fact]
    public void It_claims_no_other_bus()
    {
        using Capture other = CaptureFile.Open("measuring.sr");

        Assert.Empty(other.Detect(new DecoderCatalogue([Scale.Descriptor])));
    }
}
