using System.CommandLine;
using PanelScope.Sigrok;

namespace PanelScope.Cli;

internal sealed class PulseViewSetupCommand : Subcommand
{
    private readonly Argument<string> _path;
    private readonly Option<bool> _replaces;
    private readonly AnalysisFlags _flags;

    public PulseViewSetupCommand(Terminal terminal)
        : base(
            terminal,
            "setup",
            "Write a .pvs beside a capture, so that PulseView opens it decoded",
            "pulseview setup capture.sr"
        )
    {
        _path = Positional("CAPTURE", "A .sr file");
        _replaces = Switch("--force", "Replace a .pvs that is there");
        _flags = new AnalysisFlags(this);
    }

    protected override int Run(ParseResult parsed)
    {
        string path = parsed.GetRequiredValue(_path);
        using Capture capture = _flags.Open(parsed, path);
        Analysis analysis = _flags.Analyse(parsed, capture);
        string setupPath = PulseViewSetup.Write(analysis, parsed.GetValue(_replaces));
        Terminal.Say($"wrote {setupPath}. Open {path} in PulseView.");
        return ExitCode.Done;
    }
}
