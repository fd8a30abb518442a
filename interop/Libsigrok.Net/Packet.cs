using System.Globalization;

namespace Libsigrok;

/// <summary>Takes each packet of the data feed. An exception stops the feed, and is thrown by the call that ran it.</summary>
public delegate void PacketHandler(Device device, Packet packet);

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

/// <summary>One packet of the data feed, valid during the call that delivers it.</summary>
public readonly unsafe ref struct Packet
{
    internal Packet(SrPacket* native) => Native = native;

    /// <summary>What it holds.</summary>
    public PacketType Type => (PacketType)Native->Type;

    /// <summary>Packed little-endian samples; empty unless it is a logic packet.</summary>
    public ReadOnlySpan<byte> Logic =>
        Type == PacketType.Logic
            ? new((void*)((SrLogic*)Native->Payload)->Data, checked((int)((SrLogic*)Native->Payload)->Length))
            : [];

    /// <summary>The bytes in each sample of <see cref="Logic"/>.</summary>
    public int UnitSize => Type == PacketType.Logic ? ((SrLogic*)Native->Payload)->UnitSize : 0;

    /// <summary>The rate that a meta packet announces, if it does.</summary>
    public long? SampleRate =>
        Type != PacketType.Meta
            ? null
            : Values
                .List(((SrMeta*)Native->Payload)->Config)
                .Where(config => ((SrConfig*)config)->Key == Device.Key("samplerate")->Key)
                .Select(config =>
                    (long?)long.Parse(Values.Print(((SrConfig*)config)->Data), CultureInfo.InvariantCulture)
                )
                .FirstOrDefault();

    internal SrPacket* Native { get; }

    /// <summary>An analog packet's channels, and their values interleaved. Both are empty for any other packet.</summary>
    public (IReadOnlyList<Channel> Channels, float[] Values) ReadAnalog()
    {
        if (Type != PacketType.Analog)
            return ([], []);
        var analog = (SrAnalog*)Native->Payload;
        Channel[] channels = [.. Values.List(((SrMeaning*)analog->Meaning)->Channels).Select(Channel.Read)];
        var values = new float[analog->Samples * channels.Length];
        fixed (float* first = values)
            Log.Sigrok(values.Length == 0 ? 0 : Sr.sr_analog_to_float(analog, first), "Reading analog samples");
        return (channels, values);
    }
}
