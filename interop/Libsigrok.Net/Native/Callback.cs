using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;

namespace Libsigrok;

/// <summary>
/// The managed end of a native callback. An exception must not unwind through C, so it is kept until the native call
/// has returned, and the handler is not called again.
/// </summary>
internal sealed class Callback : IDisposable
{
    private readonly Action<nint, nint> _handler;
    private readonly Action? _onFailure;
    private GCHandle _self;
    private ExceptionDispatchInfo? _failure;

    public Callback(Action<nint, nint> handler, Action? onFailure = null)
    {
        _handler = handler;
        _onFailure = onFailure;
        _self = GCHandle.Alloc(this, GCHandleType.Weak);
    }

    /// <summary>What native code passes back to <see cref="Invoke"/>.</summary>
    public nint UserData => GCHandle.ToIntPtr(_self);

    public static void Invoke(nint userData, nint firstArgument, nint secondArgument)
    {
        var callback = (Callback?)GCHandle.FromIntPtr(userData).Target;
        if (callback is null || callback._failure is not null)
            return;

        try
        {
            callback._handler(firstArgument, secondArgument);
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
