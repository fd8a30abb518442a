namespace Libsigrok;

/// <summary>A hardware driver, such as fx2lafw or demo.</summary>
public sealed unsafe class Driver
{
    private readonly SigrokContext _context;
    private readonly nint _driver;
    private bool _isReady;

    internal Driver(SigrokContext context, nint driver) =>
        (_context, _driver, Name, LongName) = (
            context,
            driver,
            Values.Text(((SrDriver*)driver)->Name),
            Values.Text(((SrDriver*)driver)->LongName)
        );

    /// <summary>Its name on sigrok-cli's command line.</summary>
    public string Name { get; }

    /// <summary>Its name for people.</summary>
    public string LongName { get; }

    /// <summary>Looks for its devices.</summary>
    /// <param name="options">Scan options by sigrok's names, such as conn.</param>
    public IReadOnlyList<Device> Scan(IReadOnlyDictionary<string, string>? options = null)
    {
        if (!_isReady)
            Log.Sigrok(Sr.sr_driver_init(_context.Handle, _driver), $"Starting the driver {Name}");
        _isReady = true;
        SrConfig[] configs = [.. options?.Select(option => Device.Config(option.Key, option.Value)) ?? []];
        fixed (SrConfig* first = configs)
        {
            nint list = 0;
            for (int i = 0; i < configs.Length; i++)
                list = G.g_slist_append(list, (nint)(first + i));
            nint found = Sr.sr_driver_scan(_driver, list);
            Device[] devices = [.. Values.List(found).Select(device => new Device(_context, device))];
            G.g_slist_free(found);
            G.g_slist_free(list);
            Array.ForEach(configs, config => G.g_variant_unref(config.Data));
            return devices;
        }
    }
}
