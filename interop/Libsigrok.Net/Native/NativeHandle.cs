using System.Runtime.InteropServices;

namespace Libsigrok;

/// <summary>Owns a native object, and frees it once.</summary>
internal sealed class NativeHandle : SafeHandle
{
    private readonly Action<nint> _free;

    public NativeHandle(nint pointer, Action<nint> free)
        : base(invalidHandleValue: 0, ownsHandle: true)
    {
        _free = free;
        SetHandle(pointer);
    }

    public override bool IsInvalid => handle == 0;

    /// <summary>Owns an object that needs its parent, so the parent is not freed until the child is.</summary>
    public static NativeHandle ChildOf(NativeHandle parent, nint pointer, Action<nint> free)
    {
        bool isParentHeld = false;
        parent.DangerousAddRef(ref isParentHeld);
        return new NativeHandle(pointer, FreeAndReleaseParent);

        void FreeAndReleaseParent(nint child)
        {
            free(child);
            parent.DangerousRelease();
        }
    }

    protected override bool ReleaseHandle()
    {
        _free(handle);
        return true;
    }
}
