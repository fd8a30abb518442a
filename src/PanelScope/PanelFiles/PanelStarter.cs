namespace PanelScope;

/// <summary>A panel file to start from, with the bits and keys that a capture uses.</summary>
public sealed class PanelStarter
{
    private readonly DecoderStack _stack;

    internal PanelStarter(Analysis analysis)
    {
        _stack = RequireMappedChip(analysis);
        var file = new StarterFile(_stack.Top.Instrument!.Chip!, analysis.Rate);
        analysis.RunOnly(_stack.WithPanel(null, MappedChip.NoPanel), file.Sink);
        Text = file.Write();
    }

    /// <summary>The file's content.</summary>
    public string Text { get; }

    /// <summary>The stack that decodes the same capture with this file, once it is saved at a path.</summary>
    public string StackFor(string path) => _stack.WithPanel(null, path).ToString();

    private static DecoderStack RequireMappedChip(Analysis analysis)
    {
        IReadOnlyList<DecoderStack> stacks = analysis.RequireStacks();
        if (stacks.FirstOrDefault(stack => stack.Top.Instrument?.Chip is not null) is { } found)
            return found;

        string chips = string.Join(" or ", analysis.Decoders.MappedChips.Select(chip => chip.Id));
        throw new CaptureException(
            analysis.Capture.Name,
            $"it holds {stacks[0].Top.Name}, which takes no panel file. Record a chip that does: {chips}."
        );
    }
}
