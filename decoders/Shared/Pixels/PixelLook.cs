namespace PanelScope.Decoders;

/// <summary>How a controller shows its memory. The default shows it as it is, which is assumed until told.</summary>
internal readonly record struct PixelLook
{
    public bool IsOff { get; init; }

    public bool IsInverse { get; init; }

    public bool IsAllLit { get; init; }

    /// <summary>Whether an OLED's contrast is at zero.</summary>
    public bool IsDim { get; init; }

    /// <summary>The row of memory that is shown at the top.</summary>
    public int TopRow { get; init; }

    /// <summary>Null until a command says.</summary>
    public bool? MirrorsColumns { get; init; }

    /// <inheritdoc cref="MirrorsColumns"/>
    public bool? MirrorsRows { get; init; }

    /// <summary>Whether something that is not modelled, such as scrolling, may have changed the picture.</summary>
    public bool IsUncertain { get; init; }
}
