using System.Text.Json;

namespace PanelScope.Formats;

/// <summary>
/// A session of Saleae's Logic 2: a zip with meta.json and a digital-N.bin for each channel. Saleae does not publish
/// the layout, so it is known from real files. A trimmed session keeps the sample numbers of the whole recording, and
/// so do Logic's exports and markers. They are kept here too, so that the times agree.
/// </summary>
internal sealed class SalCapture : FileCapture
{
    public const string ExportAdvice = "In Logic, choose File, Export Raw Data, and save it as CSV or binary.";

    private const string MetadataName = "meta.json";
    private const string DigitalPrefix = "digital-";
    private const string AnalogPrefix = "analog-";
    private const string ChannelSuffix = ".bin";

    // Markers are set by hand. A report lists every one, so this bounds its page.
    private const int MaxMarkers = 1000;

    private readonly SortedDictionary<int, SalChannel> _channels = [];
    private readonly SalMetadata _metadata;

    // What the file has lost, apart from any damage inside the channels that can be read.
    private readonly List<string> _losses = [];

    // The rate that the file states, by which its markers are placed whatever rate the user gives.
    private readonly double _statedRate;
    private readonly long _end;

    public SalCapture(InputFile file, ZipContainer zip, OpenOptions options)
        : base(file)
    {
        if (zip.IsSalvaged)
            _losses.Add("the file is cut short");
        _metadata = ReadMetadata(zip);
        OpenChannels(zip);
        Channels = [.. _channels.Keys.Select(ChannelOf)];

        _statedRate = RequireOneRate();
        SampleRate = options.SampleRate ?? (long)Math.Round(_statedRate);
        FirstSample = _channels.Values.Max(channel => channel.FirstSample);
        _end = FindEnd();
        if (_end <= FirstSample)
            throw Problem($"its channels have no samples in common. {ExportAdvice}");

        // The error comes only at the end, which a pass over a short stretch never reaches.
        if (_losses.Count > 0)
            Note($"{Losses()}.");
        NoteAnalogChannels(zip);
        NoteTimeAxis();
        Markers = PlaceMarkers();
    }

    public override IReadOnlyList<CaptureChannel> Channels { get; }

    public override long? SampleRate { get; }

    public override long? Samples => _end;

    internal override long FirstSample { get; }

    internal override IReadOnlyList<Marker> Markers { get; }

    internal override string Format => "sal";

    /// <summary>The metadata often comes last, so a session that is cut short is known by its channels.</summary>
    public static bool IsSession(ZipContainer zip) =>
        zip.Find(MetadataName) is not null || zip.Parts.Any(part => NumberOf(part, DigitalPrefix) is not null);

    internal override EdgeReader Read(IReadOnlyList<int> channels, long from = 0) =>
        new EdgeEnumerator(Edges(channels, Math.Clamp(from, FirstSample, _end - 1)));

    /// <summary>The N of an entry named PREFIX-N.bin, in any folder.</summary>
    private static int? NumberOf(ZipPart part, string prefix)
    {
        string name = part.Name[part.Folder.Length..];
        bool isChannel =
            name.StartsWith(prefix, StringComparison.Ordinal) && name.EndsWith(ChannelSuffix, StringComparison.Ordinal);
        if (!isChannel)
            return null;
        long? number = KeyFile.ParseCount(name.AsSpan()[prefix.Length..^ChannelSuffix.Length]);
        return number < Limits.Channels ? (int)number : null;
    }

    private static ulong LevelsAt(long sample, SalCursor[] cursors, ulong levelsBefore)
    {
        ulong levels = levelsBefore;
        for (int bit = 0; bit < cursors.Length; bit++)
        {
            SalCursor cursor = cursors[bit];
            if (cursor.Sample == sample)
                levels = (levels & ~(1UL << bit)) | (cursor.Level << bit);
        }

        return levels;
    }

    private SalMetadata ReadMetadata(ZipContainer zip)
    {
        const string Consequence = "so the channels' names and the markers are lost";
        if (zip.Find(MetadataName) is not { } part)
        {
            _losses.Add($"{MetadataName} is missing, {Consequence}");
            return new SalMetadata();
        }

        try
        {
            return SalMetadata.Parse(zip.ReadText(part));
        }
        catch (Exception error) when (error is CaptureException or JsonException or InvalidOperationException)
        {
            _losses.Add($"{MetadataName} is damaged or over {Limits.MetadataBytes >> 20} MB, {Consequence}");
            return new SalMetadata();
        }
    }

    private void OpenChannels(ZipContainer zip)
    {
        var found = new HashSet<int>();
        foreach (ZipPart part in zip.Parts)
        {
            if (NumberOf(part, DigitalPrefix) is not { } index)
                continue;
            if (found.Contains(index))
                throw Problem($"the zip holds channel {index} twice. Unpack it, and zip each session by itself.");
            found.Add(index);
            OpenChannel(zip, part, index);
        }

        foreach (int missing in _metadata.RecordedChannels.Except(found))
            _losses.Add($"{Describe(missing)} is missing");
        if (_channels.Count > 0)
            return;
        if (found.Count > 0 || _losses.Count > 0)
            throw Problem($"no channel of this Saleae session (.sal) can be read: {Losses()}. Copy or save it again.");
        throw Problem(
            $"this Saleae session (.sal) has no digital channel, and analog ones are not read. {ExportAdvice}"
        );
    }

    private void OpenChannel(ZipContainer zip, ZipPart part, int index)
    {
        zip.RequireReadable(part);
        try
        {
            _channels[index] = new SalChannel(Name, zip, part);
        }
        catch (SalDamageException damage)
        {
            _losses.Add($"{Describe(index)} {damage.Message}, and is left out");
        }
    }

