namespace PanelScope.Tests;

public class CompletionTests
{
    [Theory]
    [InlineData("panelscope re", "report readings")]
    [InlineData("panelscope br", "")]
    [InlineData("panelscope pulseview ", "install remove status setup")]
    [InlineData("panelscope  pulseview  s", "status setup")]
    [InlineData("panelscope info a.sr --fo", "--format")]
    [InlineData("panelscope info --format ", "json text")]
    [InlineData("panelscope a.sr --all", "--all-screens")]
    [InlineData("panelscope completion ", "bash fish powershell zsh")]
    [InlineData("panelscope info ", "")]
    [InlineData("panelscope report a.sr -o ", "")]
    [InlineData("panelscope pulseview nonsense ", "")]
    public void A_half_typed_line_gets_the_words_that_fit(string line, string words) =>
        Assert.Equal(words, string.Join(' ', Run.Ok("completion", "bash", "--line", line).Lines));

    [Theory]
    [InlineData("bash")]
    [InlineData("zsh")]
    [InlineData("fish")]
    [InlineData("powershell")]
    public void Each_shell_has_a_script_that_asks_for_the_words(string shell) =>
        Assert.Contains($"completion {shell} --line", Run.Ok("completion", shell).Output);

    [Fact]
    public void Bash_completes_with_the_script()
    {
        const string PressTab = """
            eval "$("$0" completion bash)"
            COMP_LINE='panelscope pulseview se'; COMP_POINT=${#COMP_LINE}; COMP_CWORD=2
            _panelscope "$0" se
            echo "${COMPREPLY[*]}"
            """;

        Assert.Equal(["setup"], Run.Process(Run.Tool("bash"), ["-c", PressTab, Run.Program]).Succeeded().Lines);
    }

    [Fact]
    public void Another_shell_is_answered_with_the_known_ones() =>
        Run.Cli("completion", "csh").Refused(2, "csh", "bash", "powershell");
}
