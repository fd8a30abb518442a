namespace PanelScope.Authoring;

/// <summary>
/// How a panel looks. Positions are in cell pitches from the top left of the first cell: cell n spans x from n to n +
/// 1, and the cells span y from 0 to <see cref="CellHeight"/>. The drawing grows to hold whatever is placed around
/// them.
/// </summary>
public sealed record PanelLayout(DisplayTechnology Technology, CellShape Shape, int Cells)
{
    /// <summary>The height of a cell whose pitch is 1.</summary>
    public const double CellHeight = 1.5;

    /// <summary>Set for a panel with small 7-segment digits that show <see cref="Screen.Channel"/>.</summary>
    public ChannelDigits? Channel { get; init; }

    /// <summary>Where each of <see cref="Screen.Indicators"/> is drawn.</summary>
    public IReadOnlyList<IndicatorPlace> Indicators { get; init; } = [];

    /// <summary>Set where the cells differ: one for each of a screen's cells, and then for its channel's.</summary>
    internal IReadOnlyList<CellPlace>? Places { get; init; }
}

/// <summary>The kind of glass, which gives a drawing its colours.</summary>
public enum DisplayTechnology
{
    /// <summary>Vacuum fluorescent.</summary>
    Vfd,

    /// <summary>Liquid crystal.</summary>
    Lcd,

    /// <summary>Organic LEDs.</summary>
    Oled,
}

/// <summary>What a display's characters are made of.</summary>
public enum CellShape
{
    /// <summary>One row of cells of 14 segments.</summary>
    Segments14,

    /// <summary>One row of cells of 5x7 dots.</summary>
    Matrix5x7,

    /// <summary>Rows of 5x7 glyphs over a row of dots for the cursor. Each screen says how many it has.</summary>
    Matrix5x8,

    /// <summary>No cells. Each screen has a <see cref="Picture"/> of its own size.</summary>
    Pixels,
}

/// <summary>Digits whose top left is at X, Y, each Scale times the size of a cell.</summary>
public sealed record ChannelDigits(int Count, double X, double Y, double Scale);

/// <summary>An indicator, centred on X, Y. Its label is about 0.3 high and 0.2 wide a letter.</summary>
public sealed record IndicatorPlace(string Name, double X, double Y, IndicatorShape Shape = IndicatorShape.Label)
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

/// <summary>How an indicator is drawn.</summary>
public enum IndicatorShape
{
    /// <summary>The label itself lights.</summary>
    Label,

    /// <summary>A small triangle lights above a printed label.</summary>
    Pointer,

    /// <summary>A round lamp lights above a printed label.</summary>
    Led,

    /// <summary>An outline around other things.</summary>
    Frame,

    /// <summary>A bell.</summary>
    Bell,

    /// <summary>A diode's symbol.</summary>
    Diode,

    /// <summary>Waves of sound, as for a continuity test.</summary>
    Sound,
}
