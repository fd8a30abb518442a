using PanelScope.Decoders;
using PanelScope.Sigrok;

namespace PanelScope.Tests;

/// <summary>The 34401A's INT line, which is optional and which only the verdict reads.</summary>
public class Hp34401aInterruptTests
{
    private const string AllProbes = "probe clk mosi miso int";

    [Fact]
    public void A_script_records_INT_only_if_it_names_it()
    {
        MemoryCapture usual = Bus.Synth("hp34401a", "text AB; key Ohm");
        MemoryCapture withInt = Bus.Synth("hp34401a", $"{AllProbes}; text AB; key Ohm");

        Assert.Equal(["clk", "mosi", "miso"], usual.Channels.Select(channel => channel.Name));
        Assert.Equal(usual.Edges(), withInt.Edges([0, 1, 2]));
    }

    [Fact]
    public void INT_is_low_around_the_CPUs_frame_and_not_around_a_key()
    {
        var lines = Bus.Synth("hp34401a", "probe clk int; menu enter; key Ohm").Lines();

        long[] interrupt = [.. lines[1].Flips];
        Assert.True(lines[1].StartsHigh);
        Assert.Equal(2, interrupt.Length);
        Assert.Equal(3 * 16, lines[0].Flips.Count(edge => edge > interrupt[0] && edge < interrupt[1]));
    }

    [Fact]
    public void A_hang_leaves_INT_low_with_no_clock()
    {
        MemoryCapture capture = Bus.Synth("hp34401a", "probe clk int; text A; hang 2s");

        var lines = capture.Lines();
        long lastFall = lines[1].Flips.Last();
        Assert.Equal(3, lines[1].Flips.Count());
        Assert.True(lines[0].Flips.Last() < lastFall);
        Assert.True(capture.Samples - lastFall >= 2 * capture.SampleRate);
    }

    [Fact]
    public void INT_changes_no_text() =>
        Assert.Equal(["AB"], Bus.Timeline("hp34401a", $"{AllProbes}; text AB").Texts());

    [Fact]
    public void The_help_shows_INT_and_its_pin()
    {
        string help = Run.Ok("decoders", "hp34401a").Output;

        Assert.Matches(@"int +INT \(optional", help);
        Assert.Matches("INT +10", help);
    }

    [Fact]
    public void A_PulseView_session_leaves_INT_out_even_if_it_is_inverted()
    {
        MemoryCapture capture = Bus.Synth("hp34401a", $"{AllProbes}; text AB");
        DecoderStack without = Catalogue.BuiltIn.Parse("hp34401a:clk=clk:mosi=mosi");
        DecoderStack with = Catalogue.BuiltIn.Parse("hp34401a:clk=clk:mosi=mosi:int=~int");

        Assert.Equal(PulseViewSession.Write(capture, [without]), PulseViewSession.Write(capture, [with]));
    }
}
