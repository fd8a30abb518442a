using PanelScope.Formats;

namespace PanelScope.Tests;

/// <summary>Seeded mutations of our own files. The build's Fuzz target runs many more rounds.</summary>
public class FuzzTests
{
    private static readonly int Rounds = int.Parse(
        Environment.GetEnvironmentVariable("PANELSCOPE_FUZZ_ROUNDS") ?? "400"
    );
    private static readonly byte[][] Splinters =
    [
        [0xFF, 0xFF, 0xFF, 0xFF],
        [0, 0, 0, 0],
        [0xFF, 0xFF, 0xFF, 0x7F],
        .. (
            (string[])["99999999999999999999", "-", "\"", ",", "\n", "$end ", "e300", "#", "b", ";", "999999999"]
        ).Select(System.Text.Encoding.ASCII.GetBytes),
    ];

    [Theory]
    [InlineData("sr")]
    [InlineData("metadata")]
    [InlineData("vcd")]
    [InlineData("csv")]
    [InlineData("scope")]
    [InlineData("saleae0")]
    [InlineData("saleae1")]
    [InlineData("dsl")]
    [InlineData("bin")]
    public async Task No_mutation_crashes_hangs_or_runs_away(string format)
    {
        byte[] seed = Seed(format);
        int read = 0;
        for (int round = 0; round < Rounds; round++)
        {
            byte[] file = Mutate(seed, new Random(round));
            file =
                format == "metadata"
                    ? Zip.Of(("metadata", file), ("logic-1-1", new byte[600]), ("analog-1-3-1", new byte[40]))
                    : file;
            try
            {
                read += await Task.Run(() => IsRead(file, format == "bin" ? 1 + (round % 20) : null))
                    .WaitAsync(TimeSpan.FromMinutes(1))
                    ? 1
                    : 0;
            }
            catch (Exception error)
            {
                Assert.Fail($"Round {round}: {error}");
            }
        }

        // Some must get past the first check, or this would try nothing.
        Assert.InRange(read, 1, Rounds - 1);
    }

    private static bool IsRead(byte[] file, int? rawChannels)
    {
        long allocated = GC.GetAllocatedBytesForCurrentThread();
        try
        {
            using Capture capture = file.Open(new OpenOptions { RawChannels = rawChannels });
            Edge[] edges = capture.Edges();
            Assert.All(edges.Zip(edges.Skip(1)), pair =>
                Assert.True(pair.First.Sample < pair.Second.Sample && pair.First.Levels != pair.Second.Levels)
            );
            return true;
        }
        catch (CaptureException)
        {
            return false;
        }
        finally
        {
            // Not a measure of use: it catches a length from the file that becomes an array.
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - allocated, 0, 1L << 29);
        }
    }

    private static byte[] Seed(string format)
    {
        using var folder = new TempFolder();
        return format switch
        {
            "metadata" => System.Text.Encoding.UTF8.GetBytes(Zip.TwoProbes + "total analog=1\nanalog3=V\n"),
            "scope" =>
                "x-axis,1\nsecond,Volt\n-1.0E-06,0.02\n-0.5E-06,1.7\n0,3.31\n+0.5E-06,1.5\n1.0E-06,-0.01\n"u8.ToArray(),
            "saleae0" or "saleae1" => BinaryFormatTests.Saleae(format[^1] - '0', 0, 1e-6, 2e-6, 4e-6, 5e-6),
            "dsl" => BinaryFormatTests.Dsl(),
            _ => File.ReadAllBytes(
                Bus.Synth("hp34970a", "rate 1M; text A; stop-recording").Save(folder[$"seed.{format}"])
            ),
        };
    }

    private static byte[] Mutate(byte[] seed, Random random)
    {
        for (int changes = random.Next(1, 4); changes > 0 && seed.Length > 0; changes--)
        {
            (int at, byte[] splinter) = (random.Next(seed.Length), Splinters[random.Next(Splinters.Length)]);
            int end = Math.Min(seed.Length, at + random.Next(1, 40));
            seed = random.Next(6) switch
            {
                0 => seed[..at],
                1 => [.. seed[..at], .. seed[end..]],
                2 => [.. seed[..end], .. seed[at..]],
                3 => [.. seed[..at], .. splinter, .. seed[at..]],
                4 => [.. seed[..at], .. splinter, .. seed[Math.Min(seed.Length, at + splinter.Length)..]],
                _ => [.. seed[..at], (byte)(seed[at] ^ (1 << random.Next(8))), .. seed[(at + 1)..]],
            };
        }

        return seed;
    }
}
