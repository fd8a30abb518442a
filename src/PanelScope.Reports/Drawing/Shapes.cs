using static PanelScope.Reports.Markup;

namespace PanelScope.Reports;

/// <summary>SVG path data for what can light in a cell, which is 100 wide and 150 high.</summary>
internal static class Shapes
{
    private const double Left = 9,
        Centre = 38,
        Right = 67,
        Top = 7,
        Middle = 75,
        Bottom = 143;
    private const double Half = 4.6,
        Gap = 1.6,
        Slant = 0.09;

    /// <summary>In the order of the bits of <see cref="Segments"/>.</summary>
    private static readonly string[] Bars =
    [
        Across(Left, Right, Top),
        Down(Right, Top, Middle),
        Down(Right, Middle, Bottom),
        Across(Left, Right, Bottom),
        Down(Left, Middle, Bottom),
        Down(Left, Top, Middle),
        Across(Left, Centre, Middle),
        Across(Centre, Right, Middle),
        Down(Centre, Top + Half, Middle),
        Down(Centre, Middle, Bottom - Half),
        Diagonal(Left, Top),
        Diagonal(Right, Top),
        Diagonal(Left, Bottom),
        Diagonal(Right, Bottom),
    ];

    public const string Bell =
        "M0-19c-9 0-12 8-12 16 0 7-3 10-6 13h36c-3-3-6-6-6-13 0-8-3-16-12-16zM-5 13a5 5 0 0 0 10 0z";
    public const string Diode = "M-30-2h16v-12l22 12v-12h4v12h18v4h-18v12h-4v-12l-22 12v-12h-16z";
    public const string Sound =
        "M-20-4a4 4 0 1 0 0 8a4 4 0 1 0 0-8zM-8-10q8 10 0 20l3 2q10-12 0-24zM2-14q11 14 0 28l3 2q13-16 0-32zM12-18q14 18 0 36l3 2q16-20 0-40z";
    public const string Pointer = "M-17-26h34l-17 22z";
    public const string Underline = "M6 143h80v9h-80z";

    public static string Segments(ulong lit) => string.Concat(Bars.Where((_, bit) => ((lit >> bit) & 1) != 0));

    /// <summary>A 7-segment digit has one middle bar.</summary>
    public static string Digit(ulong lit) =>
        Segments(lit & 0x3F) + ((lit & 0xC0) != 0 ? Across(Left, Right, Middle) : "");

    public static string Dots(ulong lit) =>
        string.Concat(
            Enumerable
                .Range(0, 35)
                .Where(dot => ((lit >> dot) & 1) != 0)
                .Select(dot => Invariant($"M{6 + (dot / 7 * 16.5)} {4 + (dot % 7 * 19)}h14v16.5h-14z"))
        );

    public static string Marks(CellMarks marks) =>
        (marks == CellMarks.None ? "" : Dot(85, Bottom - 2))
        + ((marks & (CellMarks.Colon | CellMarks.Semicolon)) != 0 ? Dot(85, Middle - 18) : "")
        + (
            (marks & (CellMarks.Comma | CellMarks.Semicolon)) != 0
                ? Polygon((82, 149), (90.5, 149), (83, 168), (78.5, 168))
                : ""
        );

    private static string Dot(double x, double y) =>
        Invariant($"M{x + ((Middle - y) * Slant) - 7:0.#} {y}a7 7 0 1 0 14 0a7 7 0 1 0-14 0z");

    private static string Across(double from, double to, double y) =>
        Polygon(
            (from + Gap, y),
            (from + Gap + Half, y - Half),
            (to - Gap - Half, y - Half),
            (to - Gap, y),
            (to - Gap - Half, y + Half),
            (from + Gap + Half, y + Half)
        );

    private static string Down(double x, double from, double to) =>
        Polygon(
            (x, from + Gap),
            (x + Half, from + Gap + Half),
            (x + Half, to - Gap - Half),
            (x, to - Gap),
            (x - Half, to - Gap - Half),
            (x - Half, from + Gap + Half)
        );

    private static string Diagonal(double cornerX, double cornerY)
    {
        (double across, double down) = (Math.Sign(Centre - cornerX), Math.Sign(Middle - cornerY));
        (double x1, double y1) = (cornerX + (across * (Half + Gap)), cornerY + (down * (Half + Gap)));
        (double x2, double y2) = (Centre - (across * (Half + Gap)), Middle - (down * (Half + Gap)));
        return Polygon(
            (x1, y1),
            (x1 + (across * 4), y1),
            (x2, y2 - (down * 15)),
            (x2, y2),
            (x2 - (across * 4), y2),
            (x1, y1 + (down * 15))
        );
    }

    private static string Polygon(params (double X, double Y)[] points) =>
        $"M{string.Join(' ', points.Select(point => Invariant($"{point.X + ((Middle - point.Y) * Slant):0.#} {point.Y:0.#}")))}z";
}
