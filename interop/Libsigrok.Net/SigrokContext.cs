namespace Libsigrok;

/// <summary>
/// An initialised libsigrok. Its drivers keep global state, so use one context at a time, from one thread at a time.
/// </summary>
public sealed unsafe class SigrokContext : IDisposable
{
    /// <summary>Loads and initialises the library.</summary>
    /// <exception cref="SigrokUnavailableException">It is missing, or of an unknown version.</exception>
    public SigrokContext()
    {
        Libraries.Require(Libraries.Sigrok);
        NativeResult.CheckSr(Sr.sr_log_callback_set(&Log.OnMessage, 0), "Setting libsigrok's log");

        int result = Sr.sr_init(out nint context);
        NativeResult.CheckSr(result, "Starting libsigrok");
        Handle = new NativeHandle(context, owned => _ = Sr.sr_exit(owned));

        Version = NativeText.Read(Sr.sr_package_version_string_get());
        Drivers = NativeArray.Read(Sr.sr_driver_list(Handle), driver => new Driver(this, driver));
        InputFormats = NativeArray.Read(Sr.sr_input_list(), module => new InputFormat(this, module));
        OutputFormats = NativeArray.Read(Sr.sr_output_list(), module => new OutputFormat(module));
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
