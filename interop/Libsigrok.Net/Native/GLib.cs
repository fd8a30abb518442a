using System.Runtime.InteropServices;

namespace Libsigrok;

/// <summary>The parts of GLib that sigrok's API is written in.</summary>
internal static unsafe partial class GLib
{
    [LibraryImport(Libraries.Glib)]
    public static partial void g_free(nint memory);

    [LibraryImport(Libraries.Glib, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint g_strdup(string text);

    [LibraryImport(Libraries.Glib)]
    public static partial nint g_strdup_vprintf(nint format, nint arguments);

    [LibraryImport(Libraries.Glib)]
    public static partial nint g_slist_append(nint list, nint data);

    [LibraryImport(Libraries.Glib)]
    public static partial void g_slist_free(nint list);

    [LibraryImport(Libraries.Glib)]
    public static partial nint g_string_new_len(byte* data, nint length);

    [LibraryImport(Libraries.Glib)]
    public static partial nint g_string_free(nint text, int freeData);

    [LibraryImport(Libraries.Glib)]
    public static partial nint g_hash_table_new_full(nint hash, nint equal, nint freeKey, nint freeValue);

    [LibraryImport(Libraries.Glib)]
    public static partial int g_hash_table_insert(nint table, nint key, nint value);

    [LibraryImport(Libraries.Glib)]
    public static partial void g_hash_table_destroy(nint table);

    [LibraryImport(Libraries.Glib, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint g_variant_new_string(string value);

    [LibraryImport(Libraries.Glib, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint g_variant_parse(string type, string text, nint limit, nint end, nint error);

    [LibraryImport(Libraries.Glib)]
    public static partial nint g_variant_print(nint variant, int withTypes);

    [LibraryImport(Libraries.Glib)]
    public static partial nint g_variant_get_string(nint variant, nint length);

    [LibraryImport(Libraries.Glib)]
    public static partial nint g_variant_get_type_string(nint variant);

    [LibraryImport(Libraries.Glib)]
    public static partial nint g_variant_take_ref(nint variant);

    [LibraryImport(Libraries.Glib)]
    public static partial void g_variant_unref(nint variant);
}
