using System.Numerics;
using static PanelScope.Reports.Markup;

namespace PanelScope.Reports;

/// <summary>The contours of SVG's shapes, in their own units.</summary>
internal static class SvgShapes
{
    public static List<Contour> Rectangle(SvgElement rect)
    {
        float radius = rect.Number("rx");
        float straightWidth = rect.Number("width") - (2 * radius);
        float straightHeight = rect.Number("height") - (2 * radius);

        string Corner(int directionX, int directionY) =>
            radius == 0 ? "" : Invariant($"a{radius} {radius} 0 0 1 {directionX * radius} {directionY * radius}");

        return PathReader.Read(
            Invariant(
                $"M{rect.Number("x") + radius} {rect.Number("y")}"
                    + $"h{straightWidth}{Corner(1, 1)}v{straightHeight}{Corner(-1, 1)}"
                    + $"h{-straightWidth}{Corner(-1, -1)}v{-straightHeight}{Corner(1, -1)}z"
            )
        );
    }

    public static List<Contour> Circle(SvgElement circle)
    {
        float radius = circle.Number("r");
        string halfCircle = Invariant($"a{radius} {radius} 0 0 1");
        return PathReader.Read(
            Invariant(
                $"M{circle.Number("cx") - radius} {circle.Number("cy")}"
                    + $"{halfCircle} {2 * radius} 0{halfCircle} {-2 * radius} 0z"
            )
        );
    }

    /// <summary>Cuts a contour into dashes. The lengths are of dashes and gaps by turns.</summary>
    public static IEnumerable<Contour> Dashed(Contour contour, float[] lengths)
    {
        var pieces = new List<Contour> { new(contour.Points[0]) };
        float leftOfPiece = lengths[0];
        foreach (Vector2 corner in contour.Points.Skip(1))
        {
            Vector2 pen = pieces[^1].Points[^1];
            while (Vector2.Distance(pen, corner) > leftOfPiece)
            {
                pen += Vector2.Normalize(corner - pen) * leftOfPiece;
                pieces[^1].Points.Add(pen);
                leftOfPiece = lengths[pieces.Count % lengths.Length];
                pieces.Add(new Contour(pen));
            }

            leftOfPiece -= Vector2.Distance(pen, corner);
            pieces[^1].Points.Add(corner);
        }

        return pieces.Where((_, index) => int.IsEvenInteger(index));
    }
}
