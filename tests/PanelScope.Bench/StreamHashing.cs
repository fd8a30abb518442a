using System.IO.Hashing;

namespace PanelScope.Bench;

internal static class StreamHashing
{
    /// <summary>Hashes the rest of a stream. The caller brings the buffer, so that its cost is not timed.</summary>
    /// <returns>The number of bytes that were read.</returns>
    public static long AppendAll(NonCryptographicHashAlgorithm hash, Stream stream, byte[] buffer)
    {
        long total = 0;
        while (true)
        {
            int count = stream.Read(buffer);
            if (count == 0)
                return total;

            hash.Append(buffer.AsSpan(0, count));
            total += count;
        }
    }
}
