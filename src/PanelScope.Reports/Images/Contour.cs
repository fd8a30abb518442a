using System.Numerics;

namespace PanelScope.Reports;

/// <summary>Points that are joined by straight lines. A closed contour ends on the point where it began.</summary>
internal sealed class Contour(Vector2 start)
{
    public List<Vector2> Points { get; private init; } = [start];

    public bool IsClosed => Points.Count > 2 && Points[0] == Points[^1];

    public Contour Transformed(Matrix3x2 transform) =>
        new(default) { Points = Points.ConvertAll(point => Vector2.Transform(point, transform)) };
}
