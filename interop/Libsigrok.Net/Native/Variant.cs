using System.Globalization;

namespace Libsigrok;

/// <summary>Converts between text and GVariant, in which sigrok passes every setting.</summary>
internal static class Variant
{
    // GLib's type strings.
    public const string Text = "s";
    public const string Boolean = "b";
    public const string Int32 = "i";
    public const string UInt64 = "t";
    public const string Double = "d";
    public const string UInt64Pair = "(tt)";
    public const string DoublePair = "(dd)";

    /// <summary>A null variant, as for an option with no default, counts as text.</summary>
    public static string TypeOf(nint variant) =>
        variant == 0 ? Text : NativeText.Read(GLib.g_variant_get_type_string(variant));

    public static string Print(nint variant)
    {
        if (variant == 0)
            return "";

        // g_variant_print would put text in quotes.
        if (TypeOf(variant) == Text)
            return NativeText.Read(GLib.g_variant_get_string(variant, length: 0));
        return NativeText.ReadAndFree(GLib.g_variant_print(variant, withTypes: 0));
    }

    /// <summary>Makes a variant, which the caller owns. The name is only for the error message.</summary>
    public static nint Parse(string name, string type, string text)
    {
        nint variant = type switch
        {
            Text => GLib.g_variant_new_string(text),
            Boolean => ParseOrNull(type, ToGLibBoolean(text)),
            _ => ParseOrNull(type, text),
        };
        if (variant == 0)
        {
            string expected = type == Boolean ? "true or false" : "a number";
            throw new SigrokException($"{name} cannot be '{text}'. Use {expected}.");
        }

        return GLib.g_variant_take_ref(variant);
    }

    /// <summary>Makes a variant of a whole number, which the caller owns.</summary>
    public static nint OfNumber(string name, string type, long number) =>
        Parse(name, type, number.ToString(CultureInfo.InvariantCulture));

    private static nint ParseOrNull(string type, string text) =>
        GLib.g_variant_parse(type, text, limit: 0, end: 0, error: 0);

    // sigrok-cli takes yes and no too.
    private static string ToGLibBoolean(string text) =>
        text switch
        {
            "yes" => "true",
            "no" => "false",
            _ => text,
        };
}
