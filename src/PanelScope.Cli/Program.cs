using PanelScope.Cli;

Terminal terminal = Terminal.OfThisProcess();
if (OperatingSystem.IsWindows() && ExplorerStart.IsRecognised(args, WindowsConsole.Describe()))
    return new ExplorerStart(terminal, RunCommand, ExplorerStart.OpenInBrowser).Run(args);
return RunCommand(args);

int RunCommand(string[] words)
{
    try
    {
        return CommandLine.Run(words, terminal);
    }
    catch (Exception error) when (Environment.GetEnvironmentVariable("PANELSCOPE_DEBUG") is null)
    {
        terminal.Say(
            $"stopped by an error that was not foreseen: {error.Message} "
                + "Set PANELSCOPE_DEBUG=1 for the details, and report it with the input."
        );
        return ExitCode.BadInput;
    }
}
