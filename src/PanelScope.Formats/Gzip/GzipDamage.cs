namespace PanelScope.Formats;

/// <summary>What is wrong with a gzip file.</summary>
internal enum GzipDamage
{
    None,

    /// <summary>It ends inside a member.</summary>
    Cut,

    /// <summary>A member cannot be inflated, or fails its CRC. Nothing tells where the wrong bytes begin.</summary>
    Corrupt,

    /// <summary>After a whole member comes something that is no member.</summary>
    ForeignTail,
}
