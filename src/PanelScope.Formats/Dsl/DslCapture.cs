using System.Globalization;

namespace PanelScope.Formats;

/// <summary>A DSView session: a zip in which each channel is its own stream of bits, earliest in the lowest.</summary>
internal sealed class DslCapture : FileCapture
{
    private readonly Dictionary<int, ChunkedStream> _streams = [];

    public DslCapture(InputFile file, ZipContainer zip, ZipPart headerPart, OpenOptions options)
        : base(file)
    {
        Dictionary<string, string> header = KeyFile.Parse(zip.ReadText(headerPart)).GetValueOrDefault("header")
            ?? throw Problem("its header has no [header] section. Save the capture again.");
        if (header.GetValueOrDefault("device mode", "0") != "0")
            throw Problem(
                "DSView recorded it as an oscilloscope, not as a logic analyzer. Export it from DSView as CSV."
            );
        SampleRate = options.SampleRate
            ?? (
                header.GetValueOrDefault("samplerate") is not { } rate
                    ? null
                    : Units.ParseRate(rate)
                        ?? throw Problem(
                            $"its header gives the sample rate as '{rate}', which is no rate. Give the right one with --samplerate."
                        )
            );

        string folder = headerPart.Name[..^"header".Length] + "L-";
        Dictionary<long, string> names = KeyFile.Numbered(header, "probe").ToDictionary();
        var channels = new List<CaptureChannel>();
        foreach (
            var blocks in from part in zip.Parts
            where part.Name.StartsWith(folder, StringComparison.Ordinal)
            let numbers = part.Name[folder.Length..].Split('/').Select(number => KeyFile.ParseCount(number)).ToArray()
            where numbers is [< Limits.Channels, not null]
            orderby numbers[0], numbers[1]
            group (numbers[1]!.Value, part) by (int)numbers[0]!
        )
        {
            _streams[blocks.Key] = ChunkedStream.FromZip(Name, SampleRate, zip, [.. blocks], firstNumber: 0);
            channels.Add(
                new CaptureChannel(
                    blocks.Key,
                    names.GetValueOrDefault(blocks.Key) is { Length: > 0 } name
                        ? name
                        : blocks.Key.ToString(CultureInfo.InvariantCulture)
                )
            );
        }

        (Channels, Samples) = (channels, channels.Count == 0 ? 0 : 8 * _streams.Values.Max(stream => stream.Size));
        if (Samples == 0)
            throw Problem("it holds no logic samples that can be read. Export it from DSView as CSV or VCD.");
        foreach ((int channel, ChunkedStream stream) in _streams.Where(pair => 8 * pair.Value.Size < Samples).ToArray())
            _streams[channel] = stream with { Break = stream.Break ?? $"the blocks of channel {channel} stop early" };
    }

    public override IReadOnlyList<CaptureChannel> Channels { get; }

    public override long? SampleRate { get; }

    public override long? Samples { get; }

    internal override string Format => "dsl";

    internal override EdgeReader Read(IReadOnlyList<int> channels, long from = 0) =>
        new EdgeEnumerator(EdgeMerger.MergeBits(channels.Select(channel => Changes(_streams[channel]))));

    private static IEnumerable<Edge> Changes(ChunkedStream stream)
    {
        long sample = 0;
        ulong? level = null;
        foreach (ReadOnlyMemory<byte> bytes in stream.ReadInOrder(1, samplesPerUnit: 8))
        {
            for (int i = 0; i < bytes.Length; i++)
            {
                int steady = level is null
                    ? 0
                    : bytes.Span[i..].IndexOfAnyExcept(level == 1 ? byte.MaxValue : byte.MinValue);
                if (steady < 0)
                    break;
                i += steady;
                for (int bit = 0; bit < 8; bit++)
                {
                    ulong now = (ulong)(bytes.Span[i] >> bit) & 1;
                    if (now != level)
                        yield return new Edge(sample + (8L * i) + bit, now);
                    level = now;
                }
            }

            yield return new Edge(sample += 8L * bytes.Length, level ?? 0);
        }
    }
}
