using System.CommandLine;
using PanelScope.Sigrok;

namespace PanelScope.Cli;

/// <summary>The options of every command that decodes.</summary>
internal sealed class JobOptions(Subcommand command)
{
    private readonly Option<string[]> _stacks = command.Option<string[]>(
        "--protocol-decoders -P",
        "STACK",
        "The decoder and its channels, such as hp34970a:rx=D0:tx=D1; found if not given"
    );
    private readonly Option<string> _session = command.Option<string>(
        "--pvs",
        "FILE",
        "Take the stacks from a PulseView session"
    );

    public WindowOptions Window { get; } = new(command);

    public CaptureOptions Capture { get; } = new(command);

    public bool NamesStacks(ParseResult parsed) =>
        parsed.GetValue(_stacks) is [_, ..] || parsed.GetValue(_session) is not null;

    public IEnumerable<DecoderStack> GivenStacks(ParseResult parsed) =>
        (parsed.GetValue(_stacks) ?? []).Select(Job.Catalogue.Parse);

    public List<DecoderStack> Stacks(ParseResult parsed, Capture capture) =>
        [
            .. GivenStacks(parsed),
            .. parsed.GetValue(_session) is { } path
                ? PulseViewSession.Read(
                    path,
                    Formats.TextFile.ReadSmall(path),
                    capture,
                    Job.Catalogue,
                    command.Terminal.Say
                )
                : [],
        ];

    /// <summary>Opens a capture, and finds whatever the options leave unsaid.</summary>
    public Job Start(ParseResult parsed, string path)
    {
        Capture capture = Capture.Open(parsed, path);
        try
        {
            return new Job(command.Terminal, capture, Stacks(parsed, capture), Window.Read(parsed, capture));
        }
        catch
        {
            capture.Dispose();
            throw;
        }
    }
}
