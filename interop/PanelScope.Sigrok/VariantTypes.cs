namespace PanelScope.Sigrok;

/// <summary>GLib's names for the types of a decoder's options, as libsigrokdecode and PulseView give them.</summary>
internal static class VariantTypes
{
    public const string Int64 = "x";
    public const string UInt64 = "t";
    public const string Double = "d";
    public const string Text = "s";
}
