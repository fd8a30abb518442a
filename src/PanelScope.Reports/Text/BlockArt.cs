using System.Drawing;
using System.Text;

namespace PanelScope.Reports;

/// <summary>Draws pixels in block characters, two rows of pixels to a line.</summary>
internal static class BlockArt
{
    /// <summary>Stands for pixels of which none is lit and some are not known.</summary>
    public const char Unknown = Cell.Unwritten;

    /// <summary>Stands for a lit pixel and an unknown one that share a character.</summary>
    public const char PartlyUnknown = '▒';

    public const int PixelsInLine = 2;

    // Indexed by the lit quarters: 1 is upper left, 2 upper right, 4 lower left and 8 lower right.
    private const string Quadrants = " ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█";

    /// <summary>The whole picture with one pixel across each character, which keeps the pixels square.</summary>
    public static string[] Lines(Picture picture) => Lines(picture, Whole(picture), pixelsAcross: 1);

    /// <summary>
    /// A part of a picture, with room for a frame. If square pixels do not fit, two share a character. If that is still
    /// too wide, it is cut into strips.
    /// </summary>
    public static List<BlockStrip> Fit(Picture picture, Rectangle area, int columns)
    {
        int room = Math.Max(1, columns - TextFrame.SidesWidth);
        int pixelsAcross = area.Width <= room ? 1 : 2;
        int characters = DivideRoundingUp(area.Width, pixelsAcross);
        int stripCount = DivideRoundingUp(characters, room);
        int stripWidth = DivideRoundingUp(characters, stripCount) * pixelsAcross;

        var strips = new List<BlockStrip>();
        for (int left = area.Left; left < area.Right; left += stripWidth)
        {
            Rectangle part = area with { X = left, Width = Math.Min(stripWidth, area.Right - left) };
            string title = stripCount > 1 ? Markup.Invariant($"x {part.Left} to {part.Right - 1}") : "";
            strips.Add(new BlockStrip(title, Lines(picture, part, pixelsAcross)));
        }

        return strips;
    }

    public static Rectangle Whole(Picture picture) => new(0, 0, picture.Width, picture.Height);

    private static string[] Lines(Picture picture, Rectangle area, int pixelsAcross)
    {
        var lines = new List<string>();
        for (int top = area.Top; top < area.Bottom; top += PixelsInLine)
        {
            var line = new StringBuilder();
            for (int left = area.Left; left < area.Right; left += pixelsAcross)
                line.Append(Block(picture, area, left, left + pixelsAcross - 1, top));
            lines.Add(line.ToString());
        }

        return [.. lines];
    }

    private static char Block(Picture picture, Rectangle area, int left, int right, int top)
    {
        ReadOnlySpan<Point> quarters = [new(left, top), new(right, top), new(left, top + 1), new(right, top + 1)];
        int litQuarters = 0;
        bool hasUnknown = false;
        for (int quarter = 0; quarter < quarters.Length; quarter++)
        {
            Point pixel = quarters[quarter];
            if (!area.Contains(pixel))
                continue;
            if (picture.IsLit(pixel.X, pixel.Y))
                litQuarters |= 1 << quarter;
            hasUnknown |= !picture.IsKnown(pixel.X, pixel.Y);
        }

        if (!hasUnknown)
            return Quadrants[litQuarters];
        return litQuarters == 0 ? Unknown : PartlyUnknown;
    }

    private static int DivideRoundingUp(int dividend, int divisor) => (dividend + divisor - 1) / divisor;
}

/// <summary>Lines of block characters, all as long. The title is empty unless there are several strips.</summary>
internal sealed record BlockStrip(string Title, string[] Lines)
{
    public int Width => Lines[0].Length;
}
