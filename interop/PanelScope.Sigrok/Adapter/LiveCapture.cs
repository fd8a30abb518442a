using System.Globalization;
using Libsigrok;

namespace PanelScope.Sigrok;

/// <summary>An analyzer, set up for a recording, as a capture that can be read once.</summary>
internal sealed class LiveCapture : Capture
{
    private readonly SigrokContext _context;
    private readonly Device _device;
    private readonly IDisposable _connection;
    private readonly CancellationToken _stop;

    private LiveCapture(
        SigrokContext context,
        Device device,
        IDisposable connection,
        RecordOptions recording,
        CancellationToken stop
    )
        : base(recording.DriverChoice.Id)
    {
        _context = context;
        _device = device;
        _connection = connection;
        _stop = stop;

        Channel[] recorded = ChooseChannels(device, recording.Channels);
        EnableOnly(device, recorded);
        Channels = [.. recorded.Select(channel => new CaptureChannel(channel.Index, channel.Name))];

        foreach ((string key, string value) in SigrokArguments.WithPlainRate(recording.AllSettings()))
            device.Set(key, value);
        long sampleRate = ReadSampleRate(device);
        SampleRate = sampleRate;

        if (recording.Seconds is { } seconds)
        {
            SampleLimit = SamplesIn(seconds, sampleRate);
            device.Set("limit_samples", SampleLimit.ToString(CultureInfo.InvariantCulture));
        }
    }

    /// <summary>Is given each block of edges as it is read, and the sample at which the block ends.</summary>
    public Action<Edge[], long>? Watcher { get; set; }

    /// <summary>How many samples were asked for, or the largest number if there is no limit.</summary>
    public long SampleLimit { get; } = long.MaxValue;

    public override IReadOnlyList<CaptureChannel> Channels { get; }

    public override long? SampleRate { get; }

    public override long? Samples => null;

    internal override string Format => "live";

    /// <summary>Opens the first device that the recording's driver finds.</summary>
    public static LiveCapture Open(RecordOptions recording, CancellationToken stop) =>
        SigrokErrors.About(recording.DriverChoice.Id, () => OpenFirstDevice(new SigrokContext(), recording, stop));

    /// <summary>Takes over the context: the capture frees it, and so does a failure.</summary>
    public static LiveCapture OpenFirstDevice(SigrokContext context, RecordOptions recording, CancellationToken stop)
    {
        IDisposable? connection = null;
        try
        {
            Device device = FindFirstDevice(context, recording);
            connection = device.Open();
            return new LiveCapture(context, device, connection, recording, stop);
        }
        catch
        {
            connection?.Dispose();
            context.Dispose();
            throw;
        }
    }

    /// <summary>Records on this thread, until the limit is reached or it is stopped.</summary>
    public void Acquire(PacketHandler handler, CancellationToken stop)
    {
        using var session = new Session(_context, _device);
        session.Run(handler, stop);
    }

    internal override EdgeReader Read(IReadOnlyList<int> channels, long from = 0) =>
        new LiveEdgeReader(this, new ChannelPicker(channels), _stop);

    private protected override void Close()
    {
        _connection.Dispose();
        _context.Dispose();
    }

    private static Device FindFirstDevice(SigrokContext context, RecordOptions recording)
    {
        Driver driver = SigrokArguments.Find(context.Drivers, recording.DriverChoice.Id, candidate => candidate.Name);
        IReadOnlyList<Device> devices = driver.Scan(recording.DriverChoice.Options);
        if (devices.Count == 0)
            throw new SigrokException("no device was found. Check its cable, firmware package and permissions.");
        return devices[0];
    }

    private static Channel[] ChooseChannels(Device device, IReadOnlyList<string> names)
    {
        Channel[] logic = [.. device.Channels.Where(channel => channel.IsLogic)];
        Channel[] chosen = logic;
        if (names.Count > 0)
        {
            IEnumerable<Channel> named = names.Select(name => SigrokArguments.Find(logic, name, each => each.Name));
            chosen = [.. named.Distinct().OrderBy(channel => channel.Index)];
        }

        if (chosen.Length is 0 or > MaxChannelsInUse)
        {
            throw new SigrokException(
                $"the device has {chosen.Length} logic channels, where 1 to {MaxChannelsInUse} can be recorded. "
                    + $"Pick some with {Term.Channels}."
            );
        }

        return chosen;
    }

    private static void EnableOnly(Device device, Channel[] recorded)
    {
        foreach (Channel channel in device.Channels)
        {
            bool isRecorded = recorded.Any(candidate => candidate.Index == channel.Index);
            device.Enable(channel, isRecorded);
        }
    }

    private static long ReadSampleRate(Device device)
    {
        bool isKnown = long.TryParse(device.Get("samplerate"), CultureInfo.InvariantCulture, out long sampleRate);
        if (!isKnown || sampleRate <= 0)
            throw new SigrokException("the device has no sample rate. Give it one to record at.");
        return sampleRate;
    }

    // The result is at least 1, because a driver takes a limit of 0 as no limit.
    private static long SamplesIn(decimal seconds, long sampleRate)
    {
        double samples = Math.Round((double)seconds * sampleRate);
        return Math.Max(1, long.CreateSaturating(samples));
    }
}
