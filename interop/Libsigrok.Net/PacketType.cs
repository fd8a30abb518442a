namespace Libsigrok;

/// <summary>The kinds of packet, as enum sr_packettype.</summary>
public enum PacketType
{
    /// <summary>The feed begins.</summary>
    Header = 10000,

    /// <summary>The feed ends.</summary>
    End,

    /// <summary>Settings changed.</summary>
    Meta,

    /// <summary>The trigger matched.</summary>
    Trigger,

    /// <summary>Logic samples.</summary>
    Logic,

    /// <summary>A frame begins.</summary>
    FrameBegin,

    /// <summary>A frame ends.</summary>
    FrameEnd,

    /// <summary>Analog samples.</summary>
    Analog,
}
