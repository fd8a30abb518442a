using System.Runtime.InteropServices;

namespace Libsigrok;

/// <summary>Runs the data feed of some devices, or of a .sr file.</summary>
public sealed unsafe class Session : IDisposable
{
    private readonly SigrokContext _context;

    /// <summary>A session that records from open devices.</summary>
    public Session(SigrokContext context, params IEnumerable<Device> devices)
        : this(context, Create(context))
    {
        foreach (Device device in devices)
            Add(device.Pointer);
    }

    private Session(SigrokContext context, nint session) =>
        (_context, Handle) = (
            context,
            NativeHandle.ChildOf(context.Handle, session, own => _ = Sr.sr_session_destroy(own))
        );

    internal NativeHandle Handle { get; }

    /// <summary>A session that replays a .sr file.</summary>
    public static Session Load(SigrokContext context, string path)
    {
        Log.Sigrok(Sr.sr_session_load(context.Handle, path, out nint session), $"Loading {path}");
        return new Session(context, session);
    }

    /// <summary>Delivers packets on this thread until the feed ends. Cancelling ends it early and in good order, with no exception.</summary>
    public void Run(PacketHandler handler, CancellationToken stop = default) => Feed(handler, () =>
        {
            Log.Sigrok(Sr.sr_session_start(Handle), "Starting the acquisition");
            using CancellationTokenRegistration registration = stop.Register(Stop);
            Log.Sigrok(Sr.sr_session_run(Handle), "The acquisition");
        });

    /// <inheritdoc/>
    public void Dispose() => Handle.Dispose();

    internal void Add(nint device) => Log.Sigrok(Sr.sr_session_dev_add(Handle, device), "Adding a device");

    /// <summary>Sends to a handler whatever packets some native calls cause.</summary>
    internal void Feed(PacketHandler handler, Action cause)
    {
        using var callback = new Callback(
            (device, packet) => handler(new Device(_context, device), new Packet((SrPacket*)packet)),
            Stop
        );
        Log.Sigrok(Sr.sr_session_datafeed_callback_add(Handle, &OnPacket, callback.Data), "Joining the data feed");
        try
        {
            cause();
        }
        finally
        {
            _ = Sr.sr_session_datafeed_callback_remove_all(Handle);
            callback.ThrowIfFailed();
        }
    }

    private static nint Create(SigrokContext context)
    {
        Log.Sigrok(Sr.sr_session_new(context.Handle, out nint session), "Making a session");
        return session;
    }

    [UnmanagedCallersOnly]
    private static void OnPacket(nint device, SrPacket* packet, nint data) =>
        Callback.Invoke(data, device, (nint)packet);

    private void Stop() => _ = Sr.sr_session_stop(Handle);
}
