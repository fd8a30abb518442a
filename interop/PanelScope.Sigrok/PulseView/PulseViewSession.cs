namespace PanelScope.Sigrok;

/// <summary>
/// The decoder stacks of a .pvs file, which PulseView loads beside a capture. It is a Qt INI file with a section,
/// decode_signal0 and so on, for each stack.
/// </summary>
internal static class PulseViewSession
{
    public static string Write(
        Capture capture,
        IReadOnlyList<DecoderStack> stacks,
        IReadOnlyList<CaptureChannel>? hidden = null
    ) => new SessionWriter(capture).Write(stacks, hidden ?? []);

    public static List<DecoderStack> Read(
        string path,
        string text,
        Capture capture,
        DecoderCatalogue catalogue,
        Action<string> warn
    )
    {
        try
        {
            var reader = new SessionReader(text, capture, catalogue, warning => warn($"{path}: {warning}"));
            return reader.ReadStacks();
        }
        catch (PanelScopeException error) when (error is not CaptureException)
        {
            // A CaptureException names its own file already.
            throw new PanelScopeException($"{path}: {error.Message}", error);
        }
    }
}
