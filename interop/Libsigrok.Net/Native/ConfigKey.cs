using static Libsigrok.Constants;

namespace Libsigrok;

/// <summary>A device setting that libsigrok knows, such as samplerate.</summary>
/// <param name="Name">Its name on sigrok-cli's command line.</param>
/// <param name="Id">Its value in enum sr_configkey.</param>
/// <param name="DataType">Its type in enum sr_datatype.</param>
internal readonly record struct ConfigKey(string Name, uint Id, int DataType)
{
    public static unsafe ConfigKey Named(string name)
    {
        SrKeyInfo* info = Sr.sr_key_info_name_get(SR_KEY_CONFIG, name);
        if (info == null)
            throw new SigrokException($"sigrok has no setting '{name}'. sigrok-cli --show lists those of a device.");
        return new ConfigKey(name, info->Key, info->DataType);
    }

    /// <summary>Pairs the key with a value. The caller owns the variant in the result.</summary>
    public SrConfig WithValue(string text) => new() { Key = Id, Data = Variant.Parse(Name, VariantType(), text) };

    private string VariantType() =>
        DataType switch
        {
            SR_T_UINT64 => Variant.UInt64,
            SR_T_STRING => Variant.Text,
            SR_T_BOOL => Variant.Boolean,
            SR_T_FLOAT => Variant.Double,
            SR_T_RATIONAL_PERIOD or SR_T_RATIONAL_VOLT or SR_T_UINT64_RANGE => Variant.UInt64Pair,
            SR_T_DOUBLE_RANGE => Variant.DoublePair,
            SR_T_INT32 => Variant.Int32,
            _ => throw new SigrokException($"{Name} cannot be set from text."),
        };
}
