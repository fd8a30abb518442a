namespace PanelScope.Tests;

public class SurveyCleanerTests
{
    [Fact]
    public void A_trace_that_fills_in_the_middle_of_a_spike_keeps_no_half_of_it()
    {
        const long RealEdge = 100;
        using Capture capture = Bus.Synth("hp34970a", "rate 24M; text ONE");
        var trace = new Trace(capture.Channels[0], start: 0, startsHigh: false);
        trace.Add(RealEdge);
        for (long spike = 200; !trace.IsFull; spike += 24)
        {
            trace.Add(spike);
            trace.Add(spike + 1);
        }

        Survey cleaned = SurveyCleaner.Clean(new Survey(capture, [trace]))!;

        Assert.Equal([RealEdge], cleaned.Traces[0].Edges.ToArray());
    }
}
