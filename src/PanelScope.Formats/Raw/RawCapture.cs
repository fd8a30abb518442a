namespace PanelScope.Formats;

/// <summary>Bare little-endian samples. The user says how wide and how fast they are.</summary>
internal sealed class RawCapture : FileCapture
{
    // The file is cut into chunks so that it is scanned in parallel. For eight channels this is sigrok's chunk size.
    private const int SamplesPerChunk = 1 << 22;

    private readonly int _unitSize;
    private readonly ChunkedStream _stream;

    public RawCapture(InputFile file, int channelCount, long? sampleRate)
        : base(file)
    {
        if (channelCount is < 1 or > Limits.Channels)
        {
            throw Problem(
                $"raw samples of {channelCount} channels cannot be read. Give a number from 1 to {Limits.Channels}."
            );
        }

        _unitSize = (channelCount + 7) / 8;
        if (file.Length % _unitSize != 0)
        {
            throw Problem(
                $"its {file.Length} bytes are no whole number of {_unitSize}-byte samples. "
                    + "Check the number of channels."
            );
        }

        SampleRate = sampleRate;
        Channels = [.. Enumerable.Range(0, channelCount).Select(UnnamedChannel)];
        _stream = new ChunkedStream(Name, sampleRate, CutIntoChunks(file, (long)SamplesPerChunk * _unitSize));
    }

    public override IReadOnlyList<CaptureChannel> Channels { get; }

    public override long? SampleRate { get; }

    public override long? Samples => _stream.Size / _unitSize;

    internal override string Format => "binary";

    internal override EdgeReader Read(IReadOnlyList<int> channels, long from = 0) =>
        new SampleReader(_stream, _unitSize, channels, from);

    private static List<SampleChunk> CutIntoChunks(InputFile file, long chunkSize)
    {
        var chunks = new List<SampleChunk>();
        for (long offset = 0; offset < file.Length; offset += chunkSize)
            chunks.Add(ChunkAt(file, offset, Math.Min(chunkSize, file.Length - offset)));
        return chunks;
    }

    private static SampleChunk ChunkAt(InputFile file, long offset, long size) =>
        new("the file", size, Crc: null, () => file.Slice(offset, size));
}
