namespace PanelScope.Formats;

/// <summary>A stretch of sample bytes that can be read by itself.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Size">Its bytes, or the most it can have if it has no CRC.</param>
/// <param name="Crc">Null if there is nothing to check it against.</param>
/// <param name="Open">Opens it; reading may throw <see cref="InvalidDataException"/>.</param>
internal sealed record SampleChunk(string Name, long Size, uint? Crc, Func<Stream> Open);

/// <summary>The chunks of one sample stream in order, as far as they can be read.</summary>
/// <param name="File">The capture's name.</param>
/// <param name="SampleRate">Only for saying when damage begins.</param>
/// <param name="Chunks">The chunks.</param>
/// <param name="Break">Why the stream stops short, if it does.</param>
internal sealed record ChunkedStream(
    string File,
    long? SampleRate,
    IReadOnlyList<SampleChunk> Chunks,
    string? Break = null
)
{
    public long Size { get; } = Chunks.Sum(chunk => chunk.Size);

    /// <summary>Takes a zip's entries "prefix1", "prefix2".. up to the first that is missing.</summary>
    public static ChunkedStream FromZip(
        string file,
        long? sampleRate,
        ZipContainer zip,
        IReadOnlyList<(long Number, ZipPart Part)> parts,
        long firstNumber
    )
    {
        SampleChunk[] chunks =
        [
            .. parts
                .TakeWhile((entry, position) => entry.Number == firstNumber + position)
                .Select(entry => zip.Require(entry.Part))
                .Select(part => new SampleChunk(part.Name, part.Size, part.Crc, () => zip.Open(part))),
        ];
        string? reason = zip.IsSalvaged ? "the file is cut short" : null;
        if (chunks.Length < parts.Count)
            reason ??= $"chunk {parts[0].Part.Name.TrimEnd([.. "0123456789"])}{firstNumber + chunks.Length} is missing";
        return new ChunkedStream(file, sampleRate, chunks, reason);
    }

    /// <param name="cause">What is wrong.</param>
    /// <param name="trusted">The first sample that could not be checked.</param>
    /// <param name="given">The first sample that was not delivered.</param>
    public DamagedCaptureException Damage(string cause, long trusted, long given) =>
        new(
            File,
            $"damaged at {Place(trusted)}: {cause}. "
                + (
                    given > trusted
                        ? $"Results from there to {Place(given)} may be wrong"
                        : "Only what came before was read"
                )
                + "; copy or record the file again for the rest."
        );

    /// <summary>Reads it all in order, checked, a buffer of whole units at a time. Each buffer is valid until the next.</summary>
    public IEnumerable<ReadOnlyMemory<byte>> ReadInOrder(int unitSize, int samplesPerUnit = 1)
    {
        var buffer = new byte[unitSize << 16];
        long given = 0;
        foreach (Segment segment in Segment.Split(Chunks, unitSize))
        {
            using var reader = new SegmentReader(segment);
            var crc = new System.IO.Hashing.Crc32();
            while (reader.Fill(buffer) is > 0 and int count)
            {
                crc.Append(buffer.AsSpan(0, count));
                if (reader.IsAtEnd && reader.Problem(crc.GetCurrentHashAsUInt32()) is not null)
                    break;
                given += count / unitSize * samplesPerUnit;
                yield return buffer.AsMemory(0, count - (count % unitSize));
            }

            if (reader.Problem(crc.GetCurrentHashAsUInt32()) is { } problem)
                throw Damage(problem, segment.Offset / unitSize * samplesPerUnit, given);
        }

        if (Break is not null)
            throw Damage(Break, given, given);
    }

    private string Place(long sample) =>
        SampleRate is { } rate ? $"{Units.Time((double)sample / rate)} (sample {sample})" : $"sample {sample}";
}
