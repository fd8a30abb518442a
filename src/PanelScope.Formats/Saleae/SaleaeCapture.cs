namespace PanelScope.Formats;

/// <summary>
/// Logic 2's binary export, which is a file for each channel. It stores no names, so the files' names stand in.
/// </summary>
internal sealed class SaleaeCapture : FileCapture
{
    // Times are counted in picoseconds. 4e6 seconds of them, or 46 days, stay below Limits.Samples.
    private const long TicksPerSecond = 1_000_000_000_000;
    private const double LongestSeconds = 4e6;

    // The file's times are doubles, and each of the two in a difference may be rounded by a tick.
    private const int NoiseTicks = 2;

    private const string FileNamePrefix = SaleaeChannel.FileNamePrefix;

    private readonly SaleaeChannel[] _channelFiles;
    private readonly double _beginSeconds;
    private readonly TimeGrid _grid;
    private readonly long _samples;

    // What is wrong with any of the files, or null if all are whole.
    private readonly string? _damage;

    public SaleaeCapture(string name, IReadOnlyList<InputFile> files, OpenOptions options)
        : base(name, files)
    {
        _channelFiles = [.. files.Select(file => new SaleaeChannel(file))];

        // A file that is cut before its first level is no channel, but keeps its place so that no other moves.
        int[] readable = [.. Enumerable.Range(0, files.Count).Where(index => _channelFiles[index].Read().Any())];
        if (readable.Length == 0)
        {
            throw new DamagedCaptureException(
                name,
                $"damaged: {DescribeDamage()}, and no level can be read. Copy or export it again."
            );
        }

        Channels = [.. readable.Select(index => new CaptureChannel(index, ChannelName(files[index].Name)))];
        _beginSeconds = readable.Min(index => _channelFiles[index].Read().First().Seconds);
        foreach (SaleaeChannel lost in _channelFiles.Except(readable.Select(index => _channelFiles[index])))
            Note($"channel {ChannelName(lost.FilePath)} is missing, because its file {lost.Damage}.");

        var gridFinder = new GridFinder(TicksPerSecond, NoiseTicks);
        TimeRange times = SurveyTimes(gridFinder);
        _damage = DescribeDamage();
        _grid = gridFinder.Find(0, times.FirstFlip, options.SampleRate ?? _channelFiles[readable[0]].Rate);
        NoteGrid(_grid);
        _samples = CountSamples(times);
    }

    public override IReadOnlyList<CaptureChannel> Channels { get; }

    public override long? SampleRate => _grid.Rate;

    public override long? Samples => _samples;

    internal override bool HasFittedGrid => _grid.IsFound;

    internal override string Format => "saleae";

    public static SaleaeCapture OpenFolder(string folder, OpenOptions options)
    {
        var filesToClose = new List<InputFile>();
        try
        {
            foreach (string path in PathsInChannelOrder(folder))
                filesToClose.Add(InputFile.Open(path));

            InputFile[] digital = [.. filesToClose.Where(SaleaeChannel.MayBeDigital)];
            if (digital.Length == 0)
            {
                throw new CaptureException(
                    folder,
                    "this folder holds no digital channel of a Saleae binary export. Name a capture file."
                );
            }

            var capture = new SaleaeCapture(folder, digital, options);

            // The capture now owns the digital files.
            filesToClose.RemoveAll(digital.Contains);
            foreach (InputFile other in filesToClose)
                capture.Note($"{Path.GetFileName(other.Name)} is no digital channel, and is left out.");
            return capture;
        }
        finally
        {
            foreach (InputFile file in filesToClose)
                file.Dispose();
        }
    }

    internal override EdgeReader Read(IReadOnlyList<int> channels, long from = 0) =>
        new EdgeEnumerator(channels.Count == 0 ? NoEdges() : EdgeMerger.MergeBits(channels.Select(EdgesOf)));

