using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;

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
        using var inputs = RunInputs.Begin();
        if (args.Contains(OptionValues.StandardStream))
            RunInputs.Note(StandardInputFile.IsAt);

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
            new BridgeCommand(terminal),
        };

    private static ParseResult Parse(string[] args, Command root)
    {
        // Response files are turned off, so that a capture's name may begin with "@".
        var configuration = new ParserConfiguration { ResponseFileTokenReplacer = null };
        ParseResult parsed = root.Parse(WithCommandName(args, root), configuration);
        if (parsed.Action is HelpAction)
            return parsed;

        string? mistake = FindUsageMistake(parsed);
        if (mistake is null)
            return parsed;

        throw new PanelScopeException($"{mistake.TrimEnd('.')}. See: {FullName(parsed.CommandResult)} --help");
    }

    /// <summary>A command as it is typed, such as "panelscope pulseview setup".</summary>
    private static string FullName(CommandResult result) =>
        result.Parent is CommandResult parent ? $"{FullName(parent)} {result.Command.Name}" : "panelscope";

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
                return [topic, "--help"];
            case ["-h" or "-?" or "--help" or "--version"]:
                return args;
        }

        if (root.Subcommands.Any(command => command.Name == args[0]))
            return args;
        if (args.Any(SigrokCommand.IsImpliedBy))
            return [SigrokCommand.CommandName, .. args];
        if (BeginsWithMisspeltCommand(args))
            throw UnknownCommand(args[0], root);
        return ["timeline", .. args];
    }

    // A timeline takes one file, so two plain words in a row must be meant as a command and its argument.
    private static bool BeginsWithMisspeltCommand(string[] args) =>
        args.Length >= 2 && IsPlainWord(args[0]) && IsPlainWord(args[1]) && !Path.Exists(args[0]);

    private static bool IsPlainWord(string argument) => argument.Length > 0 && argument[0] != '-';

    private static PanelScopeException UnknownCommand(string word, Command root)
    {
        IEnumerable<string> names = root.Subcommands.Where(command => !command.Hidden).Select(command => command.Name);
        return new PanelScopeException($"'{word}' is no command and no file. Use one of: {string.Join(", ", names)}.");
    }

    private static string? FindUsageMistake(ParseResult parsed)
    {
        Token? unknownOption = parsed.Tokens.FirstOrDefault(IsUnknownOption);
        if (unknownOption is not null)
            return $"'{unknownOption.Value}' is no option here";

        return parsed.Errors.Count > 0 ? OnOneLine(parsed.Errors[0].Message) : null;
    }

    // The parser takes a misspelt option for a file's name, and then complains about the wrong word.
    private static bool IsUnknownOption(Token token)
    {
        bool looksLikeOption = token.Value.StartsWith("--", StringComparison.Ordinal) && token.Value != "--";
        return token.Type == TokenType.Argument && looksLikeOption && !Path.Exists(token.Value);
    }

    private static string OnOneLine(string message)
    {
        char[] breaks = ['\n', '\r', '\t'];
        return string.Join(' ', message.Split(breaks, StringSplitOptions.RemoveEmptyEntries));
    }
}
