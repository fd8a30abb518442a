using System.CommandLine;

namespace PanelScope.Cli;

internal sealed class PanelNewCommand : Subcommand
{
    private readonly Argument<string> _path;
    private readonly Option<string> _output;
    private readonly Option<bool> _replaces;
    private readonly AnalysisFlags _flags;

    public PanelNewCommand(Terminal terminal)
        : base(
            terminal,
            "new",
            "Write a panel file to start from, with the bits and keys that a capture uses",
            "panel new capture.sr",
            "panel new capture.sr -o radio.json"
        )
    {
        _path = Positional("CAPTURE", CaptureOptions.Help);
        _output = Option<string>(
            "--output -o",
            "FILE",
            "What to write; by default CAPTURE.panel.json, and - for standard output"
        );
        _replaces = Switch("--force", "Replace a file that is there");
        _flags = new AnalysisFlags(this);
    }

    protected override int Run(ParseResult parsed)
    {
        string path = parsed.GetRequiredValue(_path);
        string output = parsed.GetValue(_output) ?? DefaultOutput(path);
        if (output != OptionValues.StandardStream)
            RequireFree(output, path, parsed.GetValue(_replaces));

        using Capture capture = _flags.Open(parsed, path);
        Analysis analysis = _flags.Analyse(parsed, capture);
        PanelStarter starter = analysis.BeginPanelFile();
        if (output == OptionValues.StandardStream)
        {
            Terminal.PrintData(starter.Text);
        }
        else
        {
            WholeFile.WriteText(output, starter.Text);
            Terminal.Say($"wrote {output}. Edit it, and try it with {Term.Stacks.With(starter.StackFor(output))}");
        }

        analysis.ThrowIfDamaged();
        return ExitCode.Done;
    }

    private static string DefaultOutput(string path) =>
        path == OptionValues.StandardStream
            ? path
            : Path.ChangeExtension(Path.TrimEndingDirectorySeparator(path), ".panel.json");

    private static void RequireFree(string output, string capture, bool replaces)
    {
        WholeFile.RequireNotInput(output, capture);
        if (Path.Exists(output) && !replaces)
            throw new PanelScopeException(
                $"{output}: it exists already. Name another with -o, or add --force to replace it."
            );
    }
}
