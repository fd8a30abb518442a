namespace PanelScope.Sigrok;

/// <summary>Lets stacks name sigrok's Python decoders.</summary>
public static class SigrokCatalogue
{
    /// <summary>
    /// The same catalogue, which looks among sigrok's installed decoders for any id that it lacks. Only then is
    /// libsigrokdecode needed.
    /// </summary>
    public static DecoderCatalogue WithSigrok(this DecoderCatalogue decoders) =>
        new(decoders.Decoders) { Foreign = new SigrokDecoders() };
}
