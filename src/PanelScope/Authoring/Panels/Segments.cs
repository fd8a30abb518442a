namespace PanelScope.Authoring;

/// <summary>The 14 segments of a cell.</summary>
[Flags]
public enum Segments
{
    /// <summary>No segment.</summary>
    None = 0,

    /// <summary>The top bar, a.</summary>
    Top = 1 << 0,

    /// <summary>The upper right side, b.</summary>
    UpperRight = 1 << 1,

    /// <summary>The lower right side, c.</summary>
    LowerRight = 1 << 2,

    /// <summary>The bottom bar, d.</summary>
    Bottom = 1 << 3,

    /// <summary>The lower left side, e.</summary>
    LowerLeft = 1 << 4,

    /// <summary>The upper left side, f.</summary>
    UpperLeft = 1 << 5,

    /// <summary>The left half of the middle bar, g1.</summary>
    MiddleLeft = 1 << 6,

    /// <summary>The right half of the middle bar, g2.</summary>
    MiddleRight = 1 << 7,

    /// <summary>The upright above the centre, i.</summary>
    CentreUpper = 1 << 8,

    /// <summary>The upright below the centre, l.</summary>
    CentreLower = 1 << 9,

    /// <summary>From the centre to the top left, h.</summary>
    DiagonalUpperLeft = 1 << 10,

    /// <summary>From the centre to the top right, j.</summary>
    DiagonalUpperRight = 1 << 11,

    /// <summary>From the centre to the bottom left, k.</summary>
    DiagonalLowerLeft = 1 << 12,

    /// <summary>From the centre to the bottom right, m.</summary>
    DiagonalLowerRight = 1 << 13,

    /// <summary>Every segment.</summary>
    All = (1 << 14) - 1,
}
