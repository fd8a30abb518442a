namespace PanelScope;

/// <summary>
/// How a panel looks. Positions are in cell pitches from the top left of the first cell: cell n spans x from n to n +
/// 1, and the cells span y from 0 to <see cref="CellHeight"/>. The drawing grows to hold whatever is placed around
/// them.
/// </summary>
internal sealed record PanelLayout(DisplayTechnology Technology, CellShape Shape, int Cells)
{
    public const double CellHeight = 1.5;

    /// <summary>Set for a panel with small 7-segment digits that show <see cref="Screen.Channel"/>.</summary>
    public ChannelDigits? Channel { get; init; }

    public IReadOnlyList<IndicatorPlace> Indicators { get; init; } = [];

    /// <summary>Set where the cells differ: one for each of a screen's cells, and then for its channel's.</summary>
    public IReadOnlyList<CellPlace>? Places { get; init; }
}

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

internal enum DisplayTechnology
{
    Vfd,
    Lcd,
    Oled,
}

internal enum CellShape
{
    Segments14,
    Matrix5x7,

    /// <summary>Rows of 5x7 glyphs over a row of dots for the cursor. Each screen says how many it has.</summary>
    Matrix5x8,

    /// <summary>No cells. Each screen has a <see cref="Picture"/> of its own size.</summary>
    Pixels,
}

/// <summary>Digits whose top left is at X, Y, each Scale times the size of a cell.</summary>
internal sealed record ChannelDigits(int Count, double X, double Y, double Scale);

/// <summary>An indicator, centred on X, Y. Its label is about 0.3 high and 0.2 wide a letter.</summary>
internal sealed record IndicatorPlace(string Name, double X, double Y, IndicatorShape Shape = IndicatorShape.Label)
{
    /// <summary>What is printed, if it differs from the name.</summary>
    public string Label
    {
        get => field ?? Name;
        init;
    }

    /// <summary>The size of a <see cref="IndicatorShape.Frame"/>, or the room that a long label needs.</summary>
    public (double Width, double Height) Size { get; init; }

    /// <summary>Labels spread from one x to another, with equal room between them.</summary>
    public static IEnumerable<IndicatorPlace> Row(double left, double right, double y, params string[] names)
    {
        const double LetterWidth = 0.21;
        double lettersWidth = names.Sum(name => name.Length) * LetterWidth;
        double room = (right - left - lettersWidth) / names.Length;
        foreach (string name in names)
        {
            double width = (name.Length * LetterWidth) + room;
            yield return new IndicatorPlace(name, left + (width / 2), y);
            left += width;
        }
    }
}

internal enum IndicatorShape
{
    /// <summary>The label itself lights.</summary>
    Label,

    /// <summary>A small triangle lights above a printed label.</summary>
    Pointer,

    /// <summary>A round lamp lights above a printed label.</summary>
    Led,

    /// <summary>An outline around other things.</summary>
    Frame,
    Bell,
    Diode,
    Sound,
}
