using System.Runtime.InteropServices;

namespace Libsigrok;

/// <summary>Makes the hash tables of variants by name in which sigrok takes options and channel assignments.</summary>
internal static class VariantTable
{
    /// <summary>A table of options, each converted to the type that its owner declares.</summary>
    /// <param name="owner">The id of the format or decoder, for error messages.</param>
    /// <param name="declared">The options that it has.</param>
    /// <param name="values">The values given, if any.</param>
    public static NativeHandle OfOptions(
        string owner,
        IReadOnlyList<OptionInfo> declared,
        IReadOnlyDictionary<string, string>? values
    )
    {
        return Build(values, ParseOption);

        nint ParseOption(string name, string text)
        {
            OptionInfo option = declared.FirstOrDefault(candidate => candidate.Id == name)
                ?? throw UnknownOption(owner, name, declared);
            return Variant.Parse(name, option.VariantType, text);
        }
    }

    /// <summary>A table that gives each of a decoder's channels its bit in a sample.</summary>
    public static NativeHandle OfChannels(IReadOnlyDictionary<string, int> bits) =>
        Build(bits, (channel, bit) => Variant.OfNumber(channel, Variant.Int32, bit));

    private static NativeHandle Build<T>(IReadOnlyDictionary<string, T>? entries, Func<string, T, nint> makeVariant)
    {
        nint table = NewTable();
        var handle = new NativeHandle(table, GLib.g_hash_table_destroy);
        if (entries is null)
            return handle;

        foreach ((string name, T value) in entries)
        {
            nint variant = makeVariant(name, value);
            _ = GLib.g_hash_table_insert(table, GLib.g_strdup(name), variant);
        }

        return handle;
    }

    // The table frees its keys and values when it is destroyed.
    private static nint NewTable()
    {
        nint glib = Libraries.Load(Libraries.Glib);
        return GLib.g_hash_table_new_full(
            hash: NativeLibrary.GetExport(glib, "g_str_hash"),
            equal: NativeLibrary.GetExport(glib, "g_str_equal"),
            freeKey: NativeLibrary.GetExport(glib, "g_free"),
            freeValue: NativeLibrary.GetExport(glib, "g_variant_unref")
        );
    }

    private static SigrokException UnknownOption(string owner, string name, IReadOnlyList<OptionInfo> declared)
    {
        string ids = string.Join(", ", declared.Select(option => option.Id));
        string remedy = declared.Count > 0 ? $"Use one of: {ids}." : "It has none.";
        return new SigrokException($"{owner} has no option '{name}'. {remedy}");
    }
}
