using System.CommandLine;
using PanelScope.Sigrok;

namespace PanelScope.Cli;

internal sealed class PulseViewSetupCommand : Subcommand
{
    private readonly Argument<string> _path;
    private readonly Option<bool> _replaces;
    private readonly JobOptions _job;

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
        _job = new JobOptions(this);
    }

    protected override int Run(ParseResult parsed)
    {
        string path = parsed.GetRequiredValue(_path);
        using Job job = _job.Start(parsed, path);
        if (job.Capture.Format != "sr" || path == OptionValues.StandardStream)
        {
            throw new CaptureException(
                job.Capture.Name,
                "PulseView loads a setup only beside a .sr file. Make one with \"panelscope convert\", and set that up."
            );
        }

        string sessionPath = Path.ChangeExtension(path, ".pvs");
        if (Path.Exists(sessionPath) && !parsed.GetValue(_replaces))
            throw new PanelScopeException($"{sessionPath}: it exists already. Add --force to replace it.");
        WholeFile.RequireNotInput(sessionPath, path);

        IReadOnlyList<DecoderStack> stacks = job.RequireStacks();
        HiddenChannels hidden = HiddenChannels.Choose(job.Capture, stacks);
        string session = PulseViewSession.Write(job.Capture, stacks, hidden.All);
        WholeFile.WriteText(sessionPath, session);
        SayHidden(hidden.Idle, "as idle");
        SayHidden(hidden.CrowdedOut, "to keep the decoded rows in view");
        Terminal.Say($"wrote {sessionPath}. Open {path} in PulseView.");
        return ExitCode.Done;
    }

    private void SayHidden(IReadOnlyList<CaptureChannel> channels, string reason)
    {
        if (channels.Count == 0)
            return;
        string names = string.Join(", ", channels.Select(channel => channel.Name));
        Terminal.Say($"hidden {reason}: {names}. PulseView's Configure Channels button shows them again.");
    }
}
