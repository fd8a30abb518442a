using System.CommandLine;

namespace PanelScope.Cli;

internal sealed class PanelNewCommand : Subcommand
{
    private readonly Argument<string> _path;
    private readonly Option<string> _output;
    private readonly Option<bool> _replaces;
    private readonly JobOptions _job;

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
        _job = new JobOptions(this);
    }

    protected override int Run(ParseResult parsed)
    {
        string path = parsed.GetRequiredValue(_path);
        string output = parsed.GetValue(_output) ?? DefaultOutput(path);
        if (output != OptionValues.StandardStream)
            RequireFree(output, path, parsed.GetValue(_replaces));

        using Job job = _job.Start(parsed, path);
        DecoderStack stack = RequireMappedChip(job);
        var starter = new StarterFile(stack.Top.Instrument!.Chip!, job.Rate);
        job.RunOnly(stack.WithPanel(null, MappedChip.NoPanel), starter.Sink);
        if (output == OptionValues.StandardStream)
        {
            Terminal.PrintData(starter.Write());
            return job.Finish();
        }

        WholeFile.WriteText(output, starter.Write());
        string flag = Announcer.Flag(stack.WithPanel(null, output));
        Terminal.Say($"wrote {output}. Edit it, and try it with {flag}");
        return job.Finish();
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

    private static DecoderStack RequireMappedChip(Job job)
    {
        if (job.RequireStacks().FirstOrDefault(stack => stack.Top.Instrument?.Chip is not null) is { } found)
            return found;
        string chips = string.Join(" or ", Job.Catalogue.MappedChips.Select(chip => chip.Id));
        throw new CaptureException(
            job.Capture.Name,
            $"it holds {job.Stacks[0].Top.Name}, which takes no panel file. Record a chip that does: {chips}."
        );
    }
}
