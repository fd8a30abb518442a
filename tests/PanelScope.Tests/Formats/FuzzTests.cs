using System.Text;
using PanelScope.Formats;

namespace PanelScope.Tests;

/// <summary>Seeded mutations of synthetic files. The build's Fuzz target runs many more rounds.</summary>
public class FuzzTests
{
    // This does not measure memory use. It catches a length from the file that becomes the size of an array.
    private const long RunawayBytes = 512 << 20;

    private const string ScopeCsv =
        "x-axis,1\nsecond,Volt\n-1.0E-06,0.02\n-0.5E-06,1.7\n0,3.31\n+0.5E-06,1.5\n1.0E-06,-0.01\n";

    private static readonly TimeSpan HangTime = TimeSpan.FromMinutes(1);

    private static readonly int Rounds = int.Parse(
        Environment.GetEnvironmentVariable("PANELSCOPE_FUZZ_ROUNDS") ?? "400"
    );

    // Extreme numbers, and text that has a meaning in one of the formats.
    private static readonly byte[][] Tokens =
    [
        [0xFF, 0xFF, 0xFF, 0xFF],
        [0, 0, 0, 0],
        [0xFF, 0xFF, 0xFF, 0x7F],
        [.. "99999999999999999999"u8],
        [.. "-"u8],
        [.. "\""u8],
        [.. ","u8],
        [.. "\n"u8],
        [.. "$end "u8],
        [.. "e300"u8],
        [.. "#"u8],
        [.. "b"u8],
        [.. ";"u8],
        [.. "999999999"u8],
    ];

    private enum Mutation
    {
        Truncate,
        DeleteStretch,
        RepeatStretch,
        InsertToken,
        OverwriteWithToken,
        FlipBit,
    }

    [Theory]
    [InlineData("sr")]
    [InlineData("metadata")]
    [InlineData("vcd")]
    [InlineData("csv")]
    [InlineData("scope")]
    [InlineData("pod")]
    [InlineData("side header")]
    [InlineData("saleae0")]
    [InlineData("saleae1")]
    [InlineData("dsl")]
    [InlineData("sal")]
    [InlineData("sal-channel1")]
    [InlineData("sal-channel2")]
    [InlineData("sal-metadata")]
    [InlineData("bin")]
    [InlineData("lac")]
    [InlineData("lac-packed")]
    [InlineData("ols")]
    [InlineData("gzip")]
    public async Task No_mutation_crashes_hangs_or_runs_away(string format)
    {
        byte[] original = SoundFile(format);
        int readableCount = 0;
        for (int round = 0; round < Rounds; round++)
        {
            byte[] file = Mutate(original, new Random(round));

            // Metadata is zipped after it is mutated, or its CRC would keep every mutation from the parser.
            if (format == "metadata")
                file = Zip.Of(("metadata", file), ("logic-1-1", new byte[600]), ("analog-1-3-1", new byte[40]));
            if (format is "sal-channel1" or "sal-channel2")
                file = Zip.Of(("digital-0.bin", file), ("meta.json", SalFiles.Metadata));
            if (format == "sal-metadata")
                file = Zip.Of(("digital-0.bin", SalFiles.TwoBlocks(version: 2)), ("meta.json", file));
            var options = new OpenOptions { RawChannels = format == "bin" ? 1 + (round % 20) : null };
            try
            {
                bool isReadable = await Task.Run(() => TryRead(file, options)).WaitAsync(HangTime);
                if (isReadable)
                    readableCount++;
            }
            catch (Exception error)
            {
                Assert.Fail($"Round {round}: {error}");
            }
        }

        // Some must be read and some refused, or the mutations would try only one path.
        Assert.InRange(readableCount, 1, Rounds - 1);
    }

