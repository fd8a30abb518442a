namespace PanelScope.Formats;

/// <summary>One entry of a zip.</summary>
/// <param name="Name">Its path in the zip, with forward slashes.</param>
/// <param name="HeaderOffset">Where its local header is.</param>
/// <param name="Method">The zip's number for its compression.</param>
/// <param name="PackedSize">Its bytes in the file.</param>
/// <param name="Size">Its bytes when unpacked; an upper bound if the file ends inside it and never says.</param>
/// <param name="Crc">Null if the file ends inside it, so that it cannot be checked.</param>
internal sealed record ZipPart(string Name, long HeaderOffset, int Method, long PackedSize, long Size, uint? Crc)
{
    public const int Stored = 0;
    public const int Deflated = 8;

    /// <summary>Deflate cannot shrink data by more than this.</summary>
    public const int MaxRatio = 1032;
}
