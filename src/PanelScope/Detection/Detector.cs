namespace PanelScope;

/// <summary>Asks every decoder whether it knows the signals. It knows no bus itself.</summary>
internal static class Detector
{
    public static Detection Detect(
        Capture capture,
        IEnumerable<DecoderDescriptor> decoders,
        IReadOnlyList<CaptureChannel>? channels = null,
        CancellationToken cancellation = default
    )
    {
        Detection detection = new BusSearch(capture, Able(capture, decoders), channels, cancellation).Run();
        if (detection.Candidates is not [var best, ..])
            return detection;
        Candidate fitted = best.WithStack(PanelFit.Apply(capture, best.Stack, cancellation));
        return detection with { Candidates = [fitted, .. detection.Candidates.Skip(1)] };
    }

    /// <summary>
    /// Finds the channels of a stack that names none, or takes them in order if no decoder in it can be recognised.
    /// Options that it sets stay.
    /// </summary>
    public static (DecoderStack Stack, Detection? Detection) Complete(
        Capture capture,
        DecoderStack stack,
        IReadOnlyList<CaptureChannel>? channels = null,
        CancellationToken cancellation = default
    )
    {
        if (stack.Wiring.Count > 0)
            return (PanelFit.Apply(capture, stack, cancellation), null);
        if (stack.Recognisable is not { } sought)
            return (stack.WiredInOrder(capture), null);
        if (NeedsRate(sought))
            capture.RequireSampleRate();

        Detection detection = new BusSearch(capture, Able(capture, [sought]), channels, cancellation).Run();
        if (detection.BestGuess is null && sought.PlainBus is { FallsBackToChannelOrder: true })
            return (stack.WiredInOrder(capture), null);
        Candidate found = detection.BestGuess ?? throw NotFound(capture, stack);
        return (PanelFit.Apply(capture, stack.WithFound(found.Stack), cancellation), detection);
    }

    private static DecoderDescriptor[] Able(Capture capture, IEnumerable<DecoderDescriptor> decoders) =>
        [
            .. decoders
                .SelectMany(decoder => decoder.Forms)
                .Where(decoder => capture.SampleRate is not null || !NeedsRate(decoder)),
        ];

    private static bool NeedsRate(DecoderDescriptor decoder) =>
        decoder.Instrument is not null || decoder.PlainBus?.BitRate is not null;

    private static CaptureException NotFound(Capture capture, DecoderStack stack)
    {
        string example =
            stack.Top.Id + string.Concat(stack.Bottom.Channels.Select(channel => $":{channel.Id}=CHANNEL"));
        string names = string.Join(", ", capture.Channels.Select(channel => channel.Name));
        return new CaptureException(
            capture.Name,
            $"no channels that carry {stack.Top.Id} were found. "
                + $"Name them, as in {Term.Stacks.With(example)}, from: {names}."
        );
    }
}
