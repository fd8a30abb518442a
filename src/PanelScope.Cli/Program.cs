using PanelScope.Cli;

Terminal terminal = Terminal.OfThisProcess();
try
{
    return CommandLine.Run(args, terminal);
}
catch (Exception error) when (Environment.GetEnvironmentVariable("PANELSCOPE_DEBUG") is null)
{
    terminal.Say(
        $"stopped by an error that was not foreseen: {error.Message} "
            + "Set PANELSCOPE_DEBUG=1 for the details, and report it with the input."
    );
    return ExitCode.BadInput;
}
