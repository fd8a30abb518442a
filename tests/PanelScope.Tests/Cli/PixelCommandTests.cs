namespace PanelScope.Tests;

/// <summary>The commands on a display of pixels that has two buses.</summary>
public sealed class PixelCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Help_has_the_channels_of_each_bus()
    {
        string[] lines = Run.Ok("decoders", "ssd1306").Lines;

        int i2cStart = Array.FindIndex(lines, line => line.StartsWith("ssd1306_i2c:", StringComparison.Ordinal));
        Assert.Contains(lines[..i2cStart], line => line.StartsWith("  mosi ", StringComparison.Ordinal));
        Assert.Contains(lines[i2cStart..], line => line.StartsWith("  sda ", StringComparison.Ordinal));
    }

    [Fact]
    public void Readings_says_that_pixels_hold_no_text()
    {
        Run run = Run.Cli("readings", Save("a.sr", "power-on; text \"5 V\""), "-P", "ssd1306");

        run.Refused(2, "a.sr", "no text");
        Assert.Empty(run.Output);
    }

    [Fact]
    public void Diff_places_the_character_that_differs()
    {
        string good = Save("good.sr", "power-on; text \"A-\"");
        string bad = Save("bad.sr", "power-on; text A");

        Run run = Run.Cli("diff", good, bad, "-P", "ssd1306");

        // The second character begins at x 6, and a minus is five dots in the fourth row.
        Assert.Equal(1, run.ExitCode);
        Assert.Contains("5 pixels within x 6 to 10, y 3 to 3", run.Output);
    }

    private string Save(string name, string script) => Bus.Synth("ssd1306", script).Save(_folder[name]);
}
