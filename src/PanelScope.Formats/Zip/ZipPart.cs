namespace PanelScope.Formats;

/// <summary>One entry of a zip.</summary>
/// <param name="Name">Its path in the zip, with forward slashes.</param>
/// <param name="HeaderOffset">Where its local header is.</param>
/// <param name="Method">The zip's number for its compression, or <see cref="Encrypted"/>.</param>
/// <param name="PackedSize">Its bytes in the file.</param>
/// <param name="Size">Its bytes when unpacked. If the file ends inside it, this may be only an upper bound.</param>
/// <param name="Crc">Null if the file ends inside it, so that it cannot be checked.</param>
internal sealed record ZipPart(string Name, long HeaderOffset, int Method, long PackedSize, long Size, uint? Crc)
{
    public const int Stored = 0;
    public const int Deflated = 8;

    /// <summary>Stands in for the method of an entry that needs a password. No zip uses this number.</summary>
    public const int Encrypted = -1;

    /// <summary>Deflate cannot shrink data by more than this: two bits at best stand for 258 bytes.</summary>
    public const int MaxRatio = 1032;

    /// <summary>The folder that holds it, with the last slash. It is empty at the top of the zip.</summary>
    public string Folder => Name[..(Name.LastIndexOf('/') + 1)];

    /// <summary>Some Windows programs write backslashes in a zip's paths.</summary>
    public static string NormaliseName(string name) => name.Replace('\\', '/');
}

/// <summary>An entry whose name ends in its number in a series, such as logic-1-7.</summary>
internal readonly record struct NumberedPart(long Number, ZipPart Part)
{
    /// <summary>The name without the number.</summary>
    public string Prefix => Part.Name.TrimEnd("0123456789".ToCharArray());
}
