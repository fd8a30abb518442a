namespace Libsigrok;

/// <summary>
/// An analyzer, or the stand-in for a file. A file's device is valid only while that file is being read.
/// </summary>
public sealed class Device
{
    // A null channel group, which addresses the device itself.
    private const nint WholeDevice = 0;

    private readonly SigrokContext _context;
    private readonly nint _device;

    internal Device(SigrokContext context, nint device)
    {
        _context = context;
        _device = device;
    }

    /// <summary>Its maker and model.</summary>
    public string Name
    {
        get
        {
            string vendor = NativeText.Read(Sr.sr_dev_inst_vendor_get(Pointer));
            string model = NativeText.Read(Sr.sr_dev_inst_model_get(Pointer));
            return $"{vendor} {model}".Trim();
        }
    }

    /// <summary>Its channels as they are now.</summary>
    public IReadOnlyList<Channel> Channels => NativeList.Read(Sr.sr_dev_inst_channels_get(Pointer), Channel.Read);

    internal nint Pointer
    {
        get
        {
            // libsigrok frees its devices with the context.
            bool isFreed = _context.Handle.IsClosed;
            return isFreed ? throw new ObjectDisposedException(nameof(SigrokContext)) : _device;
        }
    }

    /// <summary>Opens it, which it must be to be set or to record. Disposing the result closes it.</summary>
    public IDisposable Open()
    {
        NativeResult.CheckSr(Sr.sr_dev_open(Pointer), $"Opening {Name}");
        return NativeHandle.ChildOf(_context.Handle, _device, device => _ = Sr.sr_dev_close(device));
    }

    /// <summary>Switches a channel on or off.</summary>
    public void Enable(Channel channel, bool isEnabled)
    {
        nint[] pointers = NativeList.Pointers(Sr.sr_dev_inst_channels_get(Pointer));
        nint match = pointers.FirstOrDefault(pointer => Channel.Read(pointer).Index == channel.Index);
        NativeResult.CheckSr(Sr.sr_dev_channel_enable(match, isEnabled ? 1 : 0), $"Switching {channel.Name}");
    }

    /// <summary>A setting by sigrok's name, such as samplerate; null if the device does not have it.</summary>
    public string? Get(string key)
    {
        nint driver = Sr.sr_dev_inst_driver_get(Pointer);
        int result = Sr.sr_config_get(driver, Pointer, WholeDevice, ConfigKey.Named(key).Id, out nint value);
        if (result != Constants.SR_OK)
        {
            Log.Clear();
            return null;
        }

        using var ownedValue = new NativeHandle(value, GLib.g_variant_unref);
        return Variant.Print(value);
    }

    /// <summary>Changes a setting by sigrok's name, such as limit_samples. Numbers are plain, with no k or M.</summary>
    public void Set(string key, string value)
    {
        SrConfig config = ConfigKey.Named(key).WithValue(value);
        using var ownedValue = new NativeHandle(config.Data, GLib.g_variant_unref);
        int result = Sr.sr_config_set(Pointer, WholeDevice, config.Key, config.Data);
        NativeResult.CheckSr(result, $"Setting {key} to {value}");
    }
}
