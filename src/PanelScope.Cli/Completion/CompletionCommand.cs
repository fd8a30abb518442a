using System.CommandLine;

namespace PanelScope.Cli;

/// <summary>Prints a shell's script, which asks this command for the words and so never goes out of date.</summary>
internal sealed class CompletionCommand : Subcommand
{
    private readonly Argument<string> _shell;
    private readonly Option<string> _line;

    public CompletionCommand(Terminal terminal)
        : base(
            terminal,
            "completion",
            "Let the Tab key complete commands and options",
            "completion bash >> ~/.bashrc",
            "completion zsh >> ~/.zshrc",
            "completion fish > ~/.config/fish/completions/panelscope.fish",
            "completion powershell >> $PROFILE"
        )
    {
        _shell = Positional("SHELL", "The shell to print the script for");
        _shell.AcceptOnlyFromAmong("bash", "zsh", "fish", "powershell");
        _line = Option<string>("--line", "TEXT", "The command line up to the cursor");
        _line.Hidden = true;
    }

    protected override int Run(ParseResult parsed)
    {
        if (parsed.GetValue(_line) is { } line)
            Terminal.PrintLines(NextWords.After(line, parsed.RootCommandResult.Command));
        else
            Terminal.Print(Script(parsed.GetRequiredValue(_shell)));
        return ExitCode.Done;
    }

    private static string Script(string shell)
    {
        using Stream script = typeof(CompletionCommand).Assembly.GetManifestResourceStream($"complete.{shell}")!;
        using var reader = new StreamReader(script);
        return reader.ReadToEnd();
    }
}
