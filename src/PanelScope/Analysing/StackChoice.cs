namespace PanelScope;

/// <summary>The stacks to run on a capture. Whatever was not given is detected, and noted.</summary>
internal sealed class StackChoice
{
    private readonly Capture _capture;
    private readonly DecodeOptions _window;
    private readonly NoteLog _notes;
    private readonly Announcer _announcer;

    public StackChoice(
        Capture capture,
        DecoderCatalogue decoders,
        IReadOnlyList<DecoderStack> given,
        DecodeOptions window,
        NoteLog notes
    )
    {
        _capture = capture;
        _window = window;
        _notes = notes;
        _announcer = new Announcer(notes, capture);
        Stacks = given.Count == 0 ? Detect(decoders) : [.. given.Select(Wire)];
    }

    /// <summary>Empty if none was given and none was found.</summary>
    public IReadOnlyList<DecoderStack> Stacks { get; }

    /// <summary>Set if detection ran.</summary>
    public Detection? Detection { get; private set; }

    /// <summary>What to tell the user when there are no stacks.</summary>
    public string NothingFound => _announcer.NothingFound(Detection!);

    private DecoderStack[] Detect(DecoderCatalogue decoders)
    {
        Detection = Detector.Detect(_capture, decoders.Decoders, _window.Channels, _window.Cancellation);
        _announcer.SayIfCutShort(Detection);
        if (Detection.Candidates is not [var best, ..])
            return [];

        Announce(best.Stack, Detection);
        _announcer.SayPanel(given: null, best.Stack);
        return [best.Stack];
    }

    private DecoderStack Wire(DecoderStack given)
    {
        (DecoderStack wired, Detection? detection) = Detector.Complete(
            _capture,
            given,
            _window.Channels,
            _window.Cancellation
        );
        if (detection is not null)
        {
            Detection = detection;
            Announce(wired, detection);
        }

        _announcer.SayPanel(given, wired);
        return wired;
    }

    private void Announce(DecoderStack stack, Detection detection)
    {
        _notes.CatchUp();
        _announcer.SayFound(stack, detection);
    }
}
