using PanelScope.Decoders;
using PanelScope.Formats;

namespace PanelScope.Tests;

public class FromEdgesTests
{
    [Fact]
    public void It_decodes_as_the_capture_that_it_copies()
    {
        MemoryCapture original = Bus.Synth("hp34401a", "text ONE; key Ohm; text TWO");
        string[] names = [.. original.Channels.Select(channel => channel.Name)];

        Capture copy = Capture.FromEdges(
            "a",
            names,
            original.SampleRate,
            original.Samples!.Value,
            original.Edges.ToArray()
        );

        TimelineEntry[] timeline = [.. copy.Analyse(Catalogue.BuiltIn).Timeline()];
        Assert.Equal(original.Analyse(Catalogue.BuiltIn).Timeline(), timeline);
        Assert.Equal(["ONE", "TWO"], timeline.OfType<ScreenEntry>().Select(entry => entry.Screen.Text).Distinct());
    }

    [Fact]
    public void A_pass_gets_only_its_channels_and_the_last_levels_of_a_sample()
    {
        Capture capture = Of(new(0, 0b01), new(3, 0b00), new(5, 0b11), new(5, 0b10), new(7, 0b00));

        Assert.Equal([new(0, 0), new(5, 1), new(7, 0)], capture.Edges([1]));
    }

    [Fact]
    public void It_can_be_saved()
    {
        using var bytes = new MemoryStream();

        Of(new(0, 1), new(2, 2), new(9, 3)).Save(bytes, new SaveOptions { Format = CaptureFormat.Binary });

        Assert.Equal([1, 1, 2, 2, 2, 2, 2, 2, 2, 3], bytes.ToArray());
    }

    [Theory]
    [InlineData(4, "follows one at 6")]
    [InlineData(11, "past its 10 samples")]
    public void An_edge_out_of_place_is_damage(long sample, string cause)
    {
        Capture capture = Of(new(0, 0), new(6, 1), new(sample, 0));

        var damage = Assert.Throws<DamagedCaptureException>(() => capture.Edges([0]));

        Assert.Contains(cause, damage.Message);
    }

    [Fact]
    public void Levels_that_were_never_given_are_not_made_up()
    {
        Assert.Contains(
            "levels at sample 0",
            Assert.Throws<CaptureException>(() => Of(new Edge(3, 1)).Edges([0])).Message
        );
        Assert.Contains("no edges", Assert.Throws<CaptureException>(() => Of().Edges([0])).Message);
    }

    private static Capture Of(params Edge[] edges) => Capture.FromEdges("a", ["A", "B"], 1000, samples: 10, edges);
}
