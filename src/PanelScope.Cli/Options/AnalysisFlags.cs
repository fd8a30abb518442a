using System.CommandLine;
using PanelScope.Sigrok;

namespace PanelScope.Cli;

/// <summary>The flags of every command that decodes.</summary>
/// <param name="command">The command that takes them.</param>
/// <param name="hasOwnChannelList">Whether it declares <c>-C</c> itself, with another meaning.</param>
internal sealed class AnalysisFlags(Subcommand command, bool hasOwnChannelList = false)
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

    private readonly Option<string>? _channels = hasOwnChannelList
        ? null
        : command.Option<string>("--channels -C", "LIST", "The channels in which to look for a bus, such as D0,D4-D7");

    public WindowOptions Window { get; } = new(command);

    public CaptureOptions Capture { get; } = new(command);

    /// <summary>Whether the user chose the stacks, so that none has to be detected.</summary>
    public bool NamesStacks(ParseResult parsed) =>
        parsed.Values(_stacks).Length > 0 || parsed.GetValue(_session) is not null;

    /// <summary>The stacks of <c>-P</c>.</summary>
    public IEnumerable<DecoderStack> GivenStacks(ParseResult parsed) =>
        parsed.Values(_stacks).Select(KnownDecoders.All.Parse);

    /// <summary>The stacks of <c>-P</c>, and then those of <c>--pvs</c>.</summary>
    public List<DecoderStack> Stacks(ParseResult parsed, Capture capture)
    {
        List<DecoderStack> stacks = [.. GivenStacks(parsed)];
        if (parsed.GetValue(_session) is { } path)
            stacks.AddRange(PulseViewSetup.Read(path, capture, KnownDecoders.All, command.Terminal.Say));
        return stacks;
    }

    public Capture Open(ParseResult parsed, string path) => Capture.Open(parsed, path);

    /// <summary>Detects whatever the flags leave unsaid, and tells the user.</summary>
    public Analysis Analyse(ParseResult parsed, Capture capture) => Analyse(parsed, capture, Stacks(parsed, capture));

    /// <summary>The same, with stacks that the command has changed.</summary>
    public Analysis Analyse(ParseResult parsed, Capture capture, IReadOnlyList<DecoderStack> stacks)
    {
        var options = new AnalysisOptions
        {
            Stacks = stacks,
            Channels = _channels is null ? null : parsed.GetValue(_channels),
            From = Window.From(parsed),
            To = Window.To(parsed),
            OnNote = command.Terminal.Say,
            Progress = command.Terminal.Progress,
        };
        return capture.Analyse(KnownDecoders.All, options);
    }
}
