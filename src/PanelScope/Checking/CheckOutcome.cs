// Released in this namespace, which it must keep. The PanelScope.Formats assembly forwards to it.
namespace PanelScope.Formats;

/// <summary>What came of checking a capture.</summary>
public enum CheckOutcome
{
    /// <summary>It matches its snapshot.</summary>
    Passed,

    /// <summary>It differs, has no snapshot or cannot be decoded; or it is a snapshot without a capture.</summary>
    Failed,

    /// <summary>Its snapshot was written.</summary>
    Accepted,
}
