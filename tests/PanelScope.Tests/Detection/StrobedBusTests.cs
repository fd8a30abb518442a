using PanelScope.Decoders;

namespace PanelScope.Tests;

public class StrobedBusTests
{
    [Theory]
    [InlineData(5, 128)]
    [InlineData(100, 208)]
    public void A_loop_is_cut_to_its_first_rounds(int round, int kept) =>
        Assert.Equal(kept, BusWhere(strobe => strobe % round == 0).StartOfLoop()!.Count);

    [Fact]
    public void A_bus_that_says_something_new_late_is_no_loop() =>
        Assert.Null(BusWhere(strobe => strobe % 5 == 0 || strobe == 993).StartOfLoop());

    private static StrobedBus BusWhere(Func<int, bool> isHigh)
    {
        const int Strobes = 1000;
        using Capture capture = Bus.Synth("hp34401a", "text ONE");
        var enable = new Trace(capture.Channels[0], start: 0, startsHigh: false);
        var line = new Trace(capture.Channels[1], start: 0, startsHigh: false);
        for (int strobe = 0; strobe < Strobes; strobe++)
        {
            long start = 10L * strobe;
            if (isHigh(strobe) != line.IsHighAfter(line.Count))
                line.Add(start + 1);
            enable.Add(start + 3);
            enable.Add(start + 6);
        }

        enable.Reach(10 * Strobes);
        line.Reach(10 * Strobes);
        return new StrobedBus(new Signal(enable, IsInverted: false), [line]);
    }
}
