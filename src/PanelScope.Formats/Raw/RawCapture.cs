using System.Globalization;

namespace PanelScope.Formats;

/// <summary>Bare little-endian samples. The user says how wide and how fast.</summary>
internal sealed class RawCapture : FileCapture
{
    private const int SamplesPerChunk = 1 << 22;

    private readonly int _unitSize;
    private readonly ChunkedStream _stream;

    public RawCapture(InputFile file, int channels, long? sampleRate)
        : base(file)
    {
        if (channels is < 1 or > Limits.Channels)
            throw Problem(
                $"raw samples of {channels} channels cannot be read. Give a number from 1 to {Limits.Channels}."
            );
        (_unitSize, SampleRate) = ((channels + 7) / 8, sampleRate);
        Channels =
        [
            .. Enumerable
                .Range(0, channels)
                .Select(index => new CaptureChannel(index, index.ToString(CultureInfo.InvariantCulture))),
        ];
        if (file.Length % _unitSize != 0)
            throw Problem(
                $"its {file.Length} bytes are no whole number of {_unitSize}-byte samples. Check the number of channels."
            );
        long chunkSize = (long)SamplesPerChunk * _unitSize;
        _stream = new ChunkedStream(
            Name,
            sampleRate,
            [
                .. Enumerable
                    .Range(0, (int)(((file.Length - 1) / chunkSize) + 1))
                    .Select(chunk => new SampleChunk(
                        "the file",
                        Math.Min(chunkSize, file.Length - (chunk * chunkSize)),
                        null,
                        () => file.Slice(chunk * chunkSize, chunkSize)
                    )),
            ]
        );
    }

    public override IReadOnlyList<CaptureChannel> Channels { get; }

    public override long? SampleRate { get; }

    public override long? Samples => _stream.Size / _unitSize;

    internal override string Format => "binary";

    internal override EdgeReader Read(IReadOnlyList<int> channels, long from = 0) =>
        new SampleReader(_stream, _unitSize, channels, from);
}
