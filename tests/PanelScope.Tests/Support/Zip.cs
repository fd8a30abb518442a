using System.IO.Compression;
using System.Text;

namespace PanelScope.Tests;

/// <summary>Makes capture files in memory, and opens them.</summary>
internal static class Zip
{
    /// <summary>The metadata of a sigrok session with the channels A and B.</summary>
    public const string TwoProbes =
        "[device 1]\ncapturefile=logic-1\nsamplerate=1 MHz\ntotal probes=2\nunitsize=1\nprobe1=A\nprobe2=B\n";

    /// <summary>Each content is a string or bytes.</summary>
    public static byte[] Of(CompressionLevel level, params (string Name, object Content)[] entries)
    {
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach ((string name, object content) in entries)
            {
                ZipArchiveEntry entry = zip.CreateEntry(name, level);

                // A fixed time makes the same bytes in every run.
                entry.LastWriteTime = new DateTime(2000, 1, 1);
                using Stream stream = entry.Open();
                stream.Write(content as byte[] ?? Encoding.UTF8.GetBytes((string)content));
            }
        }

        return bytes.ToArray();
    }

    public static byte[] Of(params (string Name, object Content)[] entries) => Of(CompressionLevel.Fastest, entries);

    public static Capture Open(this byte[] file, Formats.OpenOptions? options = null) =>
        Formats.CaptureFile.Open("test", new MemoryStream(file), options);

    public static Capture Open(this string text, Formats.OpenOptions? options = null) =>
        Encoding.UTF8.GetBytes(text).Open(options);
}
