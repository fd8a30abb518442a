using System.Runtime.InteropServices;

namespace Libsigrok;

/// <summary>Reads C strings, which sigrok keeps in UTF-8.</summary>
internal static class NativeText
{
    /// <summary>Copies a string that native code still owns. A null pointer gives an empty string.</summary>
    public static string Read(nint text) => Marshal.PtrToStringUTF8(text) ?? "";

    /// <summary>Copies a string that GLib allocated for us, and frees it.</summary>
    public static string ReadAndFree(nint text)
    {
        using var owned = new NativeHandle(text, GLib.g_free);
        return Read(text);
    }

    /// <summary>Owns a GString, together with its characters.</summary>
    public static NativeHandle OwnGString(nint text) => new(text, owned => GLib.g_string_free(owned, freeData: 1));
}
