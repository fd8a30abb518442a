using System.CommandLine;
using System.CommandLine.Parsing;

namespace PanelScope.Cli;

/// <summary>Puts a mistake in the command line into one line that says what to type instead.</summary>
internal static class UsageMistakes
{
    /// <summary>Null if the command line can be run.</summary>
    public static string? Find(ParseResult parsed)
    {
        string command = FullName(parsed.CommandResult);
        string seeHelp = $"See: {command} --help";
        if (parsed.Tokens.FirstOrDefault(IsUnknownOption) is { } unknownOption)
            return $"'{unknownOption.Value}' is no option here. {seeHelp}";

        if (parsed.UnmatchedTokens is [string first, ..])
        {
            if (parsed.CommandResult.Command.Subcommands.Count > 0 && IsPlainWord(first))
                return $"'{first}' is no command of {command}. {Remedy(first, parsed.CommandResult.Command, command)}";
            if (TakesOneCapture(parsed.CommandResult.Command) && parsed.UnmatchedTokens.All(Path.Exists))
                return SeveralCaptures(command, parsed.UnmatchedTokens.Count + 1);
        }

        if (parsed.Errors is not [ParseError error, ..])
            return null;

        // The parser says that something is missing, but not what.
        string problem = error.SymbolResult is ArgumentResult { Tokens.Count: 0, Parent: CommandResult } missing
            ? $"{missing.Argument.Name} is missing ({missing.Argument.Description})"
            : OnOneLine(error.Message).TrimEnd('.');
        return $"{problem}. {seeHelp}";
    }

    /// <summary>For arguments that begin with no command. Null if the first may be a capture.</summary>
    public static string? FindMistypedCommand(string[] args, Command root)
    {
        string word = args[0];
        if (!IsPlainWord(word) || Path.Exists(word))
            return null;

        // A timeline takes one file, so two plain words in a row must be meant as a command and its argument.
        bool hasArgument = args.Length >= 2 && IsPlainWord(args[1]);
        bool isNearACommand = !Path.HasExtension(word) && Spelling.Nearest(word, CommandsOf(root)) is not null;
        if (!hasArgument && !isNearACommand)
            return null;
        return $"'{word}' is no command and no file. {Remedy(word, root, root.Name)}";
    }

    private static string Remedy(string typed, Command parent, string parentName)
    {
        string[] names = CommandsOf(parent);
        return Spelling.Nearest(typed, names) is { } nearest
            ? $"Did you mean: {parentName} {nearest}"
            : $"Use one of: {string.Join(", ", names)}.";
    }

    private static string SeveralCaptures(string command, int count) =>
        $"{command} reads one capture, and {count} were given. Run it once for each, "
        + "or compare two with: panelscope diff GOOD BAD";

    private static string[] CommandsOf(Command parent) =>
        [.. parent.Subcommands.Where(command => !command.Hidden).Select(command => command.Name)];

    private static bool TakesOneCapture(Command command) => command.Arguments is [{ Name: "CAPTURE" }];

    private static bool IsPlainWord(string argument) => argument.Length > 0 && argument[0] != '-';

    /// <summary>A command as it is typed, such as "panelscope pulseview setup".</summary>
    private static string FullName(CommandResult result) =>
        result.Parent is CommandResult parent ? $"{FullName(parent)} {result.Command.Name}" : "panelscope";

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
