using System.IO.Compression;

namespace PanelScope.Bench;

/// <summary>Writes a .sr file from its samples.</summary>
internal static class SessionFile
{
    /// <summary>Each sample takes as many whole bytes as the channels need. Returns the new file's path.</summary>
    public static string Write(string name, long rate, string[] channels, IEnumerable<byte[]> chunks)
    {
        string path = Paths.InScratch(name);
        using var zip = new ZipArchive(File.Create(path), ZipArchiveMode.Create);
        using (Stream version = zip.CreateEntry("version").Open())
            version.Write("2"u8);
        using (var metadata = new StreamWriter(zip.CreateEntry("metadata").Open()))
        {
            metadata.Write($"[device 1]\ncapturefile=logic-1\nsamplerate={rate} Hz\n");
            metadata.Write($"unitsize={BytesPerSample(channels)}\ntotal probes={channels.Length}\n");
            foreach ((int index, string channel) in channels.Index())
                metadata.Write($"probe{index + 1}={channel}\n");
        }

        foreach ((int index, byte[] chunk) in chunks.Index())
        {
            using Stream entry = zip.CreateEntry($"logic-1-{index + 1}").Open();
            entry.Write(chunk);
        }

        return path;
    }

    public static int BytesPerSample(string[] channels) => (channels.Length + 7) / 8;
}
