namespace PanelScope.Formats;

/// <summary>
/// Holds a DSView session's entries against its header, to tell what is there and what is lost. DSView names a probe
/// only if it saves its blocks, and saves the same number of blocks for each.
/// </summary>
internal sealed class DslInventory
{
    public const int SamplesPerByte = 8;

    // DSView keeps samples in words of 64, so its count may be ahead of the blocks by less than one word.
    private const int SamplesPerWord = 64;

    // More names than a DSLogic has channels would only bury the message.
    private const int MaxNamesInMessage = 32;

    private readonly ZipContainer _zip;
    private readonly Dictionary<string, string> _header;
    private readonly Dictionary<long, string> _names;
    private readonly SortedDictionary<int, List<NumberedPart>> _blocks = [];

    /// <param name="zip">The session.</param>
    /// <param name="folder">Where in the zip its header is.</param>
    /// <param name="header">The keys of the header.</param>
    public DslInventory(ZipContainer zip, string folder, Dictionary<string, string> header)
    {
        _zip = zip;
        _header = header;
        _names = KeyFile.Numbered(header, "probe").ToDictionary();

        SortedDictionary<int, List<NumberedPart>> entries = EntriesByChannel(zip, folder + "L-");
        foreach ((int channel, List<NumberedPart> blocks) in entries)
        {
            List<NumberedPart> usable = UsableBlocks(blocks, hasOtherChannels: _blocks.Count > 0);
            if (SamplesIn(usable) > 0)
                _blocks[channel] = usable;
        }

        Samples = _blocks.Values.Select(SamplesIn).DefaultIfEmpty().Max();
        bool hasGap = entries.Values.Any(blocks => blocks.Max(block => block.Number) >= blocks.Count);
        LacksEnd = FindWhetherEndIsLost(hasGap, entries.Values.Select(blocks => blocks.Count).DefaultIfEmpty().Max());
        MissingChannels = DescribeMissingChannels(entries.Keys);
        Damage = DescribeDamage(hasGap);
    }

    /// <summary>The blocks of each channel that has any, from the first up to the first that is missing.</summary>
    public IReadOnlyDictionary<int, List<NumberedPart>> Blocks => _blocks;

    /// <summary>The length of the longest channel. The entries are trusted over the header.</summary>
    public long Samples { get; }

    /// <summary>The header's length if the entries fall short of it, or else null.</summary>
    public long? UnmetSamples
    {
        get
        {
            long? stated = Stated("total samples");
            return stated - Samples >= SamplesPerWord ? stated : null;
        }
    }

    /// <summary>Whether even the longest channel has lost blocks.</summary>
    public bool LacksEnd { get; }

    /// <summary>Says which channels have no samples at all, or is null.</summary>
    public string? MissingChannels { get; }

    /// <summary>Says all that is lost, or is null if the session is whole.</summary>
    public string? Damage { get; }

    public string NameOf(long channel)
    {
        string? name = _names.GetValueOrDefault(channel);
        return string.IsNullOrEmpty(name) ? $"{channel}" : name;
    }

    private static long SamplesIn(List<NumberedPart> blocks) => SamplesPerByte * blocks.Sum(block => block.Part.Size);

    private static SortedDictionary<int, List<NumberedPart>> EntriesByChannel(ZipContainer zip, string prefix)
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

    private long? Stated(string key) => _header.TryGetValue(key, out string? text) ? KeyFile.ParseCount(text) : null;

    private List<NumberedPart> UsableBlocks(List<NumberedPart> blocks, bool hasOtherChannels)
    {
        var usable = new List<NumberedPart>();
        foreach ((long number, ZipPart part) in blocks.DistinctBy(block => block.Number).OrderBy(block => block.Number))
        {
            if (number != usable.Count)
                break;

            // A pass ends with its shortest channel, so a scrap of one would cost the others all that they have.
            bool isCut = part.Crc is null;
            if (isCut && number == 0 && hasOtherChannels)
                break;

            _zip.RequireReadable(part);
            usable.Add(new NumberedPart(number, isCut ? part with { Size = _zip.CountReadableBytes(part) } : part));
        }

        return usable;
    }

    /// <summary>One count in the header may be wrong, so blocks are lost only if no other count denies it.</summary>
    private bool FindWhetherEndIsLost(bool hasGap, int mostBlocks)
    {
        bool lacksBlocks = Stated("total blocks") > mostBlocks;
        if (Stated("total samples") is null)
            return lacksBlocks;
        return UnmetSamples is not null && (lacksBlocks || hasGap || _zip.IsSalvaged);
    }

    private string? DescribeMissingChannels(IEnumerable<int> channelsWithEntries)
    {
        // If the header's own count is met, a name without entries is that of a probe that was switched off.
        long? statedCount = Stated("total probes");
        IEnumerable<long> named = statedCount <= _blocks.Count ? [] : _names.Keys;
        IEnumerable<long> expected = named.Union(channelsWithEntries.Select(channel => (long)channel));
        long[] missing = [.. expected.Except(_blocks.Keys.Select(channel => (long)channel)).Order()];
        if (missing.Length > 0)
            return $"{ListChannels(missing)} {(missing.Length == 1 ? "is" : "are")} missing";
        return statedCount > _blocks.Count ? $"it holds only {_blocks.Count} of its {statedCount} channels" : null;
    }

    private string? DescribeDamage(bool hasGap)
    {
        var causes = new List<string>();
        long[] shortChannels = [.. _blocks.Keys.Where(channel => SamplesIn(_blocks[channel]) < Samples)];
        if (shortChannels.Length > 0)
            causes.Add($"the blocks of {ListChannels(shortChannels)} stop early");

        if (LacksEnd && UnmetSamples is { } stated)
            causes.Add($"blocks are missing, so it holds only {Samples} of {stated} samples");
        else if (LacksEnd || hasGap)
            causes.Add("blocks are missing");

        if (_zip.IsSalvaged)
            causes.Add("the file is cut short");
        if (MissingChannels is not null)
            causes.Add(MissingChannels);
        return causes.Count == 0 ? null : string.Join("; ", causes);
    }

    private string ListChannels(long[] channels)
    {
        string names = string.Join(", ", channels.Take(MaxNamesInMessage).Select(NameOf));
        if (channels.Length > MaxNamesInMessage)
            names += $" and {channels.Length - MaxNamesInMessage} more";
        return channels.Length == 1 ? $"channel {names}" : $"channels {names}";
    }
}
