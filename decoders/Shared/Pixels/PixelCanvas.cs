namespace PanelScope.Decoders;

/// <summary>The frame buffer of a script's driver. Its verbs draw here, and the encoder then sends the pages.</summary>
internal sealed class PixelCanvas(int width, int height)
{
    public const string TextUsage = "text LINE ...";
    public const string PixelsUsage = "pixels X Y ROW ...";

    private const int GlyphPitch = MatrixFont.Columns + 1;
    private const string LitMarks = "X#1";
    private const string DarkMarks = ".0";

    private readonly byte[] _bytes = new byte[width * PagesOf(height)];

    public int Width => width;

    public int Height => height;

    public int Pages => PagesOf(height);

    public ReadOnlySpan<byte> Page(int page) => _bytes.AsSpan(page * width, width);

    /// <summary>Clears the canvas, and draws each word as a line of text, from the top left.</summary>
    public void DrawText(Arguments arguments)
    {
        string[] lines = [arguments.Word(), .. arguments.Rest(arguments.Word)];
        int lineCount = height / PagedMemory.PageHeight;
        int lineLength = width / GlyphPitch;
        if (lines.Length > lineCount || lines.Any(line => line.Length > lineLength))
            throw arguments.Wrong($"the display holds {lineCount} lines of {lineLength} characters");

        Array.Clear(_bytes);
        for (int line = 0; line < lines.Length; line++)
        {
            for (int place = 0; place < lines[line].Length; place++)
            {
                char character = lines[line][place];
                ulong dots = MatrixFont.Find(character) ?? throw arguments.Wrong($"the font has no '{character}'");
                DrawGlyph(place * GlyphPitch, line * PagedMemory.PageHeight, dots);
            }
        }
    }

    /// <summary>
    /// Draws the rows of <see cref="PixelsUsage"/>, such as X..X, over what is there, and gives the area they span.
    /// </summary>
    public PixelArea DrawPixels(Arguments arguments)
    {
        int left = arguments.Number(0, width - 1);
        int top = arguments.Number(0, height - 1);
        string[] rows = [arguments.Word(), .. arguments.Rest(arguments.Word)];
        var area = new PixelArea(left, top, rows.Max(row => row.Length), rows.Length);
        if (area.IsEmpty || rows.Any(row => row.AsSpan().ContainsAnyExcept(LitMarks + DarkMarks)))
            throw arguments.Wrong("a row has X for a lit pixel and a period for a dark one");
        if (area.Right > width || area.Bottom > height)
            throw arguments.Wrong($"the rows do not fit in {width}x{height} pixels");

        for (int y = 0; y < rows.Length; y++)
        {
            for (int x = 0; x < rows[y].Length; x++)
                Set(left + x, top + y, LitMarks.Contains(rows[y][x]));
        }

        return area;
    }

    private static int PagesOf(int rows) => (rows + PagedMemory.PageHeight - 1) / PagedMemory.PageHeight;

    private void DrawGlyph(int left, int top, ulong dots)
    {
        for (int column = 0; column < MatrixFont.Columns; column++)
        {
            for (int row = 0; row < MatrixFont.Rows; row++)
                Set(left + column, top + row, (dots & MatrixFont.Dot(column, row)) != 0);
        }
    }

    private void Set(int x, int y, bool isLit)
    {
        int index = (y / PagedMemory.PageHeight * width) + x;
        int mask = 1 << (y % PagedMemory.PageHeight);
        _bytes[index] = (byte)(isLit ? _bytes[index] | mask : _bytes[index] & ~mask);
    }
}
