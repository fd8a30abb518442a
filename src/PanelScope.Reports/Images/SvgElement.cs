using System.Globalization;
using System.Net;

namespace PanelScope.Reports;

/// <summary>An element of one of our own drawings.</summary>
internal sealed record SvgElement(string Name, Dictionary<string, string> Attributes)
{
    public List<SvgElement> Children { get; } = [];

    public string Text { get; private set; } = "";

    public string? this[string attribute] => Attributes.GetValueOrDefault(attribute);

    /// <summary>
    /// Reads plain tags with double quotes, which is all that we write. The runtime's XML reader can fetch from the
    /// network, and would bring the code for that into the native program.
    /// </summary>
    public static SvgElement Parse(string svg)
    {
        var document = new SvgElement("", []);
        var open = new Stack<SvgElement>([document]);
        ReadOnlySpan<char> rest = svg.AsSpan().Trim();
        while (!rest.IsEmpty)
        {
            int tagStart = rest.IndexOf('<');
            rest = ReadTag(rest[..tagStart], rest[(tagStart + 1)..], open);
        }

        return document.Children.Single();
    }

    public static float ParseNumber(ReadOnlySpan<char> text) => float.Parse(text, CultureInfo.InvariantCulture);

    public static float[] ParseNumbers(string text) =>
        Array.ConvertAll(text.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries), each => ParseNumber(each));

    public float Number(string attribute, float otherwise = 0) =>
        this[attribute] is { } text ? ParseNumber(text) : otherwise;

    /// <summary>This element and all that are inside it.</summary>
    public IEnumerable<SvgElement> Tree() => Children.SelectMany(child => child.Tree()).Prepend(this);

    /// <summary>Returns what follows the tag.</summary>
    private static ReadOnlySpan<char> ReadTag(
        ReadOnlySpan<char> textBefore,
        ReadOnlySpan<char> rest,
        Stack<SvgElement> open
    )
    {
        int tagEnd = rest.IndexOf('>');
        ReadOnlySpan<char> tag = rest[..tagEnd];
        SvgElement parent = open.Peek();
        parent.Text += WebUtility.HtmlDecode(textBefore.ToString());
        if (tag.StartsWith('/'))
        {
            open.Pop();
        }
        else
        {
            SvgElement element = ReadStartTag(tag.TrimEnd('/'));
            parent.Children.Add(element);
            if (!tag.EndsWith('/'))
                open.Push(element);
        }

        return rest[(tagEnd + 1)..];
    }

    private static SvgElement ReadStartTag(ReadOnlySpan<char> tag)
    {
        int nameLength = tag.Contains(' ') ? tag.IndexOf(' ') : tag.Length;

        // Split at the quotes, the pieces are a name with its "=", a value, a name, a value, and so on.
        string[] pieces = tag[nameLength..].ToString().Split('"');
        var attributes = new Dictionary<string, string>();
        for (int index = 0; index + 1 < pieces.Length; index += 2)
            attributes.Add(pieces[index].Trim().TrimEnd('='), pieces[index + 1]);
        return new SvgElement(tag[..nameLength].ToString(), attributes);
    }
}