    /// <summary>Gives false if the file is refused in the proper way. Any other error fails the test.</summary>
    private static bool TryRead(byte[] file, OpenOptions options)
    {
        long allocatedBefore = GC.GetAllocatedBytesForCurrentThread();
        try
        {
            using Capture capture = file.Open(options);
            Edge[] edges = capture.Edges();
            foreach ((Edge earlier, Edge later) in edges.Zip(edges.Skip(1)))
            {
                Assert.True(earlier.Sample < later.Sample);
                Assert.NotEqual(earlier.Levels, later.Levels);
            }

            return true;
        }
        catch (CaptureException)
        {
            return false;
        }
        finally
        {
            long allocated = GC.GetAllocatedBytesForCurrentThread() - allocatedBefore;
            Assert.InRange(allocated, 0, RunawayBytes);
        }
    }

    private static byte[] SoundFile(string format)
    {
        double[] flips = [1e-6, 2e-6, 4e-6, 5e-6];
        return format switch
        {
            "metadata" => Encoding.UTF8.GetBytes(Zip.TwoProbes + "total analog=1\nanalog3=V\n"),
            "lac" => Encoding.UTF8.GetBytes(LacFormatTests.OwnSamples),
            "lac-packed" => Encoding.UTF8.GetBytes(LacFormatTests.PackedSamples),
            "ols" => Encoding.UTF8.GetBytes(OlsFormatTests.Sound),
            "gzip" => [.. Gzip.Of(WrittenByUs("vcd")), .. Gzip.Of("\n")],
            "scope" => Encoding.UTF8.GetBytes(ScopeCsv),
            "pod" => Encoding.UTF8.GetBytes(CsvColumnTests.IndexVoltsAndPod),
            "side header" => Encoding.UTF8.GetBytes(CsvColumnTests.HeaderBesideData),
            "saleae0" => SyntheticFiles.Saleae(version: 0, SyntheticFiles.SaleaeDigital, flips),
            "saleae1" => SyntheticFiles.Saleae(version: 1, SyntheticFiles.SaleaeDigital, flips),
            "sal" => SalFiles.Session(SalFiles.Metadata, SalFiles.TwoBlocks(version: 1)),
            "sal-channel1" => SalFiles.TwoBlocks(version: 1),
            "sal-channel2" => SalFiles.TwoBlocks(version: 2),
            "sal-metadata" => Encoding.UTF8.GetBytes(SalFiles.Metadata),
            "dsl" => SyntheticFiles.Dsl(),
            _ => WrittenByUs(format),
        };
    }

    private static byte[] WrittenByUs(string extension)
    {
        using var folder = new TempFolder();
        MemoryCapture capture = Bus.Synth("hp34970a", "rate 1M; text A; stop-recording");
        return File.ReadAllBytes(capture.Save(folder[$"sound.{extension}"]));
    }

    private static byte[] Mutate(byte[] file, Random random)
    {
        int mutationCount = random.Next(1, 4);
        for (int i = 0; i < mutationCount && file.Length > 0; i++)
            file = MutateOnce(file, random);
        return file;
    }

    private static byte[] MutateOnce(byte[] file, Random random)
    {
        int start = random.Next(file.Length);
        byte[] token = Tokens[random.Next(Tokens.Length)];
        int tokenEnd = Math.Min(file.Length, start + token.Length);
        int stretchEnd = Math.Min(file.Length, start + random.Next(1, 40));
        var mutation = (Mutation)random.Next(Enum.GetValues<Mutation>().Length);
        return mutation switch
        {
            Mutation.Truncate => file[..start],
            Mutation.DeleteStretch => [.. file[..start], .. file[stretchEnd..]],
            Mutation.RepeatStretch => [.. file[..stretchEnd], .. file[start..]],
            Mutation.InsertToken => [.. file[..start], .. token, .. file[start..]],
            Mutation.OverwriteWithToken => [.. file[..start], .. token, .. file[tokenEnd..]],
            _ => FlipBit(file, start, random.Next(8)),
        };
    }

    private static byte[] FlipBit(byte[] file, int offset, int bit)
    {
        byte[] copy = [.. file];
        copy[offset] ^= (byte)(1 << bit);
        return copy;
    }
}
