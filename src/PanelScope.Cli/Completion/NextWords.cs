using System.CommandLine;
using System.CommandLine.Completions;

namespace PanelScope.Cli;

/// <summary>Finds the words that can finish a half-typed command line. File names are left to the shell.</summary>
internal static class NextWords
{
    /// <param name="line">From the program's name up to the cursor.</param>
    /// <param name="root">The command that has all the others.</param>
    public static string[] After(string line, Command root)
    {
        string[] words = line.TrimStart().Split(' ');
        string begun = words[^1];
        string[] finished = [.. words.SkipLast(1).Skip(1).Where(word => word.Length > 0)];
        return [.. Choices(root, finished, begun).Where(word => word.StartsWith(begun, StringComparison.Ordinal))];
    }

    private static IEnumerable<string> Choices(Command command, string[] finished, string begun)
    {
        if (command.Subcommands.Count > 0 && finished is [string name, .. string[] rest])
        {
            if (SubcommandOf(command, name) is { } named)
                return Choices(named, rest, begun);

            // A capture with no command before it means a timeline.
            return SubcommandOf(command, "timeline") is { } timeline ? Choices(timeline, finished, begun) : [];
        }

        Option[] options = [.. command.Options.Where(option => !option.Hidden)];
        if (begun.StartsWith('-'))
            return options.Select(option => option.Name);
        if (finished is [.., string last] && Array.Find(options, option => AwaitsValue(option, last)) is { } awaiting)
            return ValuesOf(awaiting);

        IEnumerable<string> commands = command.Subcommands.Where(each => !each.Hidden).Select(each => each.Name);
        return commands.Concat(command.Arguments.SelectMany(ValuesOf));
    }

    private static Command? SubcommandOf(Command parent, string name) =>
        parent.Subcommands.FirstOrDefault(command => command.Name == name);

    private static bool AwaitsValue(Option option, string word) =>
        option.Arity.MinimumNumberOfValues > 0 && (option.Name == word || option.Aliases.Contains(word));

    private static IEnumerable<string> ValuesOf(Symbol symbol) =>
        symbol.GetCompletions(CompletionContext.Empty).Select(item => item.Label);
}
