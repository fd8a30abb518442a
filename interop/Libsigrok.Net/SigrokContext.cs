namespace Libsigrok;

/// <summary>An initialised libsigrok. Its drivers keep global state, so use one context at a time, from one thread at a time.</summary>
public sealed unsafe class SigrokContext : IDisposable
{
    /// <summary>Loads and initialises the library.</summary>
    /// <exception cref="SigrokUnavailableException">It is missing, or of an unknown ABI.</exception>
    public SigrokContext()
    {
        Libraries.Require(Libraries.Sigrok);
        Log.Sigrok(Sr.sr_log_callback_set(&Log.OnMessage, 0), "Setting libsigrok's log");
        Log.Sigrok(Sr.sr_init(out nint context), "Starting libsigrok");
        Handle = new NativeHandle(context, own => _ = Sr.sr_exit(own));
        Version = Values.Text(Sr.sr_package_version_string_get());
        Drivers = [.. Values.Array(Sr.sr_driver_list(Handle)).Select(driver => new Driver(this, driver))];
        InputFormats = [.. Values.Array(Sr.sr_input_list()).Select(module => new InputFormat(this, module))];
        OutputFormats = [.. Values.Array(Sr.sr_output_list()).Select(module => new OutputFormat(module))];
    }

    /// <summary>The release, such as "0.5.2".</summary>
    public string Version { get; }

    /// <summary>The hardware drivers.</summary>
    public IReadOnlyList<Driver> Drivers { get; }

    /// <summary>The file formats it reads, besides .sr.</summary>
    public IReadOnlyList<InputFormat> InputFormats { get; }

    /// <summary>The file formats it writes.</summary>
    public IReadOnlyList<OutputFormat> OutputFormats { get; }

    internal NativeHandle Handle { get; }

    /// <summary>Frees the library once its sessions and devices are disposed.</summary>
    public void Dispose() => Handle.Dispose();
}
