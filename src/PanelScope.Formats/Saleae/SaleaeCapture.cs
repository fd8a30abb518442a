namespace PanelScope.Formats;

/// <summary>Logic 2's binary export, which is a file for each channel. It stores no names, so the files' names stand in.</summary>
internal sealed class SaleaeCapture : FileCapture
{
    private const long TicksPerSecond = 1_000_000_000_000;
    private const double LongestSeconds = 4e6;

    private readonly SaleaeChannel[] _files;
    private readonly double _begin;
    private readonly TimeGrid _grid;

    public SaleaeCapture(string name, IReadOnlyList<InputFile> files, OpenOptions options)
        : base(name, files)
    {
        _files = [.. files.Select(file => new SaleaeChannel(file))];
        Channels = [.. files.Select((file, index) => new CaptureChannel(index, ChannelName(file.Name)))];
        _begin = _files.Min(file => file.Read().First().Seconds);
        var finder = new GridFinder(TicksPerSecond, noise: 2);
        (long? firstFlip, long lastFlip, long end) = (null, -1, 0);
        foreach ((double seconds, _, bool isFlip) in _files.SelectMany(file => file.Read()))
        {
            long ticks = Ticks(seconds);
            end = Math.Max(end, ticks);
            if (!isFlip)
                continue;
            finder.Add(ticks);
            (firstFlip, lastFlip) = (Math.Min(firstFlip ?? ticks, ticks), Math.Max(lastFlip, ticks));
        }

        NoteGrid(_grid = finder.Find(0, firstFlip, options.SampleRate ?? _files[0].Rate));
        Samples = Math.Max(_grid.SampleOf(end), _grid.SampleOf(lastFlip) + 1);
    }

    public override IReadOnlyList<CaptureChannel> Channels { get; }

    public override long? SampleRate => _grid.Rate;

    public override long? Samples { get; }

    internal override string Format => "saleae";

    public static SaleaeCapture OpenFolder(string folder, OpenOptions options)
    {
        var files = new List<InputFile>();
        try
        {
            // digital_2 comes before digital_10.
            foreach (
                string path in Directory
                    .EnumerateFiles(
                        folder,
                        "*.bin",
                        new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive }
                    )
                    .OrderBy(path => KeyFile.ParseCount(ChannelName(path)) ?? long.MaxValue)
                    .ThenBy(path => path, StringComparer.Ordinal)
            )
            {
                files.Add(InputFile.Open(path));
            }

            InputFile[] digital =
            [
                .. files.Where(file =>
                    file.Bytes(0, 16) is var head
                    && head.AsSpan().StartsWith(SaleaeChannel.Magic)
                    && head is not [.., 1, 0, 0, 0]
                ),
            ];
            if (digital.Length == 0)
                throw new CaptureException(
                    folder,
                    "this folder holds no digital channel of a Saleae binary export. Name a capture file."
                );
            var capture = new SaleaeCapture(folder, digital, options);
            foreach (InputFile other in files.Except(digital))
                capture.Note($"{Path.GetFileName(other.Name)} is no digital channel, and is left out.");
            files.RemoveAll(digital.Contains);
            return capture;
        }
        finally
        {
            files.ForEach(file => file.Dispose());
        }
    }

    internal override EdgeReader Read(IReadOnlyList<int> channels, long from = 0) =>
        new EdgeEnumerator(EdgeMerger.MergeBits(channels.Select(Changes)));

    private static string ChannelName(string path) =>
        Path.GetFileNameWithoutExtension(path) is var name
        && name.StartsWith("digital_", StringComparison.Ordinal)
        && name.Length > 8
            ? name[8..]
            : name;

    private IEnumerable<Edge> Changes(int channel)
    {
        ulong? levels = null;
        foreach ((double seconds, bool level, _) in _files[channel].Read())
            yield return new Edge(
                levels is null ? 0 : _grid.SampleOf(Ticks(seconds)),
                (levels = level ? 1UL : 0).Value
            );
        yield return new Edge(Samples!.Value, levels ?? 0);
    }

    private long Ticks(double seconds) =>
        seconds - _begin <= LongestSeconds
            ? (long)Math.Round((seconds - _begin) * TicksPerSecond)
            : throw Problem("it lasts more than 46 days, which cannot be right. Export it again.");
}
