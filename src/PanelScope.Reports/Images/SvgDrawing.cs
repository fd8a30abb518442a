using System.Numerics;

namespace PanelScope.Reports;

/// <summary>
/// A panel's SVG, ready to be rasterised. Whatever the rasteriser does not know is refused here, so that a new part of
/// the drawing cannot go missing from the images unnoticed.
/// </summary>
internal sealed class SvgDrawing
{
    private static readonly string[] AttributesOfAll =
    [
        "id",
        "class",
        "transform",
        "opacity",
        "filter",
        "color",
        "fill",
        "stroke",
        "stroke-width",
        "stroke-dasharray",
    ];

    private static readonly Dictionary<string, string[]> AttributesOfElement = new()
    {
        ["svg"] = ["xmlns", "width", "height", "viewBox", "role", "aria-label"],
        ["style"] = [],
        ["defs"] = [],
        ["g"] = [],
        ["use"] = ["href", "x", "y"],
        ["rect"] = ["x", "y", "width", "height", "rx"],
        ["circle"] = ["cx", "cy", "r"],
        ["path"] = ["d"],
        ["text"] = ["x", "y", "font-size", "font-weight", "font-family", "text-anchor"],
        ["filter"] = ["filterUnits", "x", "y", "width", "height"],
        ["feGaussianBlur"] = ["stdDeviation"],
        ["feMerge"] = [],
        ["feMergeNode"] = ["in"],
    };

    private readonly Dictionary<string, SvgElement> _elementOfId = [];

    public SvgDrawing(string svg)
    {
        Root = SvgElement.Parse(svg);
        List<SvgElement> elements = [.. Root.Tree()];
        foreach (SvgElement element in elements)
        {
            RequireKnown(element);
            if (element["id"] is { } id)
                _elementOfId.Add(id, element);
        }

        if (elements.SingleOrDefault(element => element.Name == "style") is { } style)
        {
            var blinking = Blinking.OfStyleSheet(style.Text);
            Blinking = elements.Exists(blinking.AppliesTo) ? blinking : null;
        }
    }

    public SvgElement Root { get; }

    /// <summary>Null if nothing in the drawing blinks.</summary>
    public Blinking? Blinking { get; }

    /// <summary>In pixels.</summary>
    public int Width => (int)MathF.Ceiling(Root.Number("width"));

    /// <summary>In pixels.</summary>
    public int Height => (int)MathF.Ceiling(Root.Number("height"));

    /// <summary>From the drawing's units to pixels.</summary>
    public Matrix3x2 ToPixels()
    {
        if (SvgElement.ParseNumbers(Root["viewBox"]!) is not [float left, float top, float width, _])
            throw new NotSupportedException("A view box must be four numbers.");
        return Matrix3x2.CreateTranslation(-left, -top) * Matrix3x2.CreateScale(Root.Number("width") / width);
    }

    /// <summary>What "#id" or "url(#id)" refers to.</summary>
    public SvgElement Find(string reference) => _elementOfId[reference.Split('#')[1].TrimEnd(')')];

    private static void RequireKnown(SvgElement element)
    {
        if (!AttributesOfElement.TryGetValue(element.Name, out string[]? own))
            throw new NotSupportedException($"The element <{element.Name}> cannot be rasterised.");

        foreach (string attribute in element.Attributes.Keys)
        {
            if (!own.Contains(attribute) && !AttributesOfAll.Contains(attribute))
                throw new NotSupportedException($"The attribute {attribute} of <{element.Name}> cannot be rasterised.");
        }
    }
}
