namespace PanelScope.Decoders;

/// <summary>The texts of a bit's annotation, shared so that no bit allocates.</summary>
internal static class BitText
{
    private static readonly string[] Zero = ["0"];
    private static readonly string[] One = ["1"];

    public static string[] Of(bool bit) => bit ? One : Zero;
}
