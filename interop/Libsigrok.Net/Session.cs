using System.Runtime.InteropServices;

namespace Libsigrok;

/// <summary>Runs the data feed of some devices, or of a .sr file.</summary>
public sealed unsafe class Session : IDisposable
{
    private readonly SigrokContext _context;
    private readonly NativeHandle _handle;

    /// <summary>A session that records from open devices.</summary>
    public Session(SigrokContext context, params IEnumerable<Device> devices)
        : this(context, CreateEmpty(context))
    {
        foreach (Device device in devices)
            AddDevice(device.Pointer);
    }

    private Session(SigrokContext context, nint session)
    {
        _context = context;
        _handle = NativeHandle.ChildOf(context.Handle, session, owned => _ = Sr.sr_session_destroy(owned));
    }

    /// <summary>A session that replays a .sr file.</summary>
    public static Session Load(SigrokContext context, string path)
    {
        int result = Sr.sr_session_load(context.Handle, path, out nint session);
        NativeResult.CheckSr(result, $"Loading {path}");
        return new Session(context, session);
    }

    /// <summary>
    /// Delivers packets on this thread until the feed ends. Cancelling ends it early and in good order, with no
    /// exception.
    /// </summary>
    public void Run(PacketHandler handler, CancellationToken stop = default) =>
        DeliverPackets(handler, () => Acquire(stop));

    /// <inheritdoc/>
    public void Dispose() => _handle.Dispose();

    internal void AddDevice(nint device) =>
        NativeResult.CheckSr(Sr.sr_session_dev_add(_handle, device), "Adding a device");

    /// <summary>Gives a handler the packets that libsigrok sends while an action runs.</summary>
    internal void DeliverPackets(PacketHandler handler, Action producePackets)
    {
        using var callback = new Callback(Deliver, onFailure: Stop);
        int result = Sr.sr_session_datafeed_callback_add(_handle, &OnPacket, callback.UserData);
        NativeResult.CheckSr(result, "Joining the data feed");
        try
        {
            producePackets();
        }
        finally
        {
            _ = Sr.sr_session_datafeed_callback_remove_all(_handle);

            // The handler's exception is the first cause, so it replaces any that came from stopping the feed.
            callback.ThrowIfFailed();
        }

        void Deliver(nint device, nint packet) => handler(new Device(_context, device), new Packet((SrPacket*)packet));
    }

    private static nint CreateEmpty(SigrokContext context)
    {
        int result = Sr.sr_session_new(context.Handle, out nint session);
        NativeResult.CheckSr(result, "Making a session");
        return session;
    }

    [UnmanagedCallersOnly]
    private static void OnPacket(nint device, SrPacket* packet, nint userData) =>
        Callback.Invoke(userData, device, (nint)packet);

    private void Acquire(CancellationToken stop)
    {
        NativeResult.CheckSr(Sr.sr_session_start(_handle), "Starting the acquisition");
        using CancellationTokenRegistration registration = stop.Register(Stop);
        NativeResult.CheckSr(Sr.sr_session_run(_handle), "The acquisition");
    }

    private void Stop() => _ = Sr.sr_session_stop(_handle);
}
