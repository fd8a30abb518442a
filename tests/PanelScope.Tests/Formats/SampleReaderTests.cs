using System.IO.Hashing;
using CsCheck;
using PanelScope.Formats;

namespace PanelScope.Tests;

public class SampleReaderTests
{
    [Fact]
    public void Every_kernel_finds_the_edges_that_a_plain_loop_does()
    {
        Gen<(int UnitSize, int Seed)> cases = Gen.Select(Gen.OneOfConst(1, 2, 3, 4, 5, 8, 16), Gen.Int);
        cases.ForAll(60, test => CheckEveryKernel(test.UnitSize, new Random(test.Seed)));
    }

    [Fact]
    public void CRCs_join()
    {
        Gen<(byte[] First, byte[] Second)> cases = Gen.Select(Gen.Byte.Array[0, 300], Gen.Byte.Array[0, 5000]);
        cases.ForAll(50, test => CheckJoin(test.First, test.Second));
    }

    [Fact]
    public void Samples_count_on_past_2_to_the_32_and_a_late_window_reads_only_the_end()
    {
        const long ChunkSize = 4 << 20;
        const int ChunkCount = 1100;
        var idle = new byte[ChunkSize];
        byte[] risesAtEnd = [.. idle[1..], 1];
        var opened = new List<int>();

        Stream Open(int chunk)
        {
            lock (opened)
                opened.Add(chunk);
            return new MemoryStream(chunk == ChunkCount - 1 ? risesAtEnd : idle);
        }

        SampleChunk ChunkAt(int chunk) => new("", ChunkSize, Crc: null, () => Open(chunk));

        var stream = new ChunkedStream("", null, [.. Enumerable.Range(0, ChunkCount).Select(ChunkAt)]);
        using var reader = new SampleReader(stream, unitSize: 1, bits: [0], from: 1098 * ChunkSize);

        Assert.Equal([new Edge(1098 * ChunkSize, 0), new Edge((1100 * ChunkSize) - 1, 1)], Bus.Edges(reader));
        Assert.Equal([1098, 1099], opened.Order());
    }

    private static void CheckJoin(byte[] first, byte[] second)
    {
        uint expected = Crc32.HashToUInt32([.. first, .. second]);
        uint firstCrc = Crc32.HashToUInt32(first);
        uint secondCrc = Crc32.HashToUInt32(second);

        Assert.Equal(expected, new CrcJoiner(second.Length).Join(firstCrc, secondCrc));
        Assert.Equal(expected, CrcJoiner.Join(firstCrc, secondCrc, second.Length));
    }

    private static void CheckEveryKernel(int unitSize, Random random)
    {
        byte[] samples = RandomSamples(unitSize, random);
        IEnumerable<int> shuffledBits = Enumerable.Range(0, 8 * unitSize).OrderBy(_ => random.Next());
        int[] bits = [.. shuffledBits.Take(random.Next(1, 6))];
        Edge[] expected = EdgesByPlainLoop(samples, unitSize, bits);

        // Chunks may end inside a sample.
        int chunkSize = random.Next(1000, 60_000);
        var stream = new ChunkedStream("", null, [.. samples.Chunk(chunkSize).Select(ChunkOf)]);
        foreach (IScanKernel kernel in ScanKernels.All)
        {
            using var reader = new SampleReader(stream, unitSize, bits, from: 0, kernel);
            Assert.Equal(expected, Bus.Edges(reader));
            Assert.Equal(samples.Length / unitSize, reader.Position);
        }
    }

    /// <summary>Bursts of short runs, between runs that are long enough to make whole tiles idle.</summary>
    private static byte[] RandomSamples(int unitSize, Random random)
    {
        var samples = new byte[unitSize * random.Next(1, 40_000)];
        int offset = 0;
        while (offset < samples.Length)
        {
            bool isLongRun = random.Next(4) == 0;
            int runSamples = random.Next(1, isLongRun ? 12_000 : 4);
            int runBytes = Math.Min(samples.Length - offset, runSamples * unitSize);
            byte[] sample = random.GetItems<byte>([0, 1, 0x80, 0xFF], unitSize);
            SampleRuns.Fill(samples.AsSpan(offset, runBytes), sample);
            offset += runBytes;
        }

        return samples;
    }

    private static Edge[] EdgesByPlainLoop(byte[] samples, int unitSize, int[] bits)
    {
        var edges = new List<Edge>();
        for (int sample = 0; sample < samples.Length / unitSize; sample++)
        {
            ulong levels = 0;
            for (int i = 0; i < bits.Length; i++)
            {
                ulong sampleByte = samples[(sample * unitSize) + (bits[i] / 8)];
                ulong level = (sampleByte >> (bits[i] % 8)) & 1;
                levels |= level << i;
            }

            if (sample == 0 || levels != edges[^1].Levels)
                edges.Add(new Edge(sample, levels));
        }

        return [.. edges];
    }

    private static SampleChunk ChunkOf(byte[] bytes) =>
        new("", bytes.Length, Crc32.HashToUInt32(bytes), () => new MemoryStream(bytes));
}
