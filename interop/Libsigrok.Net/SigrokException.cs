namespace Libsigrok;

/// <summary>A call into sigrok failed. The message has sigrok's own words.</summary>
public class SigrokException(string message) : Exception(message)
{
    /// <summary>The SR_ERR or SRD_ERR code, or 0 if the call was refused before it was made.</summary>
    public int Code { get; internal init; }
}

/// <summary>A native library is missing, or of a version that is not known. The message says what to install.</summary>
public sealed class SigrokUnavailableException(string message) : SigrokException(message);
