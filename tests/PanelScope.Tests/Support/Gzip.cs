using System.IO.Compression;
using System.Text;

namespace PanelScope.Tests;

/// <summary>Makes gzip files of one member.</summary>
internal static class Gzip
{
    public static byte[] Of(string text, CompressionLevel level = CompressionLevel.Optimal) =>
        Of(Encoding.UTF8.GetBytes(text), level);

    public static byte[] Of(byte[] content, CompressionLevel level = CompressionLevel.Optimal)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, level))
            gzip.Write(content);
        return packed.ToArray();
    }
}
