using PanelScope.Cli;

return CommandLine.Run(args, Terminal.OfThisProcess());
