using System.Globalization;
using System.Runtime.InteropServices;

namespace Libsigrok;

/// <summary>A string in native memory, for the length of a call.</summary>
internal readonly struct Utf8(string text) : IDisposable
{
    public nint Pointer { get; } = Marshal.StringToCoTaskMemUTF8(text);

    public void Dispose() => Marshal.FreeCoTaskMem(Pointer);
}

/// <summary>Moves strings, lists, variants and tables between GLib and .NET.</summary>
internal static unsafe class Values
{
    public static string Text(nint text) => Marshal.PtrToStringUTF8(text) ?? "";

    public static string TakeText(nint text)
    {
        using var owned = new NativeHandle(text, G.g_free);
        return Text(text);
    }

    public static List<nint> List(nint list)
    {
        var items = new List<nint>();
        for (; list != 0; list = ((GSList*)list)->Next)
            items.Add(((GSList*)list)->Data);
        return items;
    }

    /// <summary>The pointers of an array that ends in null.</summary>
    public static List<nint> Array(nint array)
    {
        var items = new List<nint>();
        for (var item = (nint*)array; item != null && *item != 0; item++)
            items.Add(*item);
        return items;
    }

    public static string TypeOf(nint variant) => variant == 0 ? "s" : Text(G.g_variant_get_type_string(variant));

    public static string Print(nint variant) =>
        variant == 0 ? ""
        : TypeOf(variant) == "s" ? Text(G.g_variant_get_string(variant, 0))
        : TakeText(G.g_variant_print(variant, 0));

    /// <summary>A variant of a GVariant type from its text. The caller owns it.</summary>
    public static nint Parse(string name, string type, string text)
    {
        nint variant =
            type == "s"
                ? G.g_variant_new_string(text)
                : G.g_variant_parse(
                    type,
                    type == "b" && text is "yes" or "no" ? (text == "yes" ? "true" : "false") : text,
                    0,
                    0,
                    0
                );
        return variant != 0
            ? G.g_variant_take_ref(variant)
            : throw new SigrokException(
                $"{name} cannot be '{text}'. Use {(type == "b" ? "true or false" : "a number")}."
            );
    }

    public static string Number(long value) => value.ToString(CultureInfo.InvariantCulture);

    /// <summary>A hash table of variants by name.</summary>
    public static NativeHandle Table(IEnumerable<(string Name, string Type, string Text)> entries)
    {
        nint glib = Libraries.Load(Libraries.Glib);
        nint Function(string name) => NativeLibrary.GetExport(glib, name);
        nint table = G.g_hash_table_new_full(
            Function("g_str_hash"),
            Function("g_str_equal"),
            Function("g_free"),
            Function("g_variant_unref")
        );
        var handle = new NativeHandle(table, G.g_hash_table_destroy);
        foreach ((string name, string type, string text) in entries)
        {
            nint value = Parse(name, type, text);
            _ = G.g_hash_table_insert(table, G.g_strdup(name), value);
        }

        return handle;
    }

    /// <summary>A table of settings, each of the type that its option declares.</summary>
    public static NativeHandle Settings(
        string owner,
        IReadOnlyList<OptionInfo> known,
        IReadOnlyDictionary<string, string>? settings
    ) =>
        Table(
            from setting in settings ?? new Dictionary<string, string>()
            let option = known.FirstOrDefault(candidate => candidate.Id == setting.Key)
                ?? throw new SigrokException(
                    $"{owner} has no option '{setting.Key}'. {(known.Count > 0 ? $"Use one of: {string.Join(", ", known.Select(each => each.Id))}." : "It has none.")}"
                )
            select (setting.Key, option.VariantType, setting.Value)
        );
}
