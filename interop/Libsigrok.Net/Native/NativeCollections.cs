namespace Libsigrok;

/// <summary>Reads GLib's singly linked lists.</summary>
internal static unsafe class NativeList
{
    public static T[] Read<T>(nint list, Func<nint, T> readItem)
    {
        List<T> items = [];
        for (var node = (GSList*)list; node != null; node = (GSList*)node->Next)
            items.Add(readItem(node->Data));
        return [.. items];
    }

    public static nint[] Pointers(nint list) => Read(list, pointer => pointer);
}

/// <summary>Reads arrays of pointers that end with a null pointer.</summary>
internal static unsafe class NativeArray
{
    public static T[] Read<T>(nint array, Func<nint, T> readItem)
    {
        if (array == 0)
            return [];

        List<T> items = [];
        for (var item = (nint*)array; *item != 0; item++)
            items.Add(readItem(*item));
        return [.. items];
    }
}
