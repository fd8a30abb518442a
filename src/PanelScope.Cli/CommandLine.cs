using System.CommandLine;
using System.CommandLine.Help;

namespace PanelScope.Cli;

/// <summary>Chooses the command, runs it, and turns what goes wrong into one line and an exit code.</summary>
internal static class CommandLine
{
    private static readonly string[] Examples =
    [
        "panelscope capture.sr                    what the panel showed, and what is wrong",
        "panelscope report capture.sr -o fix.html",
        "panelscope -i capture.sr -P uart:rx=D0 -A uart=rx-data    as sigrok-cli (see: panelscope sigrok --help)",
    ];

    public static int Run(string[] args, Terminal terminal)
    {
        try
        {
            return Invoke(args, terminal);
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

    private static int Invoke(string[] args, Terminal terminal)
    {
        var root = new Command(
            "panelscope",
            "Shows what a dead HP front panel would have displayed, from a logic-analyzer capture."
        )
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
            new PulseViewCommand(terminal),
            new CaptureCommand(terminal),
            new DecodersCommand(terminal),
            new SigrokCommand(terminal),
            new BridgeCommand(terminal),
        };
        ParseResult parsed = root.Parse(
            WithCommand(args, root),
            new ParserConfiguration { ResponseFileTokenReplacer = null }
        );
        Command command = parsed.CommandResult.Command;
        if (parsed.Action is not HelpAction && Mistake(parsed) is { } mistake)
            throw new PanelScopeException(
                $"{mistake.TrimEnd('.')}. See: panelscope {(command == root ? "" : command.Name + " ")}--help"
            );

        using var text = new StringWriter();
        int exitCode = parsed.Invoke(
            new InvocationConfiguration
            {
                Output = text,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            }
        );
        if (parsed.Action is HelpAction)
            text.Write(
                $"Examples:\n{string.Concat(((command as Subcommand)?.Examples ?? Examples).Select(example => $"  {example}\n"))}"
            );
        terminal.Print(text.ToString());
        return exitCode;
    }

    /// <summary>A capture alone means its timeline, and sigrok-cli's options mean sigrok-cli's spelling.</summary>
    private static string[] WithCommand(string[] args, Command root) =>
        args switch
        {
            [] or ["help"] => ["--help"],
            ["help", var command] => [command, "--help"],
            ["-h" or "-?" or "--help" or "--version"] => args,
            [var first, ..] when root.Subcommands.Any(command => command.Name == first) => args,
            _ when args.Any(SigrokCommand.IsTelltale) => [SigrokCommand.CommandName, .. args],
            [[not '-', ..] first, [not '-', ..], ..] when !Path.Exists(first) => throw new PanelScopeException(
                $"'{first}' is no command and no file. Use one of: {string.Join(", ", root.Subcommands.Where(command => !command.Hidden).Select(command => command.Name))}."
            ),
            _ => ["timeline", .. args],
        };

    // The parser would take a misspelt option for a file's name.
    private static string? Mistake(ParseResult parsed) =>
        parsed.Tokens.FirstOrDefault(token =>
            token is { Type: System.CommandLine.Parsing.TokenType.Argument, Value: ['-', '-', _, ..] }
            && !Path.Exists(token.Value)
        )
            is { } unknown
            ? $"'{unknown.Value}' is no option here"
        : parsed.Errors is [var first, ..]
            ? string.Join(' ', first.Message.Split((char[])['\n', '\r', '\t'], StringSplitOptions.RemoveEmptyEntries))
        : null;
}

internal static class ExitCode
{
    public const int Done = 0;
    public const int Differences = 1;
    public const int BadInput = 2;
    public const int ReadInPart = 3;
}
