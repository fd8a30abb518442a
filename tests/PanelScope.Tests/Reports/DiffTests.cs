using PanelScope.Decoders;
using PanelScope.Reports;

namespace PanelScope.Tests;

public sealed class DiffTests : IDisposable
{
    private const string Good =
        "power-on; text HELLO; text \"+1.000,1 VDC\"; text \"+1.000,2 VDC\"; key Scan; text DONE";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("rate 1M; speed 101; wait 2s; probe ~tx=A none rx=B; " + Good)]
    [InlineData("probe rx; " + Good)]
    [InlineData("power-on; text HELLO; text \"-9.999,9 VDC\"; key Scan; text DONE")]
    public void Clocks_wiring_and_digits_are_no_difference(string other)
    {
        Run run = Diff(other).Succeeded();

        Assert.StartsWith("No difference", run.Output);
    }

    [Theory]
    [InlineData("power-on; text HELLO; text \"OVLD VDC\"; key Scan; text DONE", "after 2 exchanges alike", "OVLD")]
    [InlineData("power-on; dead panel; repeat 9; text HELLO; end", "after 1 exchange alike", "(9 times)")]
    [InlineData(
        "power-on; damage parity 5; text HELLO; text \"+1.000,1 VDC\"; key Scan; text DONE",
        "after 1 exchange alike",
        "parity"
    )]
    [InlineData("wait 1s", "at the end of", "HELLO")]
    public void A_difference_is_placed_and_shown(string other, string where, string what)
    {
        Run run = Diff(other);

        AssertDiffers(run, where, what);
    }

    [Fact]
    public void Digits_are_a_difference_when_asked_for()
    {
        Run run = Diff(Good.Replace("+1.000,2", "+1.000,3"), "--digits");

        AssertDiffers(run, "after 3 exchanges alike", "+1.000,3");
    }

    [Theory]
    [InlineData("+1.000,2 mVDC")]
    [InlineData("+1.000,2 VAC")]
    [InlineData("+10.002 VDC")]
    [InlineData("+1.000,2E3 VDC")]
    public void Another_prefix_unit_or_range_is_a_difference(string reading) =>
        AssertDiffers(Diff(Good.Replace("+1.000,1 VDC", reading)), "after 2 exchanges alike", reading);

    [Fact]
    public void Captures_with_nothing_to_compare_do_not_pass()
    {
        string silent = Bus.Synth("hp34970a", "wait 1s").Save(_folder["silent.sr"]);

        Run.Cli("diff", silent, silent, "-P", "hp34970a:rx=rx:tx=tx").Refused(2, "nothing to compare");
    }

    [Fact]
    public void Every_stack_is_compared()
    {
        const string Uart = ":baudrate=187500:parity=even";
        string good = Bus.Synth("hp34970a", "text ONE").Save(_folder["good.sr"]);
        string bad = Bus.Synth("hp34970a", "text TWO").Save(_folder["bad.sr"]);

        Assert.Equal(0, Run.Cli("diff", good, bad, "-P", "uart:rx=tx" + Uart).ExitCode);
        Assert.Equal(1, Run.Cli("diff", good, bad, "-P", "uart:rx=tx" + Uart, "-P", "uart:rx=rx" + Uart).ExitCode);
    }

    [Fact]
    public void Lists_are_compared_far_beyond_the_steps_that_are_kept()
    {
        const int Length = 40;
        string[] good = [.. Enumerable.Range(0, Length).Select(number => $"step{number}")];

        Assert.Equal(["No difference in 40 exchanges."], DiffInSmallPages(good, good));
        for (int place = 2; place < Length; place++)
        {
            string[] changed = [.. good];
            changed[place] = "other";
            Assert.Contains($"after {place} exchanges alike", DiffInSmallPages(good, changed)[0]);
            Assert.Contains($"after {place} exchanges alike", DiffInSmallPages(good, good[..place])[0]);
        }
    }

    [Fact]
    public void A_second_reset_is_a_difference()
    {
        Run run = Diff("power-on; " + Good);

        AssertDiffers(run, "after 1 exchange alike", "power-on");
    }

    // On the 34401A it is the CPU that announces a reset, where on the 34970A it is the panel.
    [Theory]
    [InlineData("indicators", 1)]
    [InlineData("power-on", 2)]
    public void What_the_CPU_repeats_is_one_step_unless_it_is_a_reset(string name, int steps)
    {
        var log = new ExchangeLog(DecoderStack.Of(Hp34401a.Descriptor), comparesDigits: false);

        log.OnExchange(new Exchange(0, 10, Side.Cpu, name, ""));
        log.OnExchange(new Exchange(20, 30, Side.Cpu, name, ""));

        Assert.Equal(steps, log.Steps.Kept.Count);
    }

    private static string[] DiffInSmallPages(string[] good, string[] bad) =>
        [.. CaptureDiff.Of(first => SideOf(good, first), first => SideOf(bad, first)).Lines(columns: 80)];

    private static DiffSide SideOf(string[] names, long firstKept)
    {
        var steps = new StepList(firstKept, pageSteps: 4);
        var log = new ExchangeLog(DecoderStack.Of(Hp34401a.Descriptor), comparesDigits: false) { Steps = steps };
        foreach (string name in names)
            log.OnExchange(new Exchange(0, 1, Side.Cpu, name, ""));
        return new DiffSide("capture", Rate: 1000, log);
    }

    private static void AssertDiffers(Run run, string where, string what)
    {
        Assert.Equal(1, run.ExitCode);
        Assert.Contains(where, run.Lines[0]);
        Assert.Contains(what, run.Output);
    }

    private Run Diff(string other, params string[] flags)
    {
        string good = Bus.Synth("hp34970a", Good).Save(_folder["good.sr"]);
        string bad = Bus.Synth("hp34970a", other).Save(_folder["bad.vcd"]);
        return Run.Cli(["diff", good, bad, .. flags]);
    }
}
