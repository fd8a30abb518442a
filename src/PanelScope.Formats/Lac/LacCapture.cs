using System.Text;

namespace PanelScope.Formats;

/// <summary>
/// The JSON of gusmanb's LogicAnalyzer. Today each channel has its own samples. Older files have one packed list.
/// </summary>
internal sealed class LacCapture : FileCapture
{
    private const int PackedBits = 128;

    private readonly LacOutline _outline;
    private readonly Dictionary<int, LacChannel> _channelsByNumber = [];
    private readonly LacSamples? _packed;
    private readonly bool _isPackedByNumber;
    private readonly long _samples;
    private readonly List<string> _losses = [];

    private LacCapture(InputFile original, InputFile utf8, OpenOptions options)
        : base(original.Name, [original, utf8])
    {
        _outline = new LacOutline(utf8);
        if (_outline.Flaw is { } flaw)
            _losses.Add(flaw);

        bool hasOwnSamples = _outline.Channels.Any(channel => channel.Samples?.Count > 0);
        _packed = hasOwnSamples ? null : _outline.Packed;
        IReadOnlyList<LacChannel> channels = hasOwnSamples ? ChannelsWithSamples() : _outline.Channels;
        _samples = hasOwnSamples ? CommonLength(channels) : _packed?.Count ?? 0;
        if (_samples == 0 || channels.Count == 0)
            throw NothingToRead();

        Channels = [.. channels.Select(Register)];
        SampleRate = options.SampleRate ?? _outline.Frequency;
        if (_packed is not null)
            _isPackedByNumber = IsPackedByNumber(_packed);
        if (_packed is { MayBeHex: true })
            Note("its samples are strings of digits, which are read as decimal. If they are hex, put 0x before one.");
        if (_outline.HasBursts)
            Note("it was recorded in bursts, which are joined without the time between them.");
    }

    public override IReadOnlyList<CaptureChannel> Channels { get; }

    public override long? SampleRate { get; }

    public override long? Samples => _samples;

    internal override string Format => "lac";

    public static LacCapture Open(InputFile file, Encoding encoding, OpenOptions options)
    {
        if (encoding.CodePage == Encoding.UTF8.CodePage)
            return new LacCapture(file, file, options);

        using Stream transcoded = Encoding.CreateTranscodingStream(file.Slice(), encoding, Encoding.UTF8);
        InputFile utf8 = InputFile.Spool(file.Name, transcoded);
        try
        {
            return new LacCapture(file, utf8, options);
        }
        catch
        {
            utf8.Dispose();
            throw;
        }
    }

    internal override EdgeReader Read(IReadOnlyList<int> channels, long from = 0) =>
        new EdgeEnumerator(Edges([.. channels.Select(number => _channelsByNumber[number])]));

    private static CaptureChannel Describe(LacChannel channel) =>
        string.IsNullOrWhiteSpace(channel.Name)
            ? UnnamedChannel(channel.Number)
            : new CaptureChannel(channel.Number, channel.Name);

    private static string NamesOf(IEnumerable<LacChannel> channels) =>
        string.Join(", ", channels.Select(channel => Describe(channel).Name));

    private static UInt128 MaskOf(IEnumerable<int> bits) =>
        bits.Where(bit => bit < PackedBits).Aggregate(UInt128.Zero, (mask, bit) => mask | (UInt128.One << bit));

    private CaptureException NothingToRead()
    {
        if (_outline.Flaw is { } flaw)
            return Problem($"{flaw}, before its channels and samples are known. Copy or save the file again.");
        return Problem("its JSON has no channels with samples, so it is no .lac capture. Save the capture again.");
    }

    private CaptureChannel Register(LacChannel channel)
    {
        if (!_channelsByNumber.TryAdd(channel.Number, channel))
            throw Problem($"two of its channels have the number {channel.Number}. Save the capture again.");
        return Describe(channel);
    }

    /// <summary>A channel that breaks off would shorten all the others, so it is kept only if it is alone.</summary>
    private LacChannel[] ChannelsWithSamples()
    {
        LacChannel[] started = [.. _outline.Channels.Where(channel => channel.Samples?.Count > 0)];
        LacChannel[] whole = [.. started.Where(channel => channel.Samples!.IsWhole)];
        LacChannel[] kept = whole.Length > 0 ? whole : started;
        string leftOut = NamesOf(_outline.Channels.Except(kept));
        if (leftOut.Length == 0)
            return kept;

        if (_outline.Flaw is null)
            Note($"channels that have no samples are left out: {leftOut}.");
        else
            _losses.Add($"channel {leftOut} and any after it are lost");
        return kept;
    }

    private long CommonLength(IReadOnlyList<LacChannel> channels)
    {
        LacChannel shortest = channels.MinBy(channel => channel.Samples!.Count)!;
        long length = shortest.Samples!.Count;
        long longest = channels.Max(channel => channel.Samples!.Count);
        if (length < longest)
            _losses.Add($"channel {Describe(shortest).Name} has only {length} of {longest} samples");
        return length;
    }

    /// <summary>
    /// The maker's program gives each channel the bit of its place in the list. A port of it uses the channel's number
    /// instead, which shows in bits that no place accounts for.
    /// </summary>
    private bool IsPackedByNumber(LacSamples packed)
    {
        IReadOnlyList<LacChannel> channels = _outline.Channels;
        if (channels.Count > PackedBits)
            throw Problem($"its samples cannot hold its {channels.Count} channels. Save the capture again.");
        if (channels.All(channel => channel.Number == channel.Position))
            return false;

        UInt128 used = packed.Changes(_samples).Aggregate(UInt128.Zero, (bits, change) => bits | change.Value);
        bool fitsPlaces = (used & ~MaskOf(channels.Select(channel => channel.Position))) == 0;
        bool fitsNumbers = (used & ~MaskOf(channels.Select(channel => channel.Number))) == 0;
        if (fitsPlaces == fitsNumbers)
        {
            Note(
                "the bits of its samples are taken to be in the order of its channels, as LogicAnalyzer saves them. "
                    + "If another program saved it, check the channels, or export CSV from that."
            );
        }

        return fitsNumbers && !fitsPlaces;
    }

    private IEnumerable<Edge> Edges(LacChannel[] channels)
    {
        IEnumerable<Edge> edges = _packed is null
            ? EdgeMerger.MergeBits(channels.Select(OwnEdges))
            : PackedEdges(_packed, channels);

        // A pass over no channels needs starting levels too.
        yield return new Edge(0, 0);
        foreach (Edge edge in edges)
            yield return edge;
        yield return new Edge(_samples, 0);

        if (_losses.Count > 0)
        {
            throw new DamagedCaptureException(
                Name,
                $"damaged: {string.Join("; ", _losses)}. Only what is whole was read; copy or save the file again."
            );
        }
    }

    private IEnumerable<Edge> OwnEdges(LacChannel channel) =>
        channel.Samples!.Changes(_samples).Select(change => new Edge(change.Sample, (ulong)change.Value));

    private IEnumerable<Edge> PackedEdges(LacSamples packed, LacChannel[] channels)
    {
        UInt128[] masks = [.. channels.Select(channel => MaskOf([BitOf(channel)]))];
        foreach ((long sample, UInt128 value) in packed.Changes(_samples))
        {
            ulong levels = 0;
            for (int i = 0; i < masks.Length; i++)
            {
                if ((value & masks[i]) != 0)
                    levels |= 1UL << i;
            }

            yield return new Edge(sample, levels);
        }
    }

    private int BitOf(LacChannel channel) => _isPackedByNumber ? channel.Number : channel.Position;
}
