using System.Text;
using static PanelScope.Reports.Markup;

namespace PanelScope.Reports;

/// <summary>SVG path data for what can light in a cell, which is 100 wide and 150 high. Sizes are by eye.</summary>
internal static class Shapes
{
    public const string Underline = "M6 143h80v9h-80z";
    public const string DashedUnderline = "M4 158h12v5h-12zM28 158h12v5h-12zM52 158h12v5h-12z";

    // The centre lines of the segments.
    private const double Left = 9;
    private const double Centre = 38;
    private const double Right = 67;
    private const double Top = 7;
    private const double Middle = 75;
    private const double Bottom = 143;

    private const double HalfThickness = 4.6;
    private const double Gap = 1.6;
    private const double Slant = 0.09;

    // A diagonal fills a corner at each end, this far along the two sides.
    private const double DiagonalTipWidth = 4;
    private const double DiagonalTipHeight = 15;

    private const double MarkX = 85;
    private const double MarkRadius = 7;
    private const double LowerMarkY = Bottom - 2;
    private const double UpperMarkY = Middle - 18;

    private const double MatrixLeft = 6;
    private const double MatrixTop = 4;
    private const double ColumnPitch = 16.5;
    private const double RowPitch = 19;
    private const string MatrixDot = "h14v16.5h-14z";

    private static readonly string DashMark = Polygon((77, 72), (97, 72), (97, 79), (77, 79));
    private static readonly string ApostropheMark = Polygon((81, 3), (90, 3), (85, 28), (80, 28));
    private static readonly string CommaTail = Polygon((82, 149), (90.5, 149), (83, 168), (78.5, 168));

    private static readonly (Segments Segment, string Path)[] SegmentPaths =
    [
        (Segments.Top, Horizontal(Left, Right, Top)),
        (Segments.UpperRight, Vertical(Right, Top, Middle)),
        (Segments.LowerRight, Vertical(Right, Middle, Bottom)),
        (Segments.Bottom, Horizontal(Left, Right, Bottom)),
        (Segments.LowerLeft, Vertical(Left, Middle, Bottom)),
        (Segments.UpperLeft, Vertical(Left, Top, Middle)),
        (Segments.MiddleLeft, Horizontal(Left, Centre, Middle)),
        (Segments.MiddleRight, Horizontal(Centre, Right, Middle)),
        (Segments.CentreUpper, Vertical(Centre, Top + HalfThickness, Middle)),
        (Segments.CentreLower, Vertical(Centre, Middle, Bottom - HalfThickness)),
        (Segments.DiagonalUpperLeft, Diagonal(Left, Top)),
        (Segments.DiagonalUpperRight, Diagonal(Right, Top)),
        (Segments.DiagonalLowerLeft, Diagonal(Left, Bottom)),
        (Segments.DiagonalLowerRight, Diagonal(Right, Bottom)),
    ];

    public static string FourteenSegments(Segments lit) =>
        string.Concat(SegmentPaths.Where(each => lit.HasFlag(each.Segment)).Select(each => each.Path));

    /// <summary>A 7-segment digit has one middle bar where a 14-segment cell has two halves.</summary>
    public static string SevenSegments(Segments lit)
    {
        string outline = FourteenSegments(lit & SegmentFont.AllSeven & ~SegmentFont.MiddleBar);
        bool hasMiddle = (lit & SegmentFont.MiddleBar) != Segments.None;
        return hasMiddle ? outline + Horizontal(Left, Right, Middle) : outline;
    }

    public static string Dots(ulong lit)
    {
        var path = new StringBuilder();
        for (int column = 0; column < MatrixFont.Columns; column++)
        {
            double x = MatrixLeft + (column * ColumnPitch);
            for (int row = 0; row < MatrixFont.Rows; row++)
            {
                double y = MatrixTop + (row * RowPitch);
                if ((lit & MatrixFont.Dot(column, row)) != 0)
                    path.Append(Invariant($"M{x} {y}{MatrixDot}"));
            }
        }

        return path.ToString();
    }

    /// <summary>A comma, a colon and a semicolon are the period's dot with an upper dot, a tail or both.</summary>
    public static string Marks(CellMarks marks)
    {
        string path = marks.HasFlag(CellMarks.Dash) ? DashMark : "";
        if (marks.HasFlag(CellMarks.Apostrophe))
            path += ApostropheMark;
        if ((marks & ~(CellMarks.Dash | CellMarks.Apostrophe)) != CellMarks.None)
            path += MarkDot(LowerMarkY);
        if ((marks & (CellMarks.Colon | CellMarks.Semicolon)) != 0)
            path += MarkDot(UpperMarkY);
        if ((marks & (CellMarks.Comma | CellMarks.Semicolon)) != 0)
            path += CommaTail;
        return path;
    }

    private static string MarkDot(double y)
    {
        const double Diameter = 2 * MarkRadius;
        double left = Slanted(MarkX, y) - MarkRadius;
        string halfCircle = Invariant($"a{MarkRadius} {MarkRadius} 0 1 0");
        return Invariant($"M{left:0.#} {y}{halfCircle} {Diameter} 0{halfCircle}-{Diameter} 0z");
    }

    private static string Horizontal(double from, double to, double y)
    {
        double left = from + Gap;
        double right = to - Gap;
        return Polygon(
            (left, y),
            (left + HalfThickness, y - HalfThickness),
            (right - HalfThickness, y - HalfThickness),
            (right, y),
            (right - HalfThickness, y + HalfThickness),
            (left + HalfThickness, y + HalfThickness)
        );
    }

    private static string Vertical(double x, double from, double to)
    {
        double top = from + Gap;
        double bottom = to - Gap;
        return Polygon(
            (x, top),
            (x + HalfThickness, top + HalfThickness),
            (x + HalfThickness, bottom - HalfThickness),
            (x, bottom),
            (x - HalfThickness, bottom - HalfThickness),
            (x - HalfThickness, top + HalfThickness)
        );
    }

    /// <summary>From a corner of the cell to its centre.</summary>
    private static string Diagonal(double cornerX, double cornerY)
    {
        const double Inset = HalfThickness + Gap;
        int directionX = Math.Sign(Centre - cornerX);
        int directionY = Math.Sign(Middle - cornerY);
        double outerX = cornerX + (directionX * Inset);
        double outerY = cornerY + (directionY * Inset);
        double innerX = Centre - (directionX * Inset);
        double innerY = Middle - (directionY * Inset);
        return Polygon(
            (outerX, outerY),
            (outerX + (directionX * DiagonalTipWidth), outerY),
            (innerX, innerY - (directionY * DiagonalTipHeight)),
            (innerX, innerY),
            (innerX - (directionX * DiagonalTipWidth), innerY),
            (outerX, outerY + (directionY * DiagonalTipHeight))
        );
    }

    private static string Polygon(params (double X, double Y)[] corners)
    {
        IEnumerable<string> points = corners.Select(at => Invariant($"{Slanted(at.X, at.Y):0.#} {at.Y:0.#}"));
        return $"M{string.Join(' ', points)}z";
    }

    /// <summary>Segments lean to the right, like italics.</summary>
    private static double Slanted(double x, double y) => x + ((Middle - y) * Slant);
}
