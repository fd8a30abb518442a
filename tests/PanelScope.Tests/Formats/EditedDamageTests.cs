namespace PanelScope.Tests;

public sealed class EditedDamageTests
{
    [Theory]
    [InlineData("--invert", "a")]
    [InlineData("--from", "5us")]
    [InlineData("--resample", "2M")]
    public void Converting_with_an_edit_still_tells_of_a_cut_end(string flag, string value)
    {
        const string Cut =
            "$timescale 1us $end\n$var wire 1 ! a $end\n$enddefinitions $end\n" + "#0 0!\n#11 1!\n#20 0!\n#37 1!\n#";

        Run run = Run.WithInput(System.Text.Encoding.UTF8.GetBytes(Cut), "convert", "-", "-", "-O", "csv", flag, value);

        run.Refused(3, "standard input");
    }
}
