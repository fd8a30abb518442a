namespace PanelScope.Formats;

/// <summary>
/// A DSView session: a zip with a header, and entries named L-CHANNEL/BLOCK. Each channel is its own stream of bits,
/// with the earliest sample in the lowest bit.
/// </summary>
internal sealed class DslCapture : FileCapture
{
    private const int SamplesPerByte = DslInventory.SamplesPerByte;
    private const string LogicAnalyzerMode = "0";

    private readonly Dictionary<int, ChunkedStream> _streams = [];
    private readonly DslInventory _inventory;

    public DslCapture(InputFile file, ZipContainer zip, ZipPart headerPart, OpenOptions options)
        : base(file)
    {
        Dictionary<string, string> header = ParseHeader(zip.ReadText(headerPart));
        SampleRate = options.SampleRate ?? ReadRate(header);

        _inventory = new DslInventory(zip, headerPart.Folder, header);
        if (_inventory.Samples == 0)
            throw NoSamples();

        foreach ((int index, List<NumberedPart> blocks) in _inventory.Blocks)
        {
            // The inventory knows of all that is lost, and not only of what this channel lacks.
            var stream = ChunkedStream.FromZip(Name, SampleRate, zip, blocks, firstNumber: 0);
            _streams[index] = stream with { Truncation = null };
        }

        Channels = [.. _inventory.Blocks.Keys.Select(index => new CaptureChannel(index, _inventory.NameOf(index)))];
        NoteLosses();
    }

    public override IReadOnlyList<CaptureChannel> Channels { get; }

    public override long? SampleRate { get; }

    public override long? Samples => _inventory.Samples;

    internal override string Format => "dsl";

    internal override EdgeReader Read(IReadOnlyList<int> channels, long from = 0) =>
        new EdgeEnumerator(channels.Count == 0 ? NoEdges() : EdgeMerger.MergeBits(channels.Select(EdgesOf)));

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
            $"its header gives the sample rate as '{text}', which is no rate. "
                + $"Give the right one with {Term.SampleRate}."
        );
    }

    private CaptureException NoSamples()
    {
        if (_inventory.Damage is not { } damage)
            return Problem("it holds no logic samples that can be read. Export it from DSView as CSV or VCD.");
        return new DamagedCaptureException(
            Name,
            $"damaged: {damage}. It holds no logic samples that can be read; "
                + "copy it again, or export it from DSView as CSV or VCD."
        );
    }

    private void NoteLosses()
    {
        // A command that asks for such a channel ends before any pass could tell why it is not there.
        if (_inventory.MissingChannels is { } missing)
            Note($"{missing}, so only the others are read.");
        if (_inventory is { UnmetSamples: { } stated, LacksEnd: false })
            Note($"its header counts {stated} samples, but its blocks hold {Samples}. The blocks are trusted.");
    }

    /// <summary>Ends a pass over a damaged session, even if the channels that it read are whole.</summary>
    private void ReportDamage(ChunkedStream stream)
    {
        if (_inventory.Damage is not { } damage)
            return;
        long end = stream.Size * SamplesPerByte;
        if (end < Samples || _inventory.LacksEnd)
            throw stream.Damage(damage, end, end);
        throw new DamagedCaptureException(
            Name,
            $"damaged: {damage}. The channels in use were read to their end; copy or save the file again for the rest."
        );
    }

    /// <summary>A pass with no channels must still run to the end.</summary>
    private IEnumerable<Edge> NoEdges()
    {
        yield return new Edge(0, 0);
        yield return new Edge(_inventory.Samples, 0);
        ReportDamage(_streams.Values.MaxBy(stream => stream.Size)!);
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

        ReportDamage(_streams[channel]);
    }
}
