using System.Numerics;

namespace PanelScope.Reports;

/// <summary>
/// A clear sheet to paint on. A pixel is red, green, blue and alpha from 0 to 1, with the colours already multiplied
/// by the alpha.
/// </summary>
internal sealed class Layer(int width, int height)
{
    // Less would not change a byte. It is the rounding error of a stencil's sums.
    private const float LeastCoverage = 1f / 1024;

    // Three box blurs of 1.88 standard deviations come within 3% of a Gaussian one, as the SVG standard says.
    private const int BoxBlurs = 3;
    private const float BoxWidthInDeviations = 1.88f;

    private readonly Vector4[] _pixels = new Vector4[width * height];

    // All outside it is clear, so a layer with one cell on it costs no more than that cell.
    private PixelBox _painted;

    public void Clear()
    {
        for (int y = _painted.Top; y < _painted.Bottom; y++)
            Row(y, _painted).Clear();
        _painted = default;
    }

    public void Paint(Stencil stencil, Vector4 colour)
    {
        _painted = _painted.Union(stencil.Box);
        for (int y = stencil.Box.Top; y < stencil.Box.Bottom; y++)
        {
            Span<float> coverage = stencil.Row(y);
            Span<Vector4> row = Row(y, stencil.Box);
            for (int x = 0; x < row.Length; x++)
            {
                if (coverage[x] >= LeastCoverage)
                    row[x] = Over(colour * coverage[x], row[x]);
            }
        }
    }

    /// <summary>Lays another layer over this one.</summary>
    public void Paint(Layer upper, float opacity)
    {
        PixelBox box = upper._painted;
        _painted = _painted.Union(box);
        for (int y = box.Top; y < box.Bottom; y++)
        {
            Span<Vector4> upperRow = upper.Row(y, box);
            Span<Vector4> row = Row(y, box);
            for (int x = 0; x < row.Length; x++)
                row[x] = Over(upperRow[x] * opacity, row[x]);
        }
    }

    /// <summary>A Gaussian blur, with its standard deviation in pixels.</summary>
    public void Blur(float deviation)
    {
        if (_painted.IsEmpty)
            return;

        int reach = (int)(deviation * BoxWidthInDeviations / 2);
        _painted = _painted.Grown(BoxBlurs * reach).Within(width, height);
        for (int y = _painted.Top; y < _painted.Bottom; y++)
            BlurLine(Row(y, _painted), reach);

        var column = new Vector4[_painted.Height];
        for (int x = _painted.Left; x < _painted.Right; x++)
            BlurColumn(x, column, reach);
    }

    public Bitmap ToBitmap()
    {
        var pixels = new Rgba[_pixels.Length];
        Vector4 previous = Vector4.Zero;
        Rgba converted = default;
        for (int index = 0; index < pixels.Length; index++)
        {
            // Most pixels are like their neighbour.
            if (_pixels[index] != previous)
            {
                previous = _pixels[index];
                converted = Rgba.OfPremultiplied(previous);
            }

            pixels[index] = converted;
        }

        return new Bitmap(width, height, pixels);
    }

    private static Vector4 Over(Vector4 upper, Vector4 lower) => upper + (lower * (1 - upper.W));

    private static void BlurLine(Span<Vector4> line, int reach)
    {
        // The clear ends let the box reach past the line.
        Span<Vector4> padded = stackalloc Vector4[line.Length + (2 * reach)];
        float weight = 1f / ((2 * reach) + 1);
        for (int pass = 0; pass < BoxBlurs; pass++)
        {
            line.CopyTo(padded[reach..]);
            Vector4 sum = Vector4.Zero;
            foreach (Vector4 pixel in padded[..(2 * reach)])
                sum += pixel;
            for (int index = 0; index < line.Length; index++)
            {
                sum += padded[index + (2 * reach)];
                line[index] = sum * weight;
                sum -= padded[index];
            }
        }
    }

    private void BlurColumn(int x, Vector4[] column, int reach)
    {
        int top = (_painted.Top * width) + x;
        for (int y = 0; y < column.Length; y++)
            column[y] = _pixels[top + (y * width)];
        BlurLine(column, reach);
        for (int y = 0; y < column.Length; y++)
            _pixels[top + (y * width)] = column[y];
    }

    private Span<Vector4> Row(int y, PixelBox box) => _pixels.AsSpan((y * width) + box.Left, box.Width);
}
