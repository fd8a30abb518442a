using System.IO.Hashing;

namespace PanelScope.Formats;

/// <summary>The chunks of one stream of samples in order, as far as they can be read.</summary>
/// <param name="File">The capture's name.</param>
/// <param name="SampleRate">Used only to say at what time damage begins.</param>
/// <param name="Chunks">The chunks.</param>
/// <param name="Truncation">Why the stream stops early, or null if it is whole.</param>
internal sealed record ChunkedStream(
    string File,
    long? SampleRate,
    IReadOnlyList<SampleChunk> Chunks,
    string? Truncation = null
)
{
    // Four-byte floats then fill 256 KB, which stays in a core's cache.
    private const int UnitsPerBuffer = 1 << 16;

    public long Size { get; } = Chunks.Sum(chunk => chunk.Size);

    /// <summary>Takes a zip's numbered entries, which are in order, up to the first number that is missing.</summary>
    public static ChunkedStream FromZip(
        string file,
        long? sampleRate,
        ZipContainer zip,
        IReadOnlyList<NumberedPart> parts,
        long firstNumber
    )
    {
        var chunks = new List<SampleChunk>();
        long expectedNumber = firstNumber;
        foreach ((long number, ZipPart part) in parts)
        {
            if (number != expectedNumber)
                break;
            zip.RequireReadable(part);
            chunks.Add(new SampleChunk(part.Name, part.Size, part.Crc, () => zip.Open(part)));
            expectedNumber++;
        }

        string? truncation = null;
        if (zip.IsSalvaged)
            truncation = "the file is cut short";
        else if (chunks.Count < parts.Count)
            truncation = $"chunk {parts[0].Prefix}{expectedNumber} is missing";
        return new ChunkedStream(file, sampleRate, chunks, truncation);
    }

    /// <summary>Makes the error that tells the user where damage begins, and which results are in doubt.</summary>
    /// <param name="cause">What is wrong.</param>
    /// <param name="checkedEnd">The first sample that could not be checked.</param>
    /// <param name="deliveredEnd">The first sample that was not delivered.</param>
    public DamagedCaptureException Damage(string cause, long checkedEnd, long deliveredEnd)
    {
        string consequence =
            deliveredEnd > checkedEnd
                ? $"Results from there to {Describe(deliveredEnd)} may be wrong"
                : "Only what came before was read";
        return new DamagedCaptureException(
            File,
            $"damaged at {Describe(checkedEnd)}: {cause}. {consequence}; copy or record the file again for the rest."
        );
    }

    /// <summary>
    /// Reads and checks the whole stream on the caller's thread. Each buffer holds whole units, and is valid until
    /// the next is asked for.
    /// </summary>
    public IEnumerable<ReadOnlyMemory<byte>> ReadInOrder(int unitSize, int samplesPerUnit = 1)
    {
        var buffer = new byte[unitSize * UnitsPerBuffer];
        long deliveredEnd = 0;
        foreach (Segment segment in Segment.Split(Chunks, unitSize))
        {
            using var reader = new SegmentReader(segment);
            var crc = new Crc32();
            while (!reader.IsAtEnd)
            {
                int byteCount = reader.Fill(buffer);
                crc.Append(buffer.AsSpan(0, byteCount));

                // The segment's last buffer can still be withheld if the check fails.
                bool isDamaged = reader.IsAtEnd && reader.FindDamage(crc.GetCurrentHashAsUInt32()) is not null;
                if (byteCount == 0 || isDamaged)
                    break;

                int units = byteCount / unitSize;
                deliveredEnd += units * samplesPerUnit;
                yield return buffer.AsMemory(0, units * unitSize);
            }

            if (reader.FindDamage(crc.GetCurrentHashAsUInt32()) is { } cause)
            {
                long segmentStart = segment.Offset / unitSize * samplesPerUnit;
                throw Damage(cause, segmentStart, deliveredEnd);
            }
        }

        if (Truncation is not null)
            throw Damage(Truncation, deliveredEnd, deliveredEnd);
    }

    private string Describe(long sample) =>
        SampleRate is { } rate ? $"{Units.Time((double)sample / rate)} (sample {sample})" : $"sample {sample}";
}
