using System.CommandLine;

namespace PanelScope.Cli;

/// <summary>
/// A command with examples for its help, and short ways to declare what it takes. Help lists arguments and options in
/// the order in which they are declared.
/// </summary>
internal abstract class Subcommand : Command
{
    protected Subcommand(Terminal terminal, string name, string description, params string[] examples)
        : base(name, description)
    {
        Terminal = terminal;
        Examples = [.. examples.Select(example => $"panelscope {example}")];
        SetAction(Run);
    }

    public string[] Examples { get; }

    public Terminal Terminal { get; }

    /// <summary>Declares an argument that is known by its place.</summary>
    public Argument<string> Positional(string name, string description, bool isOptional = false)
    {
        var argument = new Argument<string>(name)
        {
            Description = description,
            Arity = isOptional ? ArgumentArity.ZeroOrOne : ArgumentArity.ExactlyOne,
        };
        Add(argument);
        return argument;
    }

    /// <summary>Declares an option.</summary>
    /// <param name="names">Its spellings, such as "--output -o".</param>
    /// <param name="valueName">What help calls its value, or null if it takes none.</param>
    /// <param name="description">What it does.</param>
    public Option<T> Option<T>(string names, string? valueName, string description)
    {
        string[] spellings = names.Split(' ');
        var option = new Option<T>(name: spellings[0], aliases: spellings[1..])
        {
            Description = description,
            HelpName = valueName,
        };
        if (valueName is null)
            option.Arity = ArgumentArity.Zero;
        Add(option);
        return option;
    }

    /// <summary>Declares an option that must be given.</summary>
    public Option<string> RequiredOption(string names, string valueName, string description)
    {
        Option<string> option = Option<string>(names, valueName, description);
        option.Required = true;
        return option;
    }

    /// <summary>Declares an option that takes no value.</summary>
    public Option<bool> Switch(string names, string description) => Option<bool>(names, valueName: null, description);

    /// <summary>Declares <c>--format</c>. The first of the formats is the default.</summary>
    public Option<string> Format(params string[] formats)
    {
        Option<string> option = Option<string>("--format", string.Join('|', formats), "How to write the results");
        option.AcceptOnlyFromAmong(formats);
        option.DefaultValueFactory = _ => formats[0];
        return option;
    }

    /// <returns>The exit code.</returns>
    protected abstract int Run(ParseResult parsed);
}
