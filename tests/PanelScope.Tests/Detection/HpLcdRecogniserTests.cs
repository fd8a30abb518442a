using PanelScope.Decoders;

namespace PanelScope.Tests;

public class HpLcdRecogniserTests
{
    private const string Wiring = "hplcd:clk=D0:pwo=D1:sync=D2:isa=D3:ina=D4";
    private const int Power = 1;
    private const int Data = 4;

    [Theory]
    [InlineData("text A")]
    [InlineData("text \"\"")]
    [InlineData("indicators 3")]
    [InlineData("speed 40; text A")]
    [InlineData("repeat 2; send 0A:10,00,0D,10,00,00 1A:32,73,22,32,73,22; end")]
    [InlineData("repeat 4; damage extra-clock 3; text A; end")]
    [InlineData("repeat 4; text A; send FC:FD 44 54; end")]
    public void A_sparse_slow_or_damaged_bus_is_found(string script) =>
        Assert.Equal("hplcd:clk=clk:pwo=pwo:sync=sync:isa=isa:ina=ina", Bus.Synth("hplcd", script).Taken());

    [Fact]
    public void One_select_is_only_possible() =>
        Assert.Equal(Strength.Possible, Bus.Synth("hplcd", "send FC:FD").Ask(HpLcd.Descriptor)?.Strength);

    [Theory]
    [InlineData(Power, true)]
    [InlineData(Power, false)]
    [InlineData(Data, true)]
    [InlineData(Data, false)]
    public void A_stuck_line_is_kept_if_it_is_the_only_one_left(int channel, bool isHigh) =>
        Assert.Equal(Wiring, Bus.Synth("hplcd", "text A; text B").WithStuck(channel, isHigh).Taken());

    [Fact]
    public void A_stuck_line_among_spare_ones_is_only_possible()
    {
        MemoryCapture stuck = Bus.Synth("hplcd", "text A; text B").WithStuck(Data, isHigh: false);
        MemoryCapture capture = Bus.Of(stuck.SampleRate!.Value, stuck.Samples!.Value, [.. stuck.Lines(), (false, [])]);

        Assert.Equal(Strength.Possible, capture.Ask(HpLcd.Descriptor)?.Strength);
    }

    [Fact]
    public void An_unknown_opcode_is_no_damage()
    {
        using Capture capture = Bus.Synth("hplcd", "send FC:FD 44");
        var trial = new Trial(Bus.Stack("hplcd", capture));

        DecodePass.Run(capture, [trial.Stack], trial.Sink);

        Assert.Equal([ExchangeKind.Other, ExchangeKind.Unknown], trial.Whole.Select(exchange => exchange.Kind));
    }

    [SkippableFact]
    public void Of_a_3478As_two_clocks_the_second_is_taken()
    {
        using Capture capture = Formats.CaptureFile.Open(Corpus.File("panels/hp3478a-derived.sr"));

        Assert.Equal("hplcd:clk=CLK2:pwo=PWO:sync=SYNC:isa=ISA:ina=IWA", capture.Taken());
    }
}
