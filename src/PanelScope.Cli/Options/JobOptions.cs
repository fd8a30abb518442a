using System.CommandLine;
using PanelScope.Formats;
using PanelScope.Sigrok;

namespace PanelScope.Cli;

/// <summary>The options of every command that decodes.</summary>
/// <param name="command">The command that takes them.</param>
/// <param name="hasOwnChannelList">Whether it declares <c>-C</c> itself, with another meaning.</param>
internal sealed class JobOptions(Subcommand command, bool hasOwnChannelList = false)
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
        parsed.Values(_stacks).Select(Job.Catalogue.Parse);

    /// <summary>The stacks of <c>-P</c>, and then those of <c>--pvs</c>.</summary>
    public List<DecoderStack> Stacks(ParseResult parsed, Capture capture)
    {
        List<DecoderStack> stacks = [.. GivenStacks(parsed)];
        if (parsed.GetValue(_session) is { } sessionPath)
        {
            string session = TextFile.ReadSmall(sessionPath);
            stacks.AddRange(PulseViewSession.Read(sessionPath, session, capture, Job.Catalogue, command.Terminal.Say));
        }

        return stacks;
    }

    /// <summary>Opens a capture, and detects whatever the options leave unsaid.</summary>
    public Job Start(ParseResult parsed, string path)
    {
        Capture capture = Capture.Open(parsed, path);
        try
        {
            List<DecoderStack> stacks = Stacks(parsed, capture);
            capture = FinerGridCapture.IfNeeded(capture, stacks);
            DecodeOptions window = Window.Read(parsed, capture) with { Channels = ReadChannels(parsed, capture) };
            return new Job(command.Terminal, capture, stacks, window);
        }
        catch
        {
            capture.Dispose();
            throw;
        }
    }

    private CaptureChannel[]? ReadChannels(ParseResult parsed, Capture capture)
    {
        if (_channels is null || parsed.GetValue(_channels) is not { } list)
            return null;
        return
        [
            .. ChannelSelection
                .Parse(capture, list)
                .Take(PanelScope.Capture.MaxChannelsInUse)
                .Select(selected => selected.Source),
        ];
    }
}
