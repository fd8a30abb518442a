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

    private const string FileNamePrefix = "digital_";

    private readonly SaleaeChannel[] _channelFiles;
    private readonly double _beginSeconds;
    private readonly TimeGrid _grid;
    private readonly long _samples;

    public SaleaeCapture(string name, IReadOnlyList<InputFile> files, OpenOptions options)
        : base(name, files)
    {
        _channelFiles = [.. files.Select(file => new SaleaeChannel(file))];
        Channels = [.. files.Select((file, index) => new CaptureChannel(index, ChannelName(file.Name)))];
        _beginSeconds = _channelFiles.Min(file => file.Read().First().Seconds);

        var gridFinder = new GridFinder(TicksPerSecond, NoiseTicks);
        TimeRange times = SurveyTimes(gridFinder);
        _grid = gridFinder.Find(0, times.FirstFlip, options.SampleRate ?? _channelFiles[0].Rate);
        NoteGrid(_grid);

        // A flip at the very end still needs a sample to show in.
        _samples = Math.Max(_grid.SampleOf(times.End), _grid.SampleOf(times.LastFlip) + 1);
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
        new EdgeEnumerator(EdgeMerger.MergeBits(channels.Select(EdgesOf)));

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
        long? firstFlip = null;
        long lastFlip = -1;
        long end = 0;
        foreach (SaleaeChannel.Point point in _channelFiles.SelectMany(file => file.Read()))
        {
            long ticks = TicksOf(point.Seconds);
            end = Math.Max(end, ticks);
            if (!point.IsFlip)
                continue;
            gridFinder.Add(ticks);
            firstFlip = Math.Min(firstFlip ?? ticks, ticks);
            lastFlip = Math.Max(lastFlip, ticks);
        }

        return new TimeRange(firstFlip, lastFlip, end);
    }

    private IEnumerable<Edge> EdgesOf(int channel)
    {
        bool isFirst = true;
        ulong level = 0;
        foreach (SaleaeChannel.Point point in _channelFiles[channel].Read())
        {
            // A file that begins later than the others has its starting level from sample 0.
            long sample = isFirst ? 0 : _grid.SampleOf(TicksOf(point.Seconds));
            isFirst = false;
            level = point.IsHigh ? 1UL : 0;
            yield return new Edge(sample, level);
        }

        yield return new Edge(_samples, level);
    }

    private long TicksOf(double seconds)
    {
        double elapsed = seconds - _beginSeconds;
        if (elapsed > LongestSeconds)
            throw Problem("it lasts more than 46 days, which cannot be right. Export it again.");
        return (long)Math.Round(elapsed * TicksPerSecond);
    }

    /// <summary>Times in ticks. With no flip at all, the first is null and the last is -1.</summary>
    private readonly record struct TimeRange(long? FirstFlip, long LastFlip, long End);
}
