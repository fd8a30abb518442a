namespace Libsigrok;

/// <summary>A hardware driver, such as fx2lafw or demo.</summary>
public sealed unsafe class Driver
{
    private readonly SigrokContext _context;
    private readonly nint _driver;
    private bool _isInitialised;

    internal Driver(SigrokContext context, nint driver)
    {
        _context = context;
        _driver = driver;

        var native = (SrDriver*)driver;
        Name = NativeText.Read(native->Name);
        LongName = NativeText.Read(native->LongName);
    }

    /// <summary>Its name on sigrok-cli's command line.</summary>
    public string Name { get; }

    /// <summary>Its name for people.</summary>
    public string LongName { get; }

    /// <summary>Looks for its devices.</summary>
    /// <param name="options">Scan options by sigrok's names, such as conn.</param>
    public IReadOnlyList<Device> Scan(IReadOnlyDictionary<string, string>? options = null)
    {
        EnsureInitialised();
        options ??= new Dictionary<string, string>();
        SrConfig[] configs = [.. options.Select(option => ConfigKey.Named(option.Key).WithValue(option.Value))];
        try
        {
            return ScanWith(configs);
        }
        finally
        {
            foreach (SrConfig config in configs)
                GLib.g_variant_unref(config.Data);
        }
    }

    private void EnsureInitialised()
    {
        if (_isInitialised)
            return;
        NativeResult.CheckSr(Sr.sr_driver_init(_context.Handle, _driver), $"Starting the driver {Name}");
        _isInitialised = true;
    }

    private Device[] ScanWith(SrConfig[] configs)
    {
        fixed (SrConfig* pinned = configs)
        {
            nint configList = 0;
            for (int i = 0; i < configs.Length; i++)
                configList = GLib.g_slist_append(configList, (nint)(pinned + i));
            using var ownedConfigList = new NativeHandle(configList, GLib.g_slist_free);

            // The list is ours to free, but the devices in it stay the driver's.
            nint deviceList = Sr.sr_driver_scan(_driver, configList);
            using var ownedDeviceList = new NativeHandle(deviceList, GLib.g_slist_free);
            return NativeList.Read(deviceList, device => new Device(_context, device));
        }
    }
}
