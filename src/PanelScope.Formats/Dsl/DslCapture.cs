namespace PanelScope.Formats;

/// <summary>
/// A DSView session: a zip with a header, and entries named L-CHANNEL/BLOCK. Each channel is its own stream of bits,
/// with the earliest sample in the lowest bit.
/// </summary>
internal sealed class DslCapture : FileCapture
{
    private const int SamplesPerByte = 8;
    private const string LogicAnalyzerMode = "0";

    private readonly Dictionary<int, ChunkedStream> _streams = [];

    public DslCapture(InputFile file, ZipContainer zip, ZipPart headerPart, OpenOptions options)
        : base(file)
    {
        Dictionary<string, string> header = ParseHeader(zip.ReadText(headerPart));
        SampleRate = options.SampleRate ?? ReadRate(header);

        Dictionary<long, string> names = KeyFile.Numbered(header, "probe").ToDictionary();
        var channels = new List<CaptureChannel>();
        foreach ((int index, List<NumberedPart> blocks) in BlocksByChannel(zip, headerPart.Folder + "L-"))
        {
            List<NumberedPart> blocksInOrder = [.. blocks.OrderBy(block => block.Number)];
            _streams[index] = ChunkedStream.FromZip(Name, SampleRate, zip, blocksInOrder, firstNumber: 0);

            string? name = names.GetValueOrDefault(index);
            channels.Add(string.IsNullOrEmpty(name) ? UnnamedChannel(index) : new CaptureChannel(index, name));
        }

        // The length comes from the entries, because the header's "total samples" cannot be trusted.
        long longestSize = _streams.Values.Select(stream => stream.Size).DefaultIfEmpty().Max();
        if (longestSize == 0)
            throw Problem("it holds no logic samples that can be read. Export it from DSView as CSV or VCD.");
        Channels = channels;
        Samples = SamplesPerByte * longestSize;
        MarkShortStreams(longestSize);
    }

    public override IReadOnlyList<CaptureChannel> Channels { get; }

    public override long? SampleRate { get; }

    public override long? Samples { get; }

    internal override string Format => "dsl";

    internal override EdgeReader Read(IReadOnlyList<int> channels, long from = 0) =>
        new EdgeEnumerator(EdgeMerger.MergeBits(channels.Select(EdgesOf)));

    private static SortedDictionary<int, List<NumberedPart>> BlocksByChannel(ZipContainer zip, string prefix)
    {
        var blocksByChannel = new SortedDictionary<int, List<NumberedPart>>();
        foreach (ZipPart part in zip.Parts.Where(part => part.Name.StartsWith(prefix, StringComparison.Ordinal)))
        {
            if (part.Name[prefix.Length..].Split('/') is not [string channelText, string blockText])
                continue;
            if (KeyFile.ParseCount(channelText) is not { } channel || channel >= Limits.Channels)
                continue;
            if (KeyFile.ParseCount(blockText) is not { } block)
                continue;

            blocksByChannel.TryAdd((int)channel, []);
            blocksByChannel[(int)channel].Add(new NumberedPart(block, part));
        }

        return blocksByChannel;
    }

    /// <summary>The first byte from the start on in which the level changes, or the length if there is none.</summary>
    private static int SkipSteadyBytes(ReadOnlySpan<byte> bytes, int start, ulong? level)
    {
        if (level is null)
            return start;
        byte steadyByte = level == 1 ? byte.MaxValue : byte.MinValue;
        int steadyCount = bytes[start..].IndexOfAnyExcept(steadyByte);
        return steadyCount < 0 ? bytes.Length : start + steadyCount;
    }

    private Dictionary<string, string> ParseHeader(string text)
    {
        if (KeyFile.Parse(text).GetValueOrDefault("header") is not { } header)
            throw Problem("its header has no [header] section. Save the capture again.");
        if (header.GetValueOrDefault("device mode", LogicAnalyzerMode) != LogicAnalyzerMode)
        {
            throw Problem(
                "DSView recorded it as an oscilloscope, not as a logic analyzer. Export it from DSView as CSV."
            );
        }

        return header;
    }

    private long? ReadRate(Dictionary<string, string> header)
    {
        if (!header.TryGetValue("samplerate", out string? text))
            return null;
        if (Units.ParseRate(text) is { } rate)
            return rate;
        throw Problem(
            $"its header gives the sample rate as '{text}', which is no rate. Give the right one with --samplerate."
        );
    }

    /// <summary>A channel that is shorter than the others has lost its last blocks.</summary>
    private void MarkShortStreams(long longestSize)
    {
        foreach (CaptureChannel channel in Channels)
        {
            ChunkedStream stream = _streams[channel.Index];
            if (stream.Size == longestSize || stream.Truncation is not null)
                continue;
            _streams[channel.Index] = stream with { Truncation = $"the blocks of channel {channel.Index} stop early" };
        }
    }

    private IEnumerable<Edge> EdgesOf(int channel)
    {
        long bufferStart = 0;
        ulong? level = null;
        foreach (ReadOnlyMemory<byte> buffer in _streams[channel].ReadInOrder(unitSize: 1, SamplesPerByte))
        {
            int offset = SkipSteadyBytes(buffer.Span, 0, level);
            while (offset < buffer.Length)
            {
                byte samples = buffer.Span[offset];
                long byteStart = bufferStart + ((long)offset * SamplesPerByte);
                for (int bit = 0; bit < SamplesPerByte; bit++)
                {
                    ulong newLevel = (ulong)(samples >> bit) & 1;
                    if (newLevel != level)
                        yield return new Edge(byteStart + bit, newLevel);
                    level = newLevel;
                }

                offset = SkipSteadyBytes(buffer.Span, offset + 1, level);
            }

            // This edge changes nothing. It tells how far the channel has been read.
            bufferStart += (long)buffer.Length * SamplesPerByte;
            yield return new Edge(bufferStart, level ?? 0);
        }
    }
}
