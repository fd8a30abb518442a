namespace PanelScope.Formats;

/// <summary>
/// A sigrok session file: a zip with metadata, chunks of packed logic samples, and a stream of floats for each analog
/// channel.
/// </summary>
internal sealed class SrCapture : FileCapture, IAnalogSource
{
    private const string DefaultLogicEntry = "logic-1";

    private readonly ZipContainer _zip;
    private readonly string _folder;
    private readonly double? _givenThreshold;

    // Each analog channel has entries of its own. These spare a search of the whole zip for each.
    private readonly ILookup<string, ZipPart> _partsByStem;
    private readonly ILookup<string, ZipPart> _partsByName;

    // Both go by the channel's index. A threshold is found when its channel is first read.
    private readonly Dictionary<int, SrAnalogChannel> _analog = [];
    private readonly Dictionary<int, Threshold> _thresholds = [];

    public SrCapture(InputFile file, ZipContainer zip, ZipPart metadata, OpenOptions options)
        : base(file)
    {
        _zip = zip;
        _partsByStem = zip.Parts.ToLookup(part => StemOf(part.Name));
        _partsByName = zip.Parts.ToLookup(part => part.Name);
        _folder = metadata.Folder;
        _givenThreshold = options.Threshold;
        RequireKnownVersion();
        Metadata = new SrMetadata(Name, zip.ReadText(metadata), options.SampleRate);

        var channels = new List<CaptureChannel>();
        if (Metadata.HasLogic)
        {
            UnitSize = RequireUnitSize();
            Logic = OpenStream(Metadata.CaptureFile ?? DefaultLogicEntry, UnitSize);
            channels.AddRange(LogicChannels());
        }

        AddAnalogChannels(channels);
        if (channels.Count == 0)
            throw Problem("its metadata names no channels. Save the capture again.");
        Channels = channels;
        Samples = Logic is not null ? Logic.Size / UnitSize : AnalogSamples;
    }

    public override IReadOnlyList<CaptureChannel> Channels { get; }

    public override long? SampleRate => Metadata.SampleRate;

    public override long? Samples { get; }

    public SrMetadata Metadata { get; }

    /// <summary>The bytes in one logic sample.</summary>
    public int UnitSize { get; }

    /// <summary>Null in a file with only analog channels.</summary>
    public ChunkedStream? Logic { get; }

    /// <summary>The length of the longest analog channel, or null if there is none.</summary>
    public long? AnalogSamples => _analog.Count > 0 ? _analog.Values.Max(channel => channel.Samples) : null;

    internal override string Format => "sr";

    public IEnumerable<float[]> ReadVolts(int channel) => _analog[channel].ReadVolts();

    internal override EdgeReader Read(IReadOnlyList<int> channels, long from = 0)
    {
        if (Logic is not null && !channels.Any(_analog.ContainsKey))
            return new SampleReader(Logic, UnitSize, [.. channels], from);

        var sources = new List<EdgeSource>();
        if (Logic is not null)
            sources.Add(LogicSource(channels, from));
        for (int bit = 0; bit < channels.Count; bit++)
        {
            if (_analog.TryGetValue(channels[bit], out SrAnalogChannel? analog))
                sources.Add(EdgeSource.ForBit(analog.Edges(ThresholdOf(analog)), bit));
        }

        // A pass with no channels must still run to the end, so one is read and its levels are dropped.
        if (sources.Count == 0)
        {
            SrAnalogChannel first = _analog[Channels[0].Index];
            sources.Add(new EdgeSource(first.Edges(default), _ => 0));
        }

        return new EdgeEnumerator(EdgeMerger.Merge(sources));
    }

    /// <summary>A name up to and including its last hyphen: logic-1- for logic-1-12.</summary>
    private static string StemOf(string entryName) => entryName[..(entryName.LastIndexOf('-') + 1)];

