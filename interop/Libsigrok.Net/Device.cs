namespace Libsigrok;

/// <summary>An analyzer, or the stand-in for a file. One from a file is valid only while that file is being read.</summary>
public sealed unsafe class Device
{
    private const int ConfigKey = 0;
    private const int FirstDataType = 10000;

    // GVariant types by enum sr_datatype.
    private static readonly string?[] VariantTypes = ["t", "s", "b", "d", "(tt)", "(tt)", null, "(tt)", "(dd)", "i"];

    private readonly SigrokContext _context;
    private readonly nint _device;

    internal Device(SigrokContext context, nint device) => (_context, _device) = (context, device);

    /// <summary>Its maker and model.</summary>
    public string Name =>
        $"{Values.Text(Sr.sr_dev_inst_vendor_get(Pointer))} {Values.Text(Sr.sr_dev_inst_model_get(Pointer))}".Trim();

    /// <summary>Its channels as they are now.</summary>
    public IReadOnlyList<Channel> Channels =>
        [.. Values.List(Sr.sr_dev_inst_channels_get(Pointer)).Select(Channel.Read)];

    internal nint Pointer =>
        _context.Handle.IsClosed ? throw new ObjectDisposedException(nameof(SigrokContext)) : _device;

    /// <summary>Opens it, which it must be to be set or to record. Disposing the result closes it.</summary>
    public IDisposable Open()
    {
        Log.Sigrok(Sr.sr_dev_open(Pointer), $"Opening {Name}");
        return NativeHandle.ChildOf(_context.Handle, _device, device => _ = Sr.sr_dev_close(device));
    }

    /// <summary>Switches a channel on or off.</summary>
    public void Enable(Channel channel, bool isEnabled)
    {
        nint found = Values
            .List(Sr.sr_dev_inst_channels_get(Pointer))
            .Find(candidate => Channel.Read(candidate).Index == channel.Index);
        Log.Sigrok(Sr.sr_dev_channel_enable(found, isEnabled ? 1 : 0), $"Switching {channel.Name}");
    }

    /// <summary>A setting by sigrok's name, such as samplerate; null if the device does not have it.</summary>
    public string? Get(string key)
    {
        if (Sr.sr_config_get(Sr.sr_dev_inst_driver_get(Pointer), Pointer, 0, Key(key)->Key, out nint value) != 0)
        {
            Log.Take();
            return null;
        }

        using var owned = new NativeHandle(value, G.g_variant_unref);
        return Values.Print(value);
    }

    /// <summary>Changes a setting by sigrok's name, such as limit_samples. Numbers are plain, with no k or M.</summary>
    public void Set(string key, string value)
    {
        SrConfig config = Config(key, value);
        using var owned = new NativeHandle(config.Data, G.g_variant_unref);
        Log.Sigrok(Sr.sr_config_set(Pointer, 0, config.Key, config.Data), $"Setting {key} to {value}");
    }

    internal static SrKeyInfo* Key(string key)
    {
        SrKeyInfo* info = Sr.sr_key_info_name_get(ConfigKey, key);
        return info != null
            ? info
            : throw new SigrokException($"sigrok has no setting '{key}'. sigrok-cli --show lists those of a device.");
    }

    internal static SrConfig Config(string key, string value) =>
        new()
        {
            Key = Key(key)->Key,
            Data = Values.Parse(
                key,
                VariantTypes.ElementAtOrDefault(Key(key)->DataType - FirstDataType)
                    ?? throw new SigrokException($"{key} cannot be set from text."),
                value
            ),
        };
}

/// <summary>A channel of a device.</summary>
/// <param name="Index">Its number; for a logic channel, its bit in a sample.</param>
/// <param name="Name">Its name.</param>
/// <param name="IsLogic">False for an analog one.</param>
/// <param name="IsEnabled">Whether it is recorded.</param>
public sealed record Channel(int Index, string Name, bool IsLogic, bool IsEnabled)
{
    private const int LogicType = 10000;

    internal static unsafe Channel Read(nint pointer)
    {
        var channel = (SrChannel*)pointer;
        return new Channel(
            channel->Index,
            Values.Text(channel->Name),
            channel->Type == LogicType,
            channel->Enabled != 0
        );
    }
}
