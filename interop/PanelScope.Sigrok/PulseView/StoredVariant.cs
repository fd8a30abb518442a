using System.Globalization;
using System.Text;

namespace PanelScope.Sigrok;

/// <summary>An option's value as PulseView stores it: a GVariant's type, and the bytes that it has in memory.</summary>
internal sealed record StoredVariant(string Type, byte[] Bytes)
{
    public static StoredVariant Of(OptionType type, string text)
    {
        switch (type)
        {
            case OptionType.Whole:
                long whole = long.Parse(text, CultureInfo.InvariantCulture);
                return new StoredVariant(VariantTypes.Int64, BitConverter.GetBytes(whole));
            case OptionType.Real:
                double real = double.Parse(text, CultureInfo.InvariantCulture);
                return new StoredVariant(VariantTypes.Double, BitConverter.GetBytes(real));
            default:
                return new StoredVariant(VariantTypes.Text, Encoding.UTF8.GetBytes(text + '\0'));
        }
    }

    /// <summary>Null if no option has this type, or the bytes do not fit it.</summary>
    public string? ToText()
    {
        switch (Type)
        {
            case VariantTypes.Int64 or VariantTypes.UInt64 when Bytes.Length == sizeof(long):
                return BitConverter.ToInt64(Bytes).ToString(CultureInfo.InvariantCulture);
            case VariantTypes.Double when Bytes.Length == sizeof(double):
                return BitConverter.ToDouble(Bytes).ToString(CultureInfo.InvariantCulture);
            case VariantTypes.Text:
                return Encoding.UTF8.GetString(Bytes).TrimEnd('\0');
            default:
                return null;
        }
    }
}
