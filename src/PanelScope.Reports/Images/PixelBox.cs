using System.Numerics;

namespace PanelScope.Reports;

/// <summary>A rectangle of pixels. Right and Bottom are just outside it.</summary>
internal readonly record struct PixelBox(int Left, int Top, int Right, int Bottom)
{
    public int Width => Right - Left;

    public int Height => Bottom - Top;

    public bool IsEmpty => Width <= 0 || Height <= 0;

    /// <summary>The pixels that a line between two points can touch.</summary>
    public static PixelBox Around(Vector2 one, Vector2 other)
    {
        Vector2 least = Vector2.Min(one, other);
        Vector2 most = Vector2.Max(one, other);
        return new PixelBox(Floor(least.X), Floor(least.Y), Floor(most.X) + 1, Floor(most.Y) + 1);
    }

    public PixelBox Grown(int margin) => new(Left - margin, Top - margin, Right + margin, Bottom + margin);

    public PixelBox Union(PixelBox other)
    {
        if (IsEmpty)
            return other;
        if (other.IsEmpty)
            return this;
        return new PixelBox(
            Math.Min(Left, other.Left),
            Math.Min(Top, other.Top),
            Math.Max(Right, other.Right),
            Math.Max(Bottom, other.Bottom)
        );
    }

    public PixelBox Within(int width, int height)
    {
        var box = new PixelBox(Math.Max(Left, 0), Math.Max(Top, 0), Math.Min(Right, width), Math.Min(Bottom, height));
        return box.IsEmpty ? default : box;
    }

    private static int Floor(float value) => (int)MathF.Floor(value);
}
