using System.CommandLine;
using PanelScope.Sigrok;

namespace PanelScope.Cli;

internal sealed class PulseViewCommand : Subcommand
{
    public PulseViewCommand(Terminal terminal)
        : base(
            terminal,
            "pulseview",
            "Put the panel decoders into PulseView and sigrok-cli",
            "pulseview install",
            "pulseview setup capture.sr"
        )
    {
        Add(
            new FolderCommand(terminal, "install", "Install the plugins, or bring them up to date", folder =>
                folder.Install()
            )
        );
        Add(new FolderCommand(terminal, "remove", "Remove the plugins", folder => folder.Remove()));
        Add(
            new FolderCommand(terminal, "status", "Say whether sigrok can load the plugins, and if not, why", folder =>
                folder.Status()
            )
        );
        Add(new SetupCommand(terminal));
    }

    protected override int Run(ParseResult parsed) =>
        throw new PanelScopeException(
            "pulseview needs to know what to do. Add install, remove, status, or setup CAPTURE."
        );

    private sealed class FolderCommand : Subcommand
    {
        private readonly Option<string> _folder;
        private readonly Func<PluginFolder, IEnumerable<string>> _act;

        public FolderCommand(
            Terminal terminal,
            string name,
            string description,
            Func<PluginFolder, IEnumerable<string>> act
        )
            : base(terminal, name, description, $"pulseview {name}", $"pulseview {name} --dir my-decoders") =>
            (_act, _folder) = (
                act,
                Option<string>(
                    "--dir",
                    "DIR",
                    "The folder of decoders; by default the one that sigrok searches for your own"
                )
            );

        protected override int Run(ParseResult parsed)
        {
            string folder = Path.GetFullPath(
                parsed.GetValue(_folder)
                    ?? PluginFolder.Usual(OperatingSystem.IsWindows(), Environment.GetEnvironmentVariable)
            );
            Terminal.PrintLines(
                _act(
                    new PluginFolder(
                        folder,
                        [.. Job.Catalogue.Decoders.Where(decoder => decoder.Instrument is not null)],
                        ProgramPlace.OfThisProcess()
                    )
                )
            );
            return ExitCode.Done;
        }
    }

    private sealed class SetupCommand : Subcommand
    {
        private readonly Argument<string> _path;
        private readonly Option<bool> _replaces;
        private readonly JobOptions _job;

        public SetupCommand(Terminal terminal)
            : base(
                terminal,
                "setup",
                "Write a .pvs beside a capture, so that PulseView opens it decoded",
                "pulseview setup capture.sr"
            ) =>
            (_path, _replaces, _job) = (
                Positional("CAPTURE", "A .sr file"),
                Option<bool>("--force", null, "Replace a .pvs that is there"),
                new JobOptions(this)
            );

        protected override int Run(ParseResult parsed)
        {
            string path = parsed.GetRequiredValue(_path);
            using Job job = _job.Start(parsed, path);
            string session = Path.ChangeExtension(path, ".pvs");
            if (job.Capture.Format != "sr" || path == "-")
                throw new CaptureException(
                    job.Capture.Name,
                    "PulseView loads a setup only beside a .sr file. Make one with \"panelscope convert\", and set that up."
                );
            if (Path.Exists(session) && !parsed.GetValue(_replaces))
                throw new PanelScopeException($"{session}: it exists already. Add --force to replace it.");
            WholeFile.RequireNotInput(session, path);
            WholeFile.WriteText(session, PulseViewSession.Write(job.Capture, job.RequireStacks()));
            Terminal.Say($"wrote {session}. Open {path} in PulseView.");
            return ExitCode.Done;
        }
    }
}
