using System.Globalization;
using System.Runtime.InteropServices;

namespace PanelScope.Formats;

/// <summary>A sigrok session file: a zip with metadata, chunks of packed logic samples, and a stream of floats for each analog channel.</summary>
internal sealed class SrCapture : FileCapture, IAnalogSource
{
    private readonly Dictionary<int, ChunkedStream> _analog = [];
    private readonly Dictionary<int, Threshold> _thresholds = [];
    private readonly double? _givenThreshold;

    public SrCapture(InputFile file, ZipContainer zip, ZipPart metadata, OpenOptions options)
        : base(file)
    {
        string folder = metadata.Name[..^"metadata".Length];
        if (
            zip.Find(folder + "version") is { Crc: not null } version
            && zip.ReadText(version).Trim() is not ("1" or "2") and var number
        )
            throw Problem(
                $"it is a version '{number}' sigrok file, and 1 and 2 are known. Export it from PulseView as VCD."
            );
        Metadata = new SrMetadata(Name, zip.ReadText(metadata), options.SampleRate);
        _givenThreshold = options.Threshold;

        var channels = new List<CaptureChannel>();
        if (Metadata.Probes.Count > 0 || (Metadata.CaptureFile is not null && Metadata.Analog.Count == 0))
        {
            UnitSize = Metadata.UnitSize
                ?? throw Problem(
                    "its metadata has no unitsize, so the samples cannot be told apart. Save the capture again."
                );
            Logic = OpenStream(zip, folder + (Metadata.CaptureFile ?? "logic-1"), UnitSize);
            channels.AddRange(LogicChannels());
        }

        foreach (CaptureChannel stored in Metadata.Analog)
        {
            // Analog numbers normally go on from the probes'.
            CaptureChannel channel = stored with
            {
                Index = Math.Max(stored.Index, channels.Count > 0 ? channels[^1].Index + 1 : 0),
            };
            _analog[channel.Index] = OpenStream(zip, $"{folder}analog-1-{stored.Index + 1}", sizeof(float));
            channels.Add(channel);
        }

        Channels =
            channels.Count > 0 ? channels : throw Problem("its metadata names no channels. Save the capture again.");
        Samples = Logic is not null ? Logic.Size / UnitSize : AnalogSamples;
    }

    public override IReadOnlyList<CaptureChannel> Channels { get; }

    public override long? SampleRate => Metadata.SampleRate;

    public override long? Samples { get; }

    public SrMetadata Metadata { get; }

    public int UnitSize { get; }

    /// <summary>Null in a file with only analog channels.</summary>
    public ChunkedStream? Logic { get; }

    public long? AnalogSamples => _analog.Count > 0 ? _analog.Values.Max(stream => stream.Size) / sizeof(float) : null;

    internal override string Format => "sr";

    public IEnumerable<float[]> ReadVolts(int channel) =>
        _analog[channel]
            .ReadInOrder(sizeof(float))
            .Select(bytes => MemoryMarshal.Cast<byte, float>(bytes.Span).ToArray());

    internal override EdgeReader Read(IReadOnlyList<int> channels, long from = 0)
    {
        int[] logic = [.. channels.Where(channel => !_analog.ContainsKey(channel))];
        if (Logic is not null && logic.Length == channels.Count)
            return new SampleReader(Logic, UnitSize, logic, from);

        var sources = new List<(IEnumerable<Edge>, Func<ulong, ulong>)>();
        if (Logic is not null)
            sources.Add(
                (
                    Enumerate(logic, from),
                    new ChannelPicker([.. channels.Select(channel => Array.IndexOf(logic, channel))]).Pick
                )
            );
        foreach ((int bit, int channel) in channels.Index().Where(pair => _analog.ContainsKey(pair.Item)))
            sources.Add((AnalogEdges(channel, ThresholdOf(channel)), level => level << bit));
        if (sources.Count == 0)
            sources.Add((AnalogEdges(Channels[0].Index, default), _ => 0));
        return new EdgeEnumerator(EdgeMerger.Merge(sources));
    }

    private ChunkedStream OpenStream(ZipContainer zip, string name, int unitSize)
    {
        ZipPart? single = zip.Parts.FirstOrDefault(part => part.Name == name);
        var stream = ChunkedStream.FromZip(
            Name,
            SampleRate,
            zip,
            single is null ? zip.Numbered(name + "-") : [(1, single)],
            firstNumber: 1
        );
        if (stream.Size < unitSize)
            throw Problem(
                $"it holds no samples that can be read: {stream.Break ?? $"the entry {name} is missing or empty"}. Copy or record it again."
            );
        if (stream.Break is null && stream.Size % unitSize != 0)
            Note($"the last {stream.Size % unitSize} bytes of {name} are no whole sample, and are left out.");
        return stream;
    }

    private IEnumerable<CaptureChannel> LogicChannels()
    {
        int bits = UnitSize * 8;
        if (Metadata.Probes.Any(probe => probe.Index >= bits))
            Note($"its samples hold {bits} probes; the others that it names have no data.");
        return Metadata.Probes.Count > 0
            ? Metadata.Probes.Where(probe => probe.Index < bits)
            : Enumerable
                .Range(0, Metadata.TotalProbes > 0 ? Math.Min(bits, Metadata.TotalProbes) : bits)
                .Select(index => new CaptureChannel(index, index.ToString(CultureInfo.InvariantCulture)));
    }

    private Threshold ThresholdOf(int channel)
    {
        if (_thresholds.TryGetValue(channel, out Threshold known))
            return known;
        var finder = new ThresholdFinder();
        try
        {
            foreach (float[] block in ReadVolts(channel))
                Array.ForEach(block, finder.Add);
        }
        catch (DamagedCaptureException)
        {
            // The pass that follows meets the same damage, after giving what lies before it.
        }

        Threshold threshold = _thresholds[channel] = finder.Find(_givenThreshold);
        NoteThreshold(Channels.First(candidate => candidate.Index == channel), threshold);
        return threshold;
    }

    private IEnumerable<Edge> AnalogEdges(int channel, Threshold threshold)
    {
        long sample = 0;
        bool? level = null;
        foreach (float[] block in ReadVolts(channel))
        {
            foreach (float volts in block)
            {
                bool now = threshold.Level(volts, level);
                if (now != level)
                    yield return new Edge(sample, now ? 1UL : 0);
                (level, sample) = (now, sample + 1);
            }

            yield return new Edge(sample, level == true ? 1UL : 0);
        }
    }
}
