using System.IO.Compression;
using System.Numerics;

namespace PanelScope.Bench;

/// <summary>
/// Eight channels in the formats that store changes: two fast clocks, bursts of SPI, and a UART in each direction.
/// Each method returns the new file's path.
/// </summary>
internal static class SyntheticChanges
{
    public const string SpiStack = "spi:clk=SCK:mosi=MOSI:miso=MISO:cs=CS";

    private const long NanosecondsPerSecond = 1_000_000_000;
    private const long Rate = 50_000_000;
    private const long NanosecondsPerSample = NanosecondsPerSecond / Rate;

    // In samples. The UART's bit makes 115200 baud.
    private const int FastHalfPeriod = 5;
    private const int SlowHalfPeriod = 13;
    private const int SpiBit = 40;
    private const int SpiBurstPeriod = 50_000;
    private const int SpiBurstStart = 1000;
    private const int SpiBurstLength = 16 * 8 * SpiBit;
    private const int UartBit = 434;
    private const int TxPeriod = 12_000;
    private const int RxPeriod = 30_000;

    private const int BufferBytes = 1 << 20;

    private static readonly string[] Channels = ["CLKA", "CLKB", "SCK", "MOSI", "MISO", "CS", "TX", "RX"];

    public static string WriteCsv(string name, int changes)
    {
        string[] cellsByLevels = [.. Enumerable.Range(0, 1 << Channels.Length).Select(CsvCells)];
        string path = Paths.InScratch(name);
        using StreamWriter csv = CreateText(path);
        csv.Write($"Time [s],{string.Join(',', Channels)}\n");
        foreach (Edge edge in Edges().Take(changes))
        {
            (long seconds, long nanoseconds) = Math.DivRem(edge.Sample * NanosecondsPerSample, NanosecondsPerSecond);
            csv.Write($"{seconds}.{nanoseconds:D9},{cellsByLevels[edge.Levels]}\n");
        }

        return path;
    }

    /// <summary>Its times are in picoseconds, as a simulator's mostly are.</summary>
    public static string WriteVcd(string name, int changes)
    {
        const long PicosecondsPerSample = 1000 * NanosecondsPerSample;
        string path = Paths.InScratch(name);
        using StreamWriter vcd = CreateText(path);
        vcd.Write("$timescale 1 ps $end\n$scope module top $end\n");
        foreach ((int channel, string channelName) in Channels.Index())
            vcd.Write($"$var wire 1 {VcdCode(channel)} {channelName} $end\n");
        vcd.Write("$upscope $end\n$enddefinitions $end\n");

        ulong before = ~LevelsAt(0);
        foreach (Edge edge in Edges().Take(changes))
        {
            vcd.Write($"#{edge.Sample * PicosecondsPerSample}\n");
            for (int channel = 0; channel < Channels.Length; channel++)
            {
                if (Bit(edge.Levels ^ before, channel) == 1)
                    vcd.Write($"{Bit(edge.Levels, channel)}{VcdCode(channel)}\n");
            }

            before = edge.Levels;
        }

        return path;
    }

    public static string WriteSal(string name, int changes)
    {
        Edge[] edges = [.. Edges().Take(changes)];
        string path = Paths.InScratch(name);
        using var zip = new ZipArchive(File.Create(path), ZipArchiveMode.Create);
        for (int channel = 0; channel < Channels.Length; channel++)
        {
            using Stream entry = zip.CreateEntry($"digital-{channel}.bin").Open();
            SalChannelWriter.Write(entry, Rate, edges, channel);
        }

        using Stream metadata = zip.CreateEntry("meta.json").Open();
        metadata.Write("""{"data": {}}"""u8);
        return path;
    }

    private static StreamWriter CreateText(string path) => new(File.Create(path), bufferSize: BufferBytes);

    private static ulong Bit(ulong levels, int channel) => (levels >> channel) & 1;

    private static char VcdCode(int channel) => (char)('!' + channel);

    private static string CsvCells(int levels) =>
        string.Join(',', Enumerable.Range(0, Channels.Length).Select(channel => Bit((ulong)levels, channel)));

    private static IEnumerable<Edge> Edges()
    {
        ulong? before = null;
        for (long sample = 0; sample < long.MaxValue; sample++)
        {
            ulong levels = LevelsAt(sample);
            if (levels != before)
                yield return new Edge(sample, levels);
            before = levels;
        }
    }

    private static ulong LevelsAt(long sample)
    {
        long fastClock = sample / FastHalfPeriod % 2;
        long slowClock = sample / SlowHalfPeriod % 2;
        long spi = SpiLevels(sample);
        long tx = UartLevel(sample, TxPeriod);
        long rx = UartLevel(sample, RxPeriod);
        return (ulong)(fastClock | (slowClock << 1) | (spi << 2) | (tx << 6) | (rx << 7));
    }

    /// <summary>SCK, MOSI, MISO and CS, from the lowest bit.</summary>
    private static long SpiLevels(long sample)
    {
        const long Deselected = 0b1000;
        long inBurst = (sample % SpiBurstPeriod) - SpiBurstStart;
        if (inBurst is < 0 or >= SpiBurstLength)
            return Deselected;

        long clock = inBurst % SpiBit >= SpiBit / 2 ? 1 : 0;
        long data = Scramble(sample / SpiBit) & 0b11;
        return clock | (data << 1);
    }

    /// <summary>Each period is idle for its first half, and then has one letter.</summary>
    private static long UartLevel(long sample, int period)
    {
        const int StopBit = 9;
        const int Letters = 26;
        long inFrame = (sample % period) - (period / 2);
        if (inFrame is < 0 or >= StopBit * UartBit)
            return 1;

        long letter = 'A' + (Scramble(sample / period) % Letters);
        long withStartBit = letter << 1;
        return (withStartBit >> (int)(inFrame / UartBit)) & 1;
    }

    /// <summary>A number that looks random, and is the same in every run.</summary>
    private static long Scramble(long number) => BitOperations.Crc32C(0, (ulong)(number * number));
}
