namespace PanelScope.Authoring;

/// <summary>One decoder of a stack, with the options that were set.</summary>
public sealed record StackLayer(DecoderDescriptor Decoder, IReadOnlyDictionary<string, string> Options)
{
    /// <summary>The panel that its options name, if they name one.</summary>
    internal PanelFile? Panel { get; init; }

    /// <summary>An option's value, or its default if it was not set.</summary>
    public string Option(string id) =>
        Options.GetValueOrDefault(id) ?? Decoder.Options.First(option => option.Id == id).Default;

    /// <summary>Whether an option made with <see cref="DecoderOption.YesOrNo"/> is on.</summary>
    internal bool IsOn(DecoderOption option) => Option(option.Id) == DecoderOption.Yes;
}