    // Numbered channels come first and by number, so that digital_2 is before digital_10.
    private static IEnumerable<string> PathsInChannelOrder(string folder)
    {
        var anyCase = new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive };
        return Directory
            .EnumerateFiles(folder, "*.bin", anyCase)
            .OrderBy(path => KeyFile.ParseCount(ChannelName(path)) ?? long.MaxValue)
            .ThenBy(path => path, StringComparer.Ordinal);
    }

    private static string ChannelName(string path)
    {
        string name = Path.GetFileNameWithoutExtension(path);
        bool hasPrefix = name.StartsWith(FileNamePrefix, StringComparison.Ordinal) && name != FileNamePrefix;
        return hasPrefix ? name[FileNamePrefix.Length..] : name;
    }

    /// <summary>Reads every file once, and shows each flip to the finder.</summary>
    private TimeRange SurveyTimes(GridFinder gridFinder)
    {
        TimeRange[] ranges = [.. _channelFiles.Select(file => SurveyTimes(file, gridFinder))];
        long lastFlip = ranges.Max(range => range.LastFlip);
        return new TimeRange(
            FirstFlip: ranges.Min(range => range.FirstFlip),
            lastFlip,
            End: ranges.Max(range => range.End),
            HoldUntil: ranges.Where(range => range.LastFlip == lastFlip).Max(range => range.HoldUntil)
        );
    }

    private TimeRange SurveyTimes(SaleaeChannel file, GridFinder gridFinder)
    {
        var hold = new LastByteHold(TicksPerSecond);
        LastByteHold.LineHistory history = default;
        long? firstFlip = null;
        long lastFlip = -1;
        long end = 0;
        foreach (SaleaeChannel.Point point in file.Read())
        {
            end = TicksOf(point.Seconds);
            if (!point.IsFlip)
                continue;
            gridFinder.Add(end);
            hold.Add(ref history, end, point.IsHigh);
            firstFlip ??= end;
            lastFlip = end;
        }

        // After damage the line may have done anything, so holding its level would make up a byte.
        return new TimeRange(firstFlip, lastFlip, end, HoldUntil: file.Damage is null ? hold.Until : 0);
    }

    private long CountSamples(TimeRange times)
    {
        // A flip at the very end still needs a sample to show in.
        long pastLastFlip = _grid.SampleOf(times.LastFlip) + 1;
        long end = _grid.SampleOf(times.End);
        if (end > pastLastFlip)
            return end;

        long heldEnd = _grid.SampleOf(times.HoldUntil);
        if (heldEnd <= pastLastFlip)
            return pastLastFlip;
        string hold = Units.Time((double)(times.HoldUntil - times.End) / TicksPerSecond);
        Note($"it stops at its last change, so its levels are held for {hold} more to let a last byte end.");
        return heldEnd;
    }

    private string? DescribeDamage()
    {
        string[] causes = [.. _channelFiles.Where(file => file.Damage is not null).Select(DescribeDamage)];
        return causes.Length == 0 ? null : string.Join("; ", causes);
    }

    private string DescribeDamage(SaleaeChannel file)
    {
        bool isNamedAlone = file.FilePath == Name;
        return $"{(isNamedAlone ? "the file" : Path.GetFileName(file.FilePath))} {file.Damage}";
    }

    private IEnumerable<Edge> EdgesOf(int channel)
    {
        SaleaeChannel file = _channelFiles[channel];
        Edge? last = null;
        foreach (SaleaeChannel.Point point in file.Read())
        {
            // A file that begins later than the others has its starting level from sample 0.
            long sample = last is null ? 0 : _grid.SampleOf(TicksOf(point.Seconds));
            last = new Edge(sample, point.IsHigh ? 1UL : 0);
            yield return last.Value;
        }

        Edge final = last.GetValueOrDefault();
        if (file.Damage is not null)
        {
            long knownEnd = Math.Min(final.Sample + 1, _samples);
            yield return new Edge(knownEnd, final.Levels);
            throw DamagedAt(knownEnd);
        }

        yield return new Edge(_samples, final.Levels);
        ReportDamageElsewhere();
    }

    /// <summary>A pass with no channels must still run to the end.</summary>
    private IEnumerable<Edge> NoEdges()
    {
        yield return new Edge(0, 0);
        yield return new Edge(_samples, 0);
        if (Channels.All(channel => _channelFiles[channel.Index].Damage is not null))
            throw DamagedAt(_samples);
        ReportDamageElsewhere();
    }

    private DamagedCaptureException DamagedAt(long sample) =>
        new(
            Name,
            $"damaged at {Units.Time((double)sample / _grid.Rate)} (sample {sample}): {_damage}. "
                + "Only what came before was read; copy or export it again for the rest."
        );

    private void ReportDamageElsewhere()
    {
        if (_damage is null)
            return;
        throw new DamagedCaptureException(
            Name,
            $"damaged: {_damage}. The channels in use were read to their end; copy or export it again for the rest."
        );
    }

    private long TicksOf(double seconds)
    {
        double elapsed = seconds - _beginSeconds;
        if (elapsed > LongestSeconds)
            throw Problem("it lasts more than 46 days, which cannot be right. Export it again.");
        return (long)Math.Round(elapsed * TicksPerSecond);
    }

    /// <summary>Times in ticks. With no flip at all, the first is null and the last is -1.</summary>
    private readonly record struct TimeRange(long? FirstFlip, long LastFlip, long End, long HoldUntil);
}
