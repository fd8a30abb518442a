namespace PanelScope;

/// <summary>A cell whose top left is at X, Y, and which is Scale times the usual size.</summary>
internal sealed record CellPlace(double X, double Y, double Scale)
{
    /// <summary>The segments that it has; null for a matrix of dots.</summary>
    public Segments? Segments { get; init; }

    /// <summary>The marks that it has.</summary>
    public CellMarks Marks { get; init; }

    public double Right => X + Scale;

    public double Bottom => Y + (Scale * PanelLayout.CellHeight);
}
