using System.CommandLine;

namespace PanelScope.Cli;

internal sealed class PanelSchemaCommand(Terminal terminal)
    : Subcommand(
        terminal,
        "schema",
        "Print the JSON schema, with which an editor checks a panel file as you type",
        $"panel schema > {FileName}"
    )
{
    public const string FileName = "panel.schema.json";

    protected override int Run(ParseResult parsed)
    {
        using var schema = new StreamReader(typeof(PanelSchemaCommand).Assembly.GetManifestResourceStream(FileName)!);
        Terminal.PrintData(schema.ReadToEnd());
        return ExitCode.Done;
    }
}
