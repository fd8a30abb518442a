using System.Globalization;
using System.Text;

namespace PanelScope.Sigrok;

/// <summary>Writes values as Python source. The items of a collection must be Python source already.</summary>
internal static class PythonLiteral
{
    /// <summary>A string in plain ASCII, so that it reads the same in any encoding.</summary>
    public static string Quote(string text)
    {
        var escaped = new StringBuilder();
        foreach (Rune rune in text.EnumerateRunes())
        {
            bool isPrintableAscii = rune.Value is >= ' ' and <= '~';
            bool isSpecial = rune.Value is '\'' or '\\';
            if (isPrintableAscii && !isSpecial)
                escaped.Append((char)rune.Value);
            else
                escaped.Append(CultureInfo.InvariantCulture, $"\\U{rune.Value:x8}");
        }

        return $"'{escaped}'";
    }

    public static string List(IEnumerable<string> items) => $"[{string.Join(", ", items)}]";

    /// <summary>The last comma makes it a tuple even when it has only one item.</summary>
    public static string Tuple(IEnumerable<string> items) => $"({string.Join(", ", items)},)";

    /// <summary>A tuple with an item on each line, indented to be an attribute of a class.</summary>
    public static string MultilineTuple(IEnumerable<string> items)
    {
        string lines = string.Concat(items.Select(item => $"\n        {item},"));
        return lines.Length > 0 ? $"({lines}\n    )" : "()";
    }

    public static string Dict(params IEnumerable<(string Key, string Value)> entries)
    {
        IEnumerable<string> pairs = entries.Select(entry => $"{Quote(entry.Key)}: {entry.Value}");
        return "{" + string.Join(", ", pairs) + "}";
    }
}
