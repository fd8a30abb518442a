using System.CommandLine;
using PanelScope.Reports;

namespace PanelScope.Cli;

internal sealed class PanelCheckCommand : Subcommand
{
    private readonly Argument<string> _name;
    private readonly Option<string> _output;

    public PanelCheckCommand(Terminal terminal)
        : base(
            terminal,
            "check",
            "Check a panel file, and draw it with everything lit",
            "panel check radio.json",
            "panel check toyota-86120 -o glass.png"
        )
    {
        _name = Positional("FILE", "A panel file, or the name of a built-in panel");
        _output = Option<string>("--output -o", "FILE", "Also draw it as a report would: .png or .svg");
    }

    protected override int Run(ParseResult parsed)
    {
        string name = parsed.GetRequiredValue(_name);
        PanelFile panel = PanelFiles.Load(name, Job.Catalogue.MappedChips);
        if (parsed.GetValue(_output) is { } output)
            Draw(panel, name, output);
        Terminal.PrintLines(PanelSketch.Lines(panel).Select(SafeText.Printable));
        return ExitCode.Done;
    }

    private void Draw(PanelFile panel, string input, string output)
    {
        WholeFile.RequireNotInput(output, input);
        string svg = PanelDrawing.File(panel.Layout, PanelFile.LampTest);
        switch (Path.GetExtension(output).ToLowerInvariant())
        {
            case ".svg":
                WholeFile.WriteText(output, svg);
                break;
            case ".png":
                WholeFile.Write(output, stream => stream.Write(PngFile.Of(Rasteriser.Still(svg))));
                break;
            default:
                throw new PanelScopeException($"{output}: its name gives no kind of picture. End it in .png or .svg.");
        }

        Terminal.Say($"wrote {output}");
    }
}