    private CaptureChannel ChannelOf(int index) =>
        _metadata.Names.TryGetValue(index, out string? name) ? new CaptureChannel(index, name) : UnnamedChannel(index);

    private double RequireOneRate()
    {
        double[] rates = [.. _channels.Values.Select(channel => channel.Header.Rate).Distinct()];
        if (rates.Length > 1)
            throw Problem($"its channels differ in sample rate. {ExportAdvice}");
        return rates[0];
    }

    /// <summary>Only a trim states the end. Without one, the smallest channel that is whole is walked.</summary>
    private long FindEnd()
    {
        if (_channels.Values.Min(channel => channel.Header.TrimEnd) is { } trimEnd)
            return trimEnd;

        long furthest = 0;
        foreach (SalChannel channel in _channels.Values.OrderBy(channel => channel.Part.Size))
        {
            (long end, bool isWhole) = channel.FindEnd();
            if (isWhole)
                return end;
            furthest = Math.Max(furthest, end);
        }

        return furthest;
    }

    private void NoteAnalogChannels(ZipContainer zip)
    {
        int[] analog = [.. zip.Parts.Select(part => NumberOf(part, AnalogPrefix)).OfType<int>().Order()];
        if (analog.Length > 0)
            Note($"its analog channels ({string.Join(", ", analog)}) are left out. Logic can export them as CSV.");
    }

    private void NoteTimeAxis()
    {
        if (FirstSample > 0)
            Note($"it was trimmed, and begins at {TimeOf(FirstSample)}. Times count from the start of the recording.");
        if (_metadata.ZeroSeconds is > 0 and double trigger)
        {
            string time = TimeOf(SampleAt(trigger));
            Note($"times count from the start of the recording. Logic counts them from the trigger, at {time}.");
        }
    }

    private Marker[] PlaceMarkers()
    {
        var inside = new List<Marker>();
        foreach ((string label, string note, double startSeconds, double endSeconds) in _metadata.Markers)
        {
            long start = SampleAt(startSeconds);
            long end = SampleAt(endSeconds);
            if (end >= FirstSample && start < _end)
                inside.Add(new Marker(Math.Max(start, FirstSample), Math.Min(end, _end), label, note));
        }

        int outside = _metadata.Markers.Count - inside.Count;
        if (outside > 0)
            Note($"timing markers outside its samples are left out: {outside} of {_metadata.Markers.Count}.");
        if (inside.Count > MaxMarkers)
            Note($"only the first {MaxMarkers} of its {inside.Count} timing markers are shown.");
        return [.. inside.OrderBy(marker => marker.Start).Take(MaxMarkers)];
    }

    /// <summary>
    /// Merges the channels: channel i becomes bit i. A session has few channels and many edges, and for that this takes
    /// a fraction of the time of <see cref="EdgeMerger"/>.
    /// </summary>
    private IEnumerable<Edge> Edges(IReadOnlyList<int> channels, long from)
    {
        int[] indices = [.. channels];
        SalCursor[] cursors = [.. indices.Select(index => _channels[index].OpenCursor(from, _end))];
        try
        {
            long sample = AdvanceFrom(SalCursor.BeforeFirst, cursors, indices);
            ulong levels = 0;
            while (sample != SalCursor.Ended)
            {
                levels = LevelsAt(sample, cursors, levels);
                yield return new Edge(sample, levels);
                sample = AdvanceFrom(sample, cursors, indices);
            }
        }
        finally
        {
            foreach (SalCursor cursor in cursors)
                cursor.Dispose();
        }

        if (_losses.Count > 0)
        {
            throw new DamagedCaptureException(
                Name,
                $"damaged: {Losses()}. All that is whole was read; copy or save the file again for the rest."
            );
        }
    }

    /// <summary>Advances the cursors that are at a sample, and gives the next sample that any is at.</summary>
    private long AdvanceFrom(long sample, SalCursor[] cursors, int[] indices)
    {
        long next = SalCursor.Ended;
        for (int bit = 0; bit < cursors.Length; bit++)
        {
            SalCursor cursor = cursors[bit];
            try
            {
                if (cursor.Sample == sample)
                    cursor.Advance();
            }
            catch (SalDamageException damage)
            {
                throw Damage(indices[bit], damage, reached: sample == SalCursor.BeforeFirst ? null : sample);
            }

            next = Math.Min(next, cursor.Sample);
        }

        return next;
    }

    private DamagedCaptureException Damage(int index, SalDamageException damage, long? reached)
    {
        string cause = $"{Describe(index)} {damage.Message}";
        if (_losses.Count > 0)
            cause += $"; {Losses()}";
        string problem = reached switch
        {
            null => $"damaged before the stretch that was asked for: {cause}. Copy or save the file again.",
            _ when damage.PutsEarlierBlocksInDoubt =>
                $"damaged: {cause}. Any result from that channel may be wrong; copy or save the file again.",
            long sample => $"damaged at {TimeOf(sample)} (sample {sample}): {cause}. "
                + "Only what came before was read; copy or save the file again for the rest.",
        };
        return new DamagedCaptureException(Name, problem);
    }

    private string Losses() => string.Join("; ", _losses);

    private string Describe(int index) =>
        _metadata.Names.TryGetValue(index, out string? name) ? $"channel {index} ({name})" : $"channel {index}";

    private long SampleAt(double seconds) => long.CreateSaturating(Math.Round(seconds * _statedRate));

    private string TimeOf(long sample) => Units.Time((double)sample / RequireSampleRate());
}
