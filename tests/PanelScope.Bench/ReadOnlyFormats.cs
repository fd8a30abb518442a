using System.IO.Compression;
using PanelScope.Formats;

namespace PanelScope.Bench;

/// <summary>
/// Converts to the formats that PanelScope reads but does not write. The source must have two channels that idle high,
/// sampled at <see cref="Rate"/>.
/// </summary>
internal static class ReadOnlyFormats
{
    public const long Rate = 1_000_000;

    private const int ChannelCount = 2;

    /// <summary>Writes Saleae's binary export of version 0, and returns its folder.</summary>
    public static string ToSaleae(string source)
    {
        string folder = Directory.CreateDirectory(source + ".saleae").FullName;
        for (int channel = 0; channel < ChannelCount; channel++)
        {
            string path = Path.Combine(folder, $"digital_{channel}.bin");
            WriteSaleaeChannel(path, Transitions(source, channel));
        }

        return folder;
    }

    /// <summary>Writes DSView's .dsl, and returns its path.</summary>
    public static string ToDsView(string source)
    {
        // Idle time after the first channel's last edge, which leaves room for the other channel's answer.
        const int TrailingBytes = 10_000;
        List<long>[] transitions = [Transitions(source, 0), Transitions(source, 1)];
        int byteCount = (int)(transitions[0][^1] / 8) + TrailingBytes;

        string path = source + ".dsl";
        using var zip = new ZipArchive(File.Create(path), ZipArchiveMode.Create);
        AddEntry(zip, "header", "[header]\nsamplerate = 1 MHz\n"u8);
        for (int channel = 0; channel < ChannelCount; channel++)
            AddEntry(zip, $"L-{channel}/0", PackBits(transitions[channel], byteCount));
        return path;
    }

    /// <summary>The samples at which a channel changes. The first is a falling edge.</summary>
    private static List<long> Transitions(string source, int channel)
    {
        using Capture capture = CaptureFile.Open(source);
        var transitions = new List<long>();
        ulong level = 1;
        foreach (Edge edge in capture.Enumerate([channel]))
        {
            if (edge.Levels != level)
                transitions.Add(edge.Sample);
            level = edge.Levels;
        }

        return transitions;
    }

    private static void WriteSaleaeChannel(string path, List<long> transitions)
    {
        const int Version = 0;
        const int DigitalType = 0;
        const uint StartingLevel = 1;
        const double BeginTime = 0;
        List<double> times = transitions.ConvertAll(sample => (double)sample / Rate);
        double endTime = times[^1] + 1;

        using var writer = new BinaryWriter(File.Create(path));
        writer.Write("<SALEAE>"u8);
        writer.Write(Version);
        writer.Write(DigitalType);
        writer.Write(StartingLevel);
        writer.Write(BeginTime);
        writer.Write(endTime);
        writer.Write((long)times.Count);
        foreach (double time in times)
            writer.Write(time);
    }

    /// <summary>One bit for each sample, with the earliest in a byte's lowest bit.</summary>
    private static byte[] PackBits(List<long> transitions, int byteCount)
    {
        var bits = new byte[byteCount];
        Array.Fill(bits, byte.MaxValue);
        foreach (long[] lowPulse in transitions.Chunk(2))
        {
            long fall = lowPulse[0];
            long rise = lowPulse[1];
            for (long sample = fall; sample < rise; sample++)
            {
                int mask = 1 << (int)(sample % 8);
                bits[sample / 8] &= (byte)~mask;
            }
        }

        return bits;
    }

    private static void AddEntry(ZipArchive zip, string name, ReadOnlySpan<byte> content)
    {
        using Stream stream = zip.CreateEntry(name).Open();
        stream.Write(content);
    }
}
