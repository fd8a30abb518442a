using System.Numerics;

namespace PanelScope.Reports;

/// <summary>Turns drawings into bitmaps of one size. It keeps its layers from one drawing to the next.</summary>
internal sealed class Rasteriser(int width, int height)
{
    private readonly Stencil _stencil = new(width, height);
    private readonly Stack<Layer> _spareLayers = [];
    private SvgDrawing _drawing = null!;
    private BlinkPhase _phase;

    /// <summary>A still picture at the drawing's own size.</summary>
    public static Bitmap Still(string svg)
    {
        var drawing = new SvgDrawing(svg);
        return new Rasteriser(drawing.Width, drawing.Height).Draw(drawing, BlinkPhase.Still);
    }

    public Bitmap Draw(SvgDrawing drawing, BlinkPhase phase)
    {
        _drawing = drawing;
        _phase = phase;
        Layer layer = TakeLayer();
        Draw(drawing.Root, new SvgStyle(drawing.ToPixels()), layer);
        Bitmap bitmap = layer.ToBitmap();
        PutBack(layer);
        return bitmap;
    }

    private static List<Contour> InPixels(IEnumerable<Contour> contours, Matrix3x2 transform) =>
        [.. contours.Select(contour => contour.Transformed(transform))];

    private void Draw(SvgElement element, SvgStyle inherited, Layer target)
    {
        SvgStyle style = inherited.Inside(element);
        float opacity = _drawing.Blinking?.OpacityOf(element, _phase) ?? element.Number("opacity", 1);
        SvgElement? filter = element["filter"] is { } reference ? _drawing.Find(reference) : null;
        if (opacity == 1 && filter is null)
        {
            DrawContent(element, style, target);
            return;
        }

        // A group fades as a whole, so where its parts overlap it is no stronger.
        Layer content = TakeLayer();
        DrawContent(element, style, content);
        if (filter is not null)
            PaintGlow(filter, content, style, target, opacity);
        target.Paint(content, opacity);
        PutBack(content);
    }

    /// <summary>The one filter that is known puts a blurred copy under what it filters.</summary>
    private void PaintGlow(SvgElement filter, Layer content, SvgStyle style, Layer target, float opacity)
    {
        if (filter.Children is not [{ Name: "feGaussianBlur" } blur, { Name: "feMerge", Children.Count: 2 }])
            throw new NotSupportedException($"The filter {filter["id"]} cannot be rasterised.");

        Layer glow = TakeLayer();
        glow.Paint(content, opacity: 1);
        glow.Blur(blur.Number("stdDeviation") * style.Scale);
        target.Paint(glow, opacity);
        PutBack(glow);
    }

    private void DrawContent(SvgElement element, SvgStyle style, Layer target)
    {
        switch (element.Name)
        {
            case "style" or "defs":
                break;
            case "svg" or "g":
                foreach (SvgElement child in element.Children)
                    Draw(child, style, target);
                break;
            case "use":
                SvgStyle moved = style.MovedBy(element.Number("x"), element.Number("y"));
                Draw(_drawing.Find(element["href"]!), moved, target);
                break;
            case "rect":
                DrawShape(SvgShapes.Rectangle(element), style, target);
                break;
            case "circle":
                DrawShape(SvgShapes.Circle(element), style, target);
                break;
            case "path":
                DrawShape(PathReader.Read(element["d"]!), style, target);
                break;
            case "text":
                DrawText(element, style, target);
                break;
            default:
                throw new NotSupportedException($"The element <{element.Name}> cannot be rasterised here.");
        }
    }

    private void DrawShape(List<Contour> contours, SvgStyle style, Layer target)
    {
        if (style.Fill is { } fill)
        {
            _stencil.Fill(InPixels(contours, style.Transform));
            target.Paint(_stencil, fill);
        }

        if (style.Stroke is { } stroke)
        {
            IEnumerable<Contour> lines =
                style.Dashes.Length == 0
                    ? contours
                    : contours.SelectMany(contour => SvgShapes.Dashed(contour, style.Dashes));
            _stencil.Stroke(InPixels(lines, style.Transform), style.StrokeWidth * style.Scale, hasRoundEnds: false);
            target.Paint(_stencil, stroke);
        }
    }

    private void DrawText(SvgElement text, SvgStyle style, Layer target)
    {
        if (style.Fill is not { } fill)
            return;

        Lettering lettering = StrokeFont.Write(text.Text);
        float start = text["text-anchor"] switch
        {
            null or "start" => 0,
            "middle" => -lettering.Width / 2,
            "end" => -lettering.Width,
            string other => throw new NotSupportedException($"The anchor \"{other}\" cannot be rasterised."),
        };

        float size = SvgElement.ParseNumber(text["font-size"]);
        Matrix3x2 transform =
            Matrix3x2.CreateTranslation(start, 0)
            * Matrix3x2.CreateScale(size)
            * style.MovedBy(text.Number("x"), text.Number("y")).Transform;
        float penWidth = lettering.PenWidth * size * style.Scale;
        _stencil.Stroke(InPixels(lettering.Contours, transform), penWidth, hasRoundEnds: true);
        target.Paint(_stencil, fill);
    }

    private Layer TakeLayer() => _spareLayers.Count > 0 ? _spareLayers.Pop() : new Layer(width, height);

    private void PutBack(Layer layer)
    {
        layer.Clear();
        _spareLayers.Push(layer);
    }
}
