namespace PanelScope.Authoring;

/// <summary>What a row holds, where that changes how it is shown.</summary>
public enum RowKind
{
    /// <summary>Anything else.</summary>
    Ordinary,

    /// <summary>Single bits, which are too many for a timeline.</summary>
    Bits,

    /// <summary>Things that went wrong, which a report draws in red.</summary>
    Warnings,
}
