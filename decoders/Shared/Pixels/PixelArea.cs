namespace PanelScope.Decoders;

/// <summary>A rectangle of a display's memory, in pixels. The default is empty.</summary>
internal readonly record struct PixelArea(int Left, int Top, int Width, int Height)
{
    /// <summary>The first column that lies outside it.</summary>
    public int Right => Left + Width;

    /// <summary>The first row that lies outside it.</summary>
    public int Bottom => Top + Height;

    public bool IsEmpty => Width == 0;

    public int FirstPage => Top / PagedMemory.PageHeight;

    public int LastPage => (Bottom - 1) / PagedMemory.PageHeight;

    /// <summary>The bytes of memory that it touches.</summary>
    public int Bytes => Width * (LastPage - FirstPage + 1);

    public static PixelArea OfByte(int page, int column) =>
        new(column, page * PagedMemory.PageHeight, 1, PagedMemory.PageHeight);

    public bool Holds(int page, int column) =>
        column >= Left && column < Right && page >= FirstPage && page <= LastPage;

    /// <summary>The smallest area that holds both.</summary>
    public PixelArea Union(PixelArea other)
    {
        if (IsEmpty)
            return other;
        int left = Math.Min(Left, other.Left);
        int top = Math.Min(Top, other.Top);
        return new PixelArea(left, top, Math.Max(Right, other.Right) - left, Math.Max(Bottom, other.Bottom) - top);
    }
}
