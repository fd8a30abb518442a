using System.Diagnostics;
using System.IO.Hashing;
using PanelScope.Formats;

namespace PanelScope.Bench;

/// <summary>
/// The least that reading a .sr file can cost: inflating every chunk and taking its CRC, on all cores, in a process
/// that is already warm.
/// </summary>
internal static class InflateFloor
{
    private const int Runs = 9;
    private const int BufferBytes = 256 << 10;

    /// <summary>The best of several runs.</summary>
    public static double Seconds(string path) => Enumerable.Range(0, Runs).Min(_ => MeasureOnce(path));

    private static double MeasureOnce(string path)
    {
        using var capture = (SrCapture)CaptureFile.Open(path);
        var allCores = new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount };

        long start = Stopwatch.GetTimestamp();
        Parallel.ForEach(
            capture.Logic!.Chunks,
            allCores,
            localInit: () => new byte[BufferBytes],
            body: (chunk, _, buffer) =>
            {
                using Stream stream = chunk.Open();
                var crc = new Crc32();
                StreamHashing.AppendAll(crc, stream, buffer);
                if (crc.GetCurrentHashAsUInt32() != chunk.Crc)
                    throw new InvalidDataException(chunk.Name);
                return buffer;
            },
            localFinally: _ => { }
        );
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }
}
