using System.Globalization;

namespace Libsigrok;

/// <summary>
/// Takes each packet of the data feed. An exception stops the feed, and is thrown by the call that ran it.
/// </summary>
public delegate void PacketHandler(Device device, Packet packet);

/// <summary>One packet of the data feed, valid during the call that delivers it.</summary>
public readonly unsafe ref struct Packet
{
    internal Packet(SrPacket* native) => Native = native;

    /// <summary>What it holds.</summary>
    public PacketType Type => (PacketType)Native->Type;

    /// <summary>Packed little-endian samples; empty unless it is a logic packet.</summary>
    public ReadOnlySpan<byte> Logic
    {
        get
        {
            if (Type != PacketType.Logic)
                return [];
            return new ReadOnlySpan<byte>((void*)LogicPayload->Data, checked((int)LogicPayload->Length));
        }
    }

    /// <summary>The bytes in each sample of <see cref="Logic"/>.</summary>
    public int UnitSize => Type == PacketType.Logic ? LogicPayload->UnitSize : 0;

    /// <summary>The rate that a meta packet announces, if it does.</summary>
    public long? SampleRate
    {
        get
        {
            if (Type != PacketType.Meta)
                return null;

            var meta = (SrMeta*)Native->Payload;
            uint sampleRateKey = ConfigKey.Named("samplerate").Id;
            foreach (nint pointer in NativeList.Pointers(meta->Config))
            {
                var config = (SrConfig*)pointer;
                if (config->Key == sampleRateKey)
                    return long.Parse(Variant.Print(config->Data), CultureInfo.InvariantCulture);
            }

            return null;
        }
    }

    internal SrPacket* Native { get; }

    private SrLogic* LogicPayload => (SrLogic*)Native->Payload;

    /// <summary>An analog packet's channels, and their values interleaved. Both are empty for other packets.</summary>
    public (IReadOnlyList<Channel> Channels, float[] Values) ReadAnalog()
    {
        if (Type != PacketType.Analog)
            return ([], []);

        var analog = (SrAnalog*)Native->Payload;
        var meaning = (SrMeaning*)analog->Meaning;
        Channel[] channels = NativeList.Read(meaning->Channels, Channel.Read);
        var values = new float[analog->Samples * channels.Length];
        if (values.Length > 0)
        {
            fixed (float* pinned = values)
                NativeResult.CheckSr(Sr.sr_analog_to_float(analog, pinned), "Reading analog samples");
        }

        return (channels, values);
    }
}
