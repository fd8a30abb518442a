using System.Collections.Concurrent;
using System.Globalization;
using Libsigrok;

namespace PanelScope.Sigrok;

/// <summary>What to record.</summary>
/// <param name="Driver">The driver's name.</param>
/// <param name="ScanOptions">Such as conn.</param>
/// <param name="Settings">The device's settings, such as samplerate.</param>
/// <param name="Channels">The names of the channels to keep, or none for every logic channel.</param>
/// <param name="Seconds">Null to record until stopped.</param>
internal sealed record Recording(
    string Driver,
    IReadOnlyDictionary<string, string> ScanOptions,
    IReadOnlyDictionary<string, string> Settings,
    IReadOnlyList<string> Channels,
    decimal? Seconds
);

/// <summary>An analyzer as a capture that can be read once. The driver runs on its own thread, so that slow decoding loses no samples.</summary>
internal sealed class LiveCapture : Capture
{
    private const int MostBlocksWaiting = 1024;

    private readonly SigrokContext _context;
    private readonly Device _device;
    private readonly IDisposable _open;
    private readonly long _limit;
    private readonly CancellationToken _stop;

    private LiveCapture(SigrokContext context, Device device, Recording recording, CancellationToken stop)
        : base(recording.Driver)
    {
        (_context, _device, _open, _stop) = (context, device, device.Open(), stop);
        Channel[] logic = [.. device.Channels.Where(channel => channel.IsLogic)];
        Channel[] kept =
            recording.Channels.Count == 0
                ? logic
                :
                [
                    .. recording
                        .Channels.Select(name => SigrokFormats.Find(logic, name, channel => channel.Name))
                        .Distinct()
                        .OrderBy(channel => channel.Index),
                ];
        if (kept.Length is 0 or > MaxChannelsInUse)
            throw new SigrokException(
                $"the device has {kept.Length} logic channels, where 1 to {MaxChannelsInUse} can be recorded. Pick some with -C."
            );
        foreach (Channel channel in device.Channels)
            device.Enable(channel, kept.Any(keep => keep.Index == channel.Index));
        foreach ((string key, string value) in SigrokFormats.WithPlainRate(recording.Settings))
            device.Set(key, value);
        Channels = [.. kept.Select(channel => new CaptureChannel(channel.Index, channel.Name))];
        SampleRate =
            long.TryParse(device.Get("samplerate"), CultureInfo.InvariantCulture, out long rate) && rate > 0
                ? rate
                : throw new SigrokException("the device has no sample rate. Give --samplerate.");
        _limit = recording.Seconds is { } seconds
            ? Math.Max(1, long.CreateSaturating(Math.Round((double)seconds * rate)))
            : long.MaxValue;
        if (recording.Seconds is not null)
            device.Set("limit_samples", _limit.ToString(CultureInfo.InvariantCulture));
    }

    /// <summary>Sees each block as it is read.</summary>
    public Action<Edge[], long>? Watcher { get; set; }

    public override IReadOnlyList<CaptureChannel> Channels { get; }

    public override long? SampleRate { get; }

    public override long? Samples => null;

    internal override string Format => "live";

    public static LiveCapture Open(Recording recording, CancellationToken stop) =>
        SigrokErrors.About(recording.Driver, () =>
        {
            var context = new SigrokContext();
            IReadOnlyList<Device> devices = SigrokFormats
                .Find(context.Drivers, recording.Driver, driver => driver.Name)
                .Scan(recording.ScanOptions);
            return new LiveCapture(
                context,
                devices is [var first, ..]
                    ? first
                    : throw new SigrokException(
                        "no device was found. Check its cable, firmware package and permissions."
                    ),
                recording,
                stop
            );
        });

    internal override EdgeReader Read(IReadOnlyList<int> channels, long from = 0) =>
        new Reader(this, new ChannelPicker(channels));

    private protected override void Close()
    {
        _open.Dispose();
        _context.Dispose();
    }

    private sealed class Reader : EdgeReader
    {
        private readonly BlockingCollection<(Edge[] Edges, long End)> _blocks = new(MostBlocksWaiting);
        private readonly CancellationTokenSource _stop;
        private readonly LiveCapture _capture;
        private readonly ChannelPicker _picker;
        private readonly Task _driver;
        private ulong? _levels;
        private long _received;

        public Reader(LiveCapture capture, ChannelPicker picker)
        {
            (_capture, _picker, _stop) = (
                capture,
                picker,
                CancellationTokenSource.CreateLinkedTokenSource(capture._stop)
            );
            _driver = Task.Factory.StartNew(
                Record,
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
        }

        public override bool Read(out ReadOnlySpan<Edge> edges)
        {
            edges = [];
            if (!_blocks.TryTake(out (Edge[] Edges, long End) block, Timeout.Infinite))
                return Ended();
            _capture.Watcher?.Invoke(block.Edges, block.End);
            edges = block.Edges;
            Position = block.End;
            return true;
        }

        public override void Dispose()
        {
            _stop.Cancel();
            while (_blocks.TryTake(out _, Timeout.Infinite)) { }
            _stop.Dispose();
            _blocks.Dispose();
        }

        private bool Ended()
        {
            Task.WaitAny(_driver);
            string? cause = _driver.Exception?.InnerException?.Message
                ?? (
                    Position < _capture._limit && !_stop.IsCancellationRequested ? "The analyzer stopped early." : null
                );
            if (Position == 0)
                throw new CaptureException(_capture.Name, $"no samples came. {cause ?? "Record for longer."}");
            return cause is null
                ? false
                : throw new DamagedCaptureException(
                    _capture.Name,
                    $"{cause} What came before is kept; try a lower --samplerate or fewer channels."
                );
        }

        private void Record()
        {
            try
            {
                using var session = new Session(_capture._context, _capture._device);
                session.Run((_, packet) => Take(packet.Logic, packet.UnitSize), _stop.Token);
            }
            finally
            {
                _blocks.CompleteAdding();
            }
        }

        private void Take(ReadOnlySpan<byte> samples, int unit)
        {
            if (samples.IsEmpty)
                return;
            samples = samples[..((int)Math.Min(samples.Length / unit, _capture._limit - _received) * unit)];
            var edges = new List<Edge>();
            for (
                int at = 0;
                at < samples.Length;
                at += unit + (samples[at..].CommonPrefixLength(samples[(at + unit)..]) / unit * unit)
            )
            {
                ulong levels = _picker.Pick(samples.Slice(at, unit));
                if (levels != _levels)
                    edges.Add(new Edge(_received + (at / unit), levels));
                _levels = levels;
            }

            _blocks.Add(([.. edges], _received += samples.Length / unit));
        }
    }
}