    private void RequireKnownVersion()
    {
        // An entry with no CRC was cut short, and says nothing.
        if (_zip.Find(_folder + "version") is not { Crc: not null } entry)
            return;
        string version = _zip.ReadText(entry).Trim();
        if (version is "1" or "2")
            return;
        throw Problem(
            $"it is a version '{version}' sigrok file, and 1 and 2 are known. "
                + "Use a later PanelScope, or export it from PulseView as VCD."
        );
    }

    private int RequireUnitSize() =>
        Metadata.UnitSize
        ?? throw Problem("its metadata has no unitsize, so the samples cannot be told apart. Save the capture again.");

    /// <summary>Opens samples that are either one entry, or chunks with that name and a number from 1.</summary>
    private ChunkedStream OpenStream(string entryName, int unitSize)
    {
        const int FirstChunk = 1;
        string path = _folder + entryName;
        ZipPart? single = _partsByName[path].FirstOrDefault();
        List<NumberedPart> parts = single is null ? ChunksOf(path + "-") : [new NumberedPart(FirstChunk, single)];
        var stream = ChunkedStream.FromZip(Name, SampleRate, _zip, parts, FirstChunk);
        if (stream.Size < unitSize)
        {
            string cause = stream.Truncation ?? $"the entry {path} is missing or empty";
            throw Problem($"it holds no samples that can be read: {cause}. Copy or record it again.");
        }

        long spareBytes = stream.Size % unitSize;
        if (spareBytes != 0 && stream.Truncation is null)
            Note($"the last {spareBytes} bytes of {path} are no whole sample, and are left out.");
        return stream;
    }

    private List<NumberedPart> ChunksOf(string stem)
    {
        var chunks = new List<NumberedPart>();
        foreach (ZipPart part in _partsByStem[stem])
        {
            if (KeyFile.ParseCount(part.Name.AsSpan(stem.Length)) is { } number)
                chunks.Add(new NumberedPart(number, part));
        }

        return [.. chunks.OrderBy(chunk => chunk.Number)];
    }

    private IEnumerable<CaptureChannel> LogicChannels()
    {
        int bitsPerSample = UnitSize * 8;
        if (Metadata.Probes.Count == 0)
        {
            int count = Metadata.TotalProbes > 0 ? Math.Min(bitsPerSample, Metadata.TotalProbes) : bitsPerSample;
            return Enumerable.Range(0, count).Select(UnnamedChannel);
        }

        if (Metadata.Probes.Any(probe => probe.Index >= bitsPerSample))
            Note($"its samples hold {bitsPerSample} probes; the others that it names have no data.");
        return Metadata.Probes.Where(probe => probe.Index < bitsPerSample);
    }

    private void AddAnalogChannels(List<CaptureChannel> channels)
    {
        foreach (CaptureChannel stored in Metadata.Analog)
        {
            // Analog numbers normally go on from the probes'. One that does not is moved up, so that none is shared.
            int firstFreeIndex = channels.Count > 0 ? channels[^1].Index + 1 : 0;
            CaptureChannel channel = stored with { Index = Math.Max(stored.Index, firstFreeIndex) };
            ChunkedStream stream = OpenStream($"analog-1-{stored.Index + 1}", sizeof(float));
            _analog[channel.Index] = new SrAnalogChannel(channel, stream);
            channels.Add(channel);
        }
    }

    /// <summary>The logic channels among some, each in its bit, with the bits of the analog ones left clear.</summary>
    private EdgeSource LogicSource(IReadOnlyList<int> channels, long from)
    {
        int[] logicChannels = [.. channels.Where(channel => !_analog.ContainsKey(channel))];
        int[] logicBits = [.. channels.Select(channel => Array.IndexOf(logicChannels, channel))];
        var picker = new ChannelPicker(logicBits);
        return new EdgeSource(Enumerate(logicChannels, from), picker.Pick);
    }

    private Threshold ThresholdOf(SrAnalogChannel analog)
    {
        if (_thresholds.TryGetValue(analog.Channel.Index, out Threshold known))
            return known;
        Threshold threshold = analog.FindThreshold(_givenThreshold);
        _thresholds[analog.Channel.Index] = threshold;
        NoteThreshold(analog.Channel, threshold);
        return threshold;
    }
}
