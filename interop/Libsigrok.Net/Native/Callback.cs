using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;

namespace Libsigrok;

/// <summary>The managed end of a native callback. An exception must not unwind through C, so it is kept and thrown after the native call.</summary>
internal sealed class Callback : IDisposable
{
    private readonly Action<nint, nint> _handler;
    private readonly Action? _onFailure;
    private GCHandle _self;
    private ExceptionDispatchInfo? _failure;

    public Callback(Action<nint, nint> handler, Action? onFailure = null)
    {
        (_handler, _onFailure) = (handler, onFailure);
        _self = GCHandle.Alloc(this, GCHandleType.Weak);
    }

    /// <summary>What native code passes back to <see cref="Invoke"/>.</summary>
    public nint Data => GCHandle.ToIntPtr(_self);

    public static void Invoke(nint data, nint first, nint second)
    {
        if (GCHandle.FromIntPtr(data).Target is not Callback { _failure: null } callback)
            return;
        try
        {
            callback._handler(first, second);
        }
        catch (Exception error)
        {
            callback._failure = ExceptionDispatchInfo.Capture(error);
            callback._onFailure?.Invoke();
        }
    }

    public void ThrowIfFailed() => _failure?.Throw();

    public void Dispose()
    {
        if (_self.IsAllocated)
            _self.Free();
    }
}
