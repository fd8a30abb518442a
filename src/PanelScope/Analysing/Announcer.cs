namespace PanelScope;

/// <summary>Puts what detection found into notes, with the settings that give the same again.</summary>
internal sealed class Announcer(NoteLog notes, Capture capture)
{
    /// <summary>Names the stack that is used, and the others that cannot be ruled out.</summary>
    public void SayFound(DecoderStack stack, Detection detection)
    {
        Candidate best = detection.BestGuess!;
        string verb = best.Strength == Strength.Possible ? "guessed the wiring of" : "found";
        string caveat = best.Caveat is null ? "" : $" ({best.Caveat})";
        string deglitch = Deglitch(stack, detection) is { } time ? $" {Term.Deglitch.With(time)}" : "";
        notes.Add($"{verb} {stack.Top.Name}{caveat}: {Setting(stack)}{deglitch}");
        foreach (Candidate other in detection.RunnersUp.Concat(detection.Possibilities).Where(other => other != best))
            notes.Add($"also possible, {other.Stack.Top.Name}: {Setting(other.Stack)}");
    }

    /// <summary>For a chip whose panel the user left open, says which is used, or that none is.</summary>
    public void SayPanel(DecoderStack? given, DecoderStack used)
    {
        if (used.Top.Instrument?.Chip is null || (given is not null && !PanelFit.IsOpen(given)))
            return;
        notes.Add(
            used.Layers[^1].Panel is { } panel
                ? $"the traffic fits the built-in panel {panel.Name}, so it is used. panel=none shows the memory."
                : $"no built-in panel fits, so the memory is shown. {Term.NewPanel} begins a file for yours."
        );
    }

    public void SayIfCutShort(Detection detection)
    {
        if (detection.CutShortAt is not { } sample)
            return;
        string place = capture.SampleRate is { } rate ? Units.Time((double)sample / rate) : $"sample {sample}";
        notes.Add(
            $"{capture.Name}: so many channels are busy that detection stopped at {place}, and may have missed a bus. "
                + $"Name the channels to look at with {Term.Channels}, or the decoder with {Term.Stacks}."
        );
    }

    /// <summary>What to say when no stack was taken.</summary>
    public string NothingFound(Detection detection)
    {
        string guess = detection.BestGuess is { } best
            ? $" It could be {best.Stack.Top.Name}: try {Setting(best.Stack)}."
            : "";
        string channels = Diagnoser.Channels(detection.Survey, capture.SampleRate);
        return $"no known panel, UART, SPI or I2C bus was found.{guess} {channels}";
    }

    private static string Setting(DecoderStack stack) => Term.Stacks.With(stack.ToString());

    // This goes by the part that detection read. The verdict also knows of later spikes.
    private string? Deglitch(DecoderStack stack, Detection detection)
    {
        if (!detection.IsRough || !stack.Top.HasTimeline || capture is DeglitchedCapture)
            return null;
        var diagnoser = new Diagnoser(capture, stack);
        detection.Survey.Decode(stack, diagnoser.Sink);
        return diagnoser.Deglitch;
    }
}
