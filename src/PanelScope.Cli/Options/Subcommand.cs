using System.CommandLine;

namespace PanelScope.Cli;

/// <summary>A command with examples for its help, and short ways to declare what it takes.</summary>
internal abstract class Subcommand : Command
{
    protected Subcommand(Terminal terminal, string name, string description, params string[] examples)
        : base(name, description)
    {
        (Terminal, Examples) = (terminal, [.. examples.Select(example => $"panelscope {example}")]);
        SetAction(Run);
    }

    public string[] Examples { get; }

    public Terminal Terminal { get; }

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

    /// <param name="names">Its spellings, such as "--output -o".</param>
    /// <param name="value">What help calls its value, or null for a switch.</param>
    /// <param name="description">What it does.</param>
    public Option<T> Option<T>(string names, string? value, string description)
    {
        string[] spellings = names.Split(' ');
        var option = new Option<T>(spellings[0], spellings[1..]) { Description = description, HelpName = value };
        if (value is null)
            option.Arity = ArgumentArity.Zero;
        Add(option);
        return option;
    }

    /// <summary>The option --format. The first is the default.</summary>
    public Option<string> Format(params string[] formats)
    {
        Option<string> option = Option<string>("--format", string.Join('|', formats), "How to write the results")
            .AcceptOnlyFromAmong(formats);
        option.DefaultValueFactory = _ => formats[0];
        return option;
    }

    protected abstract int Run(ParseResult parsed);
}
