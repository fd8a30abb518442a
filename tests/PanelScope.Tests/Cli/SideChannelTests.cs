namespace PanelScope.Tests;

public sealed class SideChannelTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_snapshot_names_no_side_channel_so_that_a_stored_one_still_matches()
    {
        Bus.Synth("hp34401a", "probe clk mosi miso int; text ONE; text TWO; text THREE").Save(_folder["a.sr"]);

        Run.Ok("check", _folder.Root, "--accept");

        Assert.Contains(":int=int", Run.Ok(_folder["a.sr"]).Error);
        Assert.Equal(
            "stack spi:clk=clk:miso=miso:mosi=mosi:cpol=1:cpha=1,hp34401a",
            File.ReadLines(_folder["a.sr.snapshot"]).ElementAt(1)
        );
    }
}
