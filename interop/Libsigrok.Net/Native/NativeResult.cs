using static Libsigrok.Constants;

namespace Libsigrok;

/// <summary>
/// Turns a failed native call into an exception: "ACTION failed: REASON." Every check empties the log, so that one
/// call's errors are not blamed on the next.
/// </summary>
internal static class NativeResult
{
    /// <summary>Checks a result code of libsigrok.</summary>
    public static void CheckSr(int code, string action)
    {
        if (code != SR_OK)
            throw Failure(code, action, NativeText.Read(Sr.sr_strerror(code)));
        Log.Clear();
    }

    /// <summary>Checks a result code of libsigrokdecode.</summary>
    public static void CheckSrd(int code, string action)
    {
        if (code != SRD_OK)
            throw Failure(code, action, NativeText.Read(Srd.srd_strerror(code)));
        Log.Clear();
    }

    /// <summary>Checks the result of a call that gives a null pointer when it fails.</summary>
    public static void CheckPointer(nint pointer, string action)
    {
        if (pointer == 0)
            throw Failure(SR_ERR, action, "sigrok gives no reason");
        Log.Clear();
    }

    private static SigrokException Failure(int code, string action, string fallbackReason)
    {
        string logged = Log.TakeErrors();
        string reason = logged.Length > 0 ? logged : fallbackReason;
        return new SigrokException($"{action} failed: {reason}.") { Code = code };
    }
}
