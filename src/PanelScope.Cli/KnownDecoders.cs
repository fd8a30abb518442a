using PanelScope.Decoders;
using PanelScope.Sigrok;

namespace PanelScope.Cli;

internal static class KnownDecoders
{
    /// <summary>Our decoders, and sigrok's where they are installed.</summary>
    public static DecoderCatalogue All { get; } = Catalogue.BuiltIn.WithSigrok();
}
