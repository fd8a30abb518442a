using System.Globalization;
using System.Numerics;

namespace PanelScope.Reports;

/// <summary>What an element inherits from those around it: where it is, and how it is painted.</summary>
internal sealed record SvgStyle(Matrix3x2 Transform)
{
    private const string NoPaint = "none";
    private const string CurrentColour = "currentColor";
    private const string Black = "#000";

    private string _colour = Black;
    private string _fill = Black;
    private string _stroke = NoPaint;

    public Vector4? Fill => PaintOf(_fill);

    public Vector4? Stroke => PaintOf(_stroke);

    public float StrokeWidth { get; private init; } = 1;

    /// <summary>The lengths of dashes and gaps by turns. Empty for a whole line.</summary>
    public float[] Dashes { get; private init; } = [];

    /// <summary>Pixels in one unit. Our drawings scale both directions alike.</summary>
    public float Scale => MathF.Sqrt(Math.Abs(Transform.GetDeterminant()));

    public SvgStyle Inside(SvgElement element) =>
        new(TransformOf(element["transform"] ?? "") * Transform)
        {
            _colour = element["color"] ?? _colour,
            _fill = element["fill"] ?? _fill,
            _stroke = element["stroke"] ?? _stroke,
            StrokeWidth = element.Number("stroke-width", StrokeWidth),
            Dashes = element["stroke-dasharray"] is { } dashes ? SvgElement.ParseNumbers(dashes) : Dashes,
        };

    public SvgStyle MovedBy(float x, float y) =>
        this with
        {
            Transform = Matrix3x2.CreateTranslation(x, y) * Transform,
        };

    private static Matrix3x2 TransformOf(string steps)
    {
        Matrix3x2 transform = Matrix3x2.Identity;
        foreach (string step in steps.Split(')', StringSplitOptions.RemoveEmptyEntries))
            transform = TransformOfStep(step.Trim()) * transform;
        return transform;
    }

    private static Matrix3x2 TransformOfStep(string step)
    {
        string[] nameAndNumbers = step.Split('(');
        return (nameAndNumbers[0], SvgElement.ParseNumbers(nameAndNumbers[1])) switch
        {
            ("translate", [float x]) => Matrix3x2.CreateTranslation(x, 0),
            ("translate", [float x, float y]) => Matrix3x2.CreateTranslation(x, y),
            ("scale", [float factor]) => Matrix3x2.CreateScale(factor),
            _ => throw new NotSupportedException($"The transform \"{step})\" cannot be rasterised."),
        };
    }

    private static Vector4 ColourOf(string text) =>
        text switch
        {
            ['#', char red, char green, char blue] => ColourOf($"#{red}{red}{green}{green}{blue}{blue}"),
            ['#', _, _, _, _, _, _] => new Vector4(Channel(text[1..3]), Channel(text[3..5]), Channel(text[5..7]), 1),
            _ => throw new NotSupportedException($"The paint \"{text}\" cannot be rasterised."),
        };

    private static float Channel(string hex) =>
        (float)byte.Parse(hex, NumberStyles.HexNumber, CultureInfo.InvariantCulture) / byte.MaxValue;

    private Vector4? PaintOf(string paint) =>
        paint switch
        {
            NoPaint => null,
            CurrentColour => ColourOf(_colour),
            _ => ColourOf(paint),
        };
}
