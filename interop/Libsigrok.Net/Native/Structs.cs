namespace Libsigrok;

// Each struct mirrors the start of a C struct, up to the last member that we read.
// A test compares their layouts with the C headers.
#pragma warning disable CS0649 // Native code fills them.

/// <summary>Names the C struct, and its members in the order of the fields.</summary>
[AttributeUsage(AttributeTargets.Struct)]
internal sealed class MirrorsAttribute(string type, string members) : Attribute
{
    public string Type => type;

    public string Members => members;
}

[Mirrors("GSList", "data next")]
internal struct GSList
{
    public nint Data;
    public nint Next;
}

[Mirrors("GString", "str len")]
internal struct GString
{
    public nint Text;
    public nuint Length;
}

[Mirrors("struct sr_datafeed_packet", "type payload")]
internal struct SrPacket
{
    public ushort Type;
    public nint Payload;
}

[Mirrors("struct sr_datafeed_logic", "length unitsize data")]
internal struct SrLogic
{
    public ulong Length;
    public ushort UnitSize;
    public nint Data;
}

[Mirrors("struct sr_datafeed_meta", "config")]
internal struct SrMeta
{
    public nint Config;
}

[Mirrors("struct sr_datafeed_analog", "data num_samples encoding meaning")]
internal struct SrAnalog
{
    public nint Data;
    public uint Samples;
    public nint Encoding;
    public nint Meaning;
}

[Mirrors("struct sr_analog_meaning", "mq unit mqflags channels")]
internal struct SrMeaning
{
    public int Quantity;
    public int Unit;
    public int Flags;
    public nint Channels;
}

[Mirrors("struct sr_channel", "sdi index type enabled name")]
internal struct SrChannel
{
    public nint Device;
    public int Index;
    public int Type;
    public int Enabled;
    public nint Name;
}

[Mirrors("struct sr_config", "key data")]
internal struct SrConfig
{
    public uint Key;
    public nint Data;
}

[Mirrors("struct sr_option", "id name desc def")]
internal struct SrOption
{
    public nint Id;
    public nint Name;
    public nint Description;
    public nint Default;
}

[Mirrors("struct sr_dev_driver", "name longname")]
internal struct SrDriver
{
    public nint Name;
    public nint LongName;
}

[Mirrors("struct sr_key_info", "key datatype")]
internal struct SrKeyInfo
{
    public uint Key;
    public int DataType;
}

[Mirrors(
    "struct srd_decoder",
    "id name longname desc license inputs outputs channels opt_channels annotations annotation_rows binary options"
)]
internal struct SrdDecoder
{
    public nint Id;
    public nint Name;
    public nint LongName;
    public nint Description;
    public nint Licence;
    public nint Inputs;
    public nint Outputs;
    public nint Channels;
    public nint OptionalChannels;
    public nint Annotations;
    public nint Rows;
    public nint Binaries;
    public nint Options;
}

[Mirrors("struct srd_channel", "id name desc")]
internal struct SrdChannel
{
    public nint Id;
    public nint Name;
    public nint Description;
}

[Mirrors("struct srd_decoder_option", "id desc def values")]
internal struct SrdOption
{
    public nint Id;
    public nint Description;
    public nint Default;
    public nint Values;
}

[Mirrors("struct srd_decoder_annotation_row", "id desc ann_classes")]
internal struct SrdRow
{
    public nint Id;
    public nint Description;
    public nint Classes;
}

[Mirrors("struct srd_pd_output", "pdo_id output_type di")]
internal struct SrdOutput
{
    public int Id;
    public int Type;
    public nint Instance;
}

[Mirrors("struct srd_proto_data", "start_sample end_sample pdo data")]
internal struct SrdData
{
    public ulong Start;
    public ulong End;
    public nint Output;
    public nint Data;
}

[Mirrors("struct srd_proto_data_annotation", "ann_class ann_text")]
internal struct SrdAnnotation
{
    public int Class;
    public nint Texts;
}

[Mirrors("struct srd_proto_data_binary", "bin_class size data")]
internal struct SrdBinary
{
    public int Class;
    public ulong Size;
    public nint Data;
}
