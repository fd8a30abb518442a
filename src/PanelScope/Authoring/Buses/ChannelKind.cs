namespace PanelScope.Authoring;

/// <summary>What a channel carries, which says how short a real pulse on it can be.</summary>
public enum ChannelKind
{
    /// <summary>A select, a latch or the like. Its pulses may have any length.</summary>
    Control,

    /// <summary>Its edges time the bits on the decoder's other channels.</summary>
    Clock,

    /// <summary>Bits that a clock reads.</summary>
    Data,

    /// <summary>Bits that are timed by a baud rate. It rests high.</summary>
    Serial,
}
