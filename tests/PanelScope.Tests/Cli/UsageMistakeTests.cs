namespace PanelScope.Tests;

public sealed class UsageMistakeTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("reprot", "Did you mean: panelscope report")]
    [InlineData("reprot a.sr", "Did you mean: panelscope report")]
    [InlineData("Info --format json", "Did you mean: panelscope info")]
    [InlineData("help covert", "Did you mean: panelscope convert")]
    [InlineData("pulseview setpu a.sr", "Did you mean: panelscope pulseview setup")]
    [InlineData("pulseview frobnicate", "Use one of: install, remove, status, setup.")]
    [InlineData("frobnicate a.sr", "Use one of: timeline, info, decode")]
    public void A_mistyped_command_is_answered_with_the_right_one(string line, string remedy) =>
        Run.Cli(line.Split(' ')).Refused(2, "is no command", remedy);

    [Theory]
    [InlineData("capture.s")]
    [InlineData("recording")]
    public void A_missing_capture_is_not_taken_for_a_command(string name) => Run.Cli(name).Refused(2, "no such file");

    [Theory]
    [InlineData("panel new", "CAPTURE is missing")]
    [InlineData("diff good.sr", "BAD is missing")]
    public void A_missing_argument_is_named(string line, string cause) => Run.Cli(line.Split(' ')).Refused(2, cause);

    [Fact]
    public void Convert_takes_its_output_after_o_too()
    {
        string path = Bus.Synth("hp34970a", "text ONE").Save(_folder["a.sr"]);

        Run.Ok("convert", path, _folder["plain.vcd"]);
        Run.Ok("convert", "-o", _folder["flag.vcd"], path);

        Assert.Equal(File.ReadAllText(_folder["plain.vcd"]), File.ReadAllText(_folder["flag.vcd"]));
    }

    [Theory]
    [InlineData("convert a.sr", "needs a file to write")]
    [InlineData("convert a.sr b.sr -o c.vcd", "once for each capture")]
    public void Convert_needs_exactly_one_output(string line, string remedy) =>
        Run.Cli(line.Split(' ')).Refused(2, remedy);

    [Theory]
    [InlineData]
    [InlineData("info")]
    [InlineData("pulseview", "setup")]
    public void Several_captures_are_counted_and_refused(params string[] command)
    {
        string path = Bus.Synth("hp34970a", "text ONE").Save(_folder["a.sr"]);

        Run.Cli([.. command, path, path, path]).Refused(2, "reads one capture, and 3 were given", "panelscope diff");
    }
}
