using System.CommandLine;
using System.CommandLine.Help;

namespace PanelScope.Cli;

/// <summary>Chooses the command, runs it, and turns what goes wrong into one line and an exit code.</summary>
internal static class CommandLine
{
    private const string Description =
        "Shows what a dead front panel would have displayed, from a logic-analyzer capture.";

    private static readonly string[] RootExamples =
    [
        "panelscope capture.sr                    what the panel showed, and what is wrong",
        "panelscope report capture.sr -o fix.html",
        "panelscope -i capture.sr -P uart:rx=D0 -A uart=rx-data    as sigrok-cli (see: panelscope sigrok --help)",
    ];

    public static int Run(string[] args, Terminal terminal)
    {
        using var run = ProgramRun.Begin(ProgramTerms.All);
        if (args.Contains(OptionValues.StandardStream))
            run.AddInput(StandardInputFile.IsAt);

        try
        {
            ParseResult parsed = Parse(args, CreateRoot(terminal));
            return Invoke(parsed, terminal);
        }
        catch (PanelScopeException error)
        {
            terminal.Say(error.Message);
            return error is DamagedCaptureException ? ExitCode.ReadInPart : ExitCode.BadInput;
        }
        catch (OutputClosedException)
        {
            return ExitCode.Done;
        }
        finally
        {
            terminal.Progress?.Erase();
        }
    }

    // Help lists the commands in this order.
    private static Command CreateRoot(Terminal terminal) =>
        new("panelscope", Description)
        {
            new HelpOption(),
            new VersionOption(),
            new TimelineCommand(terminal),
            new InfoCommand(terminal),
            new DecodeCommand(terminal),
            new ReportCommand(terminal),
            new ReadingsCommand(terminal),
            new DiffCommand(terminal),
            new ConvertCommand(terminal),
            new CheckCommand(terminal),
            new SynthCommand(terminal),
            new PanelCommand(terminal),
            new PulseViewCommand(terminal),
            new CaptureCommand(terminal),
            new DecodersCommand(terminal),
            new SigrokCommand(terminal),
            new CompletionCommand(terminal),
            new BridgeCommand(terminal),
        };

    private static ParseResult Parse(string[] args, Command root)
    {
        // Response files are turned off, so that a capture's name may begin with "@".
        var configuration = new ParserConfiguration { ResponseFileTokenReplacer = null };
        ParseResult parsed = root.Parse(WithCommandName(args, root), configuration);
        if (parsed.Action is HelpAction)
            return parsed;

        return UsageMistakes.Find(parsed) is { } mistake ? throw new PanelScopeException(mistake) : parsed;
    }

    private static int Invoke(ParseResult parsed, Terminal terminal)
    {
        // Only help and the version arrive here. Commands write to the terminal themselves.
        using var parserOutput = new StringWriter();
        var configuration = new InvocationConfiguration
        {
            Output = parserOutput,
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = null,
        };
        int exitCode = parsed.Invoke(configuration);
        if (parsed.Action is HelpAction)
            WriteExamples(parsed.CommandResult.Command, parserOutput);

        terminal.Print(parserOutput.ToString());
        return exitCode;
    }

    private static void WriteExamples(Command command, TextWriter help)
    {
        string[] examples = command is Subcommand subcommand ? subcommand.Examples : RootExamples;
        help.Write("Examples:\n");
        foreach (string example in examples)
            help.Write($"  {example}\n");
    }

    /// <summary>
    /// Supplies the command that the user left out. A capture alone means <c>timeline</c>, and sigrok-cli's options
    /// mean <c>sigrok</c>.
    /// </summary>
    private static string[] WithCommandName(string[] args, Command root)
    {
        switch (args)
        {
            case [] or ["help"]:
                return ["--help"];
            case ["help", string topic]:
                return WithCommandName([topic, "--help"], root);
            case ["-h" or "-?" or "--help" or "--version"]:
                return args;
        }

        if (root.Subcommands.Any(command => command.Name == args[0]))
            return args;
        if (args.Any(SigrokCommand.IsImpliedBy))
            return [SigrokCommand.CommandName, .. args];
        if (UsageMistakes.FindMistypedCommand(args, root) is { } mistake)
            throw new PanelScopeException(mistake);
        return ["timeline", .. args];
    }
}
