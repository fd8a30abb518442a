using System.Numerics;

namespace PanelScope.Reports;

/// <summary>How much of each pixel one shape covers, from 0 to 1. This is what smooths the edges.</summary>
internal sealed class Stencil(int width, int height)
{
    private readonly float[] _coverage = new float[width * height];

    /// <summary>Nothing outside it is covered.</summary>
    public PixelBox Box { get; private set; }

    /// <summary>The part of a row that is in <see cref="Box"/>.</summary>
    public Span<float> Row(int y) => _coverage.AsSpan((y * width) + Box.Left, Box.Width);

    /// <summary>
    /// Becomes the inside of some contours. Each edge notes by how much the coverage changes as a row crosses it, up
    /// or down by the edge's direction, and a running sum along the row then gives the coverage itself.
    /// </summary>
    public void Fill(List<Contour> contours)
    {
        Clear();
        foreach (Contour contour in contours)
        {
            Vector2 previous = contour.Points[^1];
            foreach (Vector2 point in contour.Points)
            {
                AddEdge(previous, point);
                previous = point;
            }
        }

        Box = Box.Grown(1).Within(width, height);
        for (int y = Box.Top; y < Box.Bottom; y++)
            SumUp(Row(y));
    }

    /// <summary>Becomes a line along some contours. Its corners are round.</summary>
    public void Stroke(List<Contour> contours, float lineWidth, bool hasRoundEnds)
    {
        Clear();
        foreach (Contour contour in contours)
        {
            List<Vector2> points = contour.Points;
            for (int index = 1; index < points.Count; index++)
                AddLine(points[index - 1], points[index], lineWidth / 2);

            int skippedAtEnds = hasRoundEnds || contour.IsClosed ? 0 : 1;
            for (int index = skippedAtEnds; index < points.Count - skippedAtEnds; index++)
                AddDisc(points[index], lineWidth / 2);
        }
    }

    private static void SumUp(Span<float> row)
    {
        float sum = 0;
        foreach (ref float pixel in row)
        {
            sum += pixel;
            pixel = Math.Min(1, Math.Abs(sum));
        }
    }

    /// <summary>How much of a pixel lies between two bounds, which are measured from its centre.</summary>
    private static float Overlap(float from, float to) => Math.Max(0, Math.Min(to, 0.5f) - Math.Max(from, -0.5f));

    private static Vector2 CentreOf(int x, int y) => new(x + 0.5f, y + 0.5f);

    private void Clear()
    {
        for (int y = Box.Top; y < Box.Bottom; y++)
            Row(y).Clear();
        Box = default;
    }

    private void AddEdge(Vector2 from, Vector2 to)
    {
        if (from.Y == to.Y)
            return;

        PixelBox box = PixelBox.Around(from, to);
        Box = Box.Union(box);
        float direction = Math.Sign(to.Y - from.Y);
        float slope = (to.X - from.X) / (to.Y - from.Y);
        for (int y = Math.Max(0, box.Top); y < Math.Min(height, box.Bottom); y++)
        {
            float top = Math.Max(y, Math.Min(from.Y, to.Y));
            float bottom = Math.Min(y + 1, Math.Max(from.Y, to.Y));
            float topX = from.X + (slope * (top - from.Y));
            float bottomX = from.X + (slope * (bottom - from.Y));
            AddCrossing(y, Math.Min(topX, bottomX), Math.Max(topX, bottomX), direction * (bottom - top));
        }
    }

    /// <summary>Shares a change of coverage among the pixels of a row that an edge passes through.</summary>
    private void AddCrossing(int y, float left, float right, float change)
    {
        int first = (int)MathF.Floor(left);
        int last = (int)MathF.Floor(right);
        for (int x = first; x <= last; x++)
        {
            float enters = Math.Max(left, x);
            float leaves = Math.Min(right, x + 1);
            float part = first == last ? change : change * (leaves - enters) / (right - left);
            float shareLeftOfEdge = ((enters + leaves) / 2) - x;
            AddChange(x, y, part * (1 - shareLeftOfEdge));
            AddChange(x + 1, y, part * shareLeftOfEdge);
        }
    }

    private void AddChange(int x, int y, float change)
    {
        if (x < width)
            _coverage[(y * width) + Math.Max(0, x)] += change;
    }

    private void AddLine(Vector2 from, Vector2 to, float halfWidth)
    {
        float length = Vector2.Distance(from, to);
        if (length == 0)
            return;

        Vector2 direction = (to - from) / length;
        var sideways = new Vector2(-direction.Y, direction.X);
        PixelBox box = Include(from, to, halfWidth);
        for (int y = box.Top; y < box.Bottom; y++)
        {
            for (int x = box.Left; x < box.Right; x++)
            {
                Vector2 toStart = from - CentreOf(x, y);
                float along = Vector2.Dot(toStart, direction);
                float across = Vector2.Dot(toStart, sideways);
                Cover(x, y, Overlap(along, along + length) * Overlap(across - halfWidth, across + halfWidth));
            }
        }
    }

    private void AddDisc(Vector2 centre, float radius)
    {
        PixelBox box = Include(centre, centre, radius);
        for (int y = box.Top; y < box.Bottom; y++)
        {
            for (int x = box.Left; x < box.Right; x++)
            {
                float distance = Vector2.Distance(centre, CentreOf(x, y));
                Cover(x, y, Overlap(distance - radius, distance + radius));
            }
        }
    }

    /// <summary>Makes room for a line, and returns the pixels that it can touch.</summary>
    private PixelBox Include(Vector2 from, Vector2 to, float halfWidth)
    {
        PixelBox box = PixelBox.Around(from, to).Grown((int)MathF.Ceiling(halfWidth)).Within(width, height);
        Box = Box.Union(box);
        return box;
    }

    private void Cover(int x, int y, float coverage)
    {
        ref float pixel = ref _coverage[(y * width) + x];
        pixel = Math.Max(pixel, coverage);
    }
}
