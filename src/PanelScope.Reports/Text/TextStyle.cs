namespace PanelScope.Reports;

/// <summary>How text for people is laid out.</summary>
public sealed record TextStyle
{
    /// <summary>It holds 196 pixels in one piece, and a forum's code block holds it.</summary>
    internal const int UsualColumns = 100;

    // Below this, not even a time and a row of 16 cells fit, so nothing is gained by obeying it.
    private const int FewestColumns = 40;

    /// <summary>Whether to use a terminal's colour codes.</summary>
    public bool HasColour { get; init; }

    /// <summary>How wide a drawing may be.</summary>
    public int Columns
    {
        get;
        init => field = Math.Max(FewestColumns, value);
    } = UsualColumns;

    /// <summary>Whether to draw every screen of an animation, and not only its first and last.</summary>
    public bool DrawsAllScreens { get; init; }

    internal Ink Ink => new(HasColour);

    /// <summary>Makes a text printable, and gives it the colour of a severity.</summary>
    public string Paint(Severity severity, string text) => Ink.Of(severity, text);
}
