namespace PanelScope.Formats;

/// <summary>
/// Bounds far above real use, which keep a broken file from taking all time or memory. docs/formats.md lists them.
/// </summary>
internal static class Limits
{
    public const int Channels = 16_384;
    public const int MetadataBytes = 4 << 20;
    public const int LineLength = 1 << 20;
    public const int ZipEntries = 1 << 20;

    /// <summary>The most text that a gzip file may unpack to, in the temporary folder.</summary>
    public const long UnpackedBytes = 4L << 30;

    /// <summary>The longest output in a format that stores every sample.</summary>
    public const long SamplesToWrite = 100_000_000_000;

    public const long Samples = Capture.MaxSamples;
}
