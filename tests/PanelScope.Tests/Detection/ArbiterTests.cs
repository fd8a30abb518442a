using PanelScope.Decoders;

namespace PanelScope.Tests;

/// <summary>How candidates on the same lines are weighed, whatever recogniser gave them.</summary>
public sealed class ArbiterTests
{
    private const string Uart = "uart:rx=rx:baudrate=187500:parity=even";
    private const string Panel = "hp34970a:rx=rx:tx=tx";

    private readonly MemoryCapture _capture = Bus.Synth("hp34970a", "repeat 5; text ABCDEFGH; text 12345678; end");

    [Theory]
    [InlineData(0.9, "hp34970a")]
    [InlineData(0.5, "hp34970a")]
    [InlineData(0.3, "uart")]
    public void A_likely_panel_must_explain_half_of_what_a_plain_bus_explains_whole(double explained, string taken)
    {
        Detection detection = Weigh([Likely(Panel, explained)], [Likely(Uart)]);

        Assert.Equal(taken, Assert.Single(detection.Candidates).Stack.Top.Id);
    }

    [Fact]
    public void A_panel_that_explains_only_a_trace_is_offered_and_not_taken()
    {
        Detection detection = Weigh([Likely(Panel, explained: 0.05)], []);

        Assert.Empty(detection.Candidates);
        Assert.Equal("hp34970a", Assert.Single(detection.Possibilities).Stack.Top.Id);
    }

    [Fact]
    public void A_plain_bus_that_decodes_to_faults_is_offered_and_not_taken()
    {
        Detection detection = Weigh([], [Likely("uart:rx=rx:baudrate=187500:parity=odd")]);

        Assert.Empty(detection.Candidates);
        Assert.Equal("uart", Assert.Single(detection.Possibilities).Stack.Top.Id);
    }

    private static Candidate Likely(string stack, double explained = 1) =>
        new(Catalogue.BuiltIn.Parse(stack), confidence: 0.8) { Explained = explained };

    private Detection Weigh(List<Candidate> panels, List<Candidate> plain)
    {
        using var surveyor = new Surveyor(_capture, from: 0);
        return new Arbiter(_capture).Weigh(panels, plain, surveyor.ReadOn(CancellationToken.None));
    }
}
