using System.Drawing;
using static PanelScope.Reports.Markup;

namespace PanelScope.Reports;

/// <summary>Says where the picture of the good capture differs from that of the bad one.</summary>
internal sealed class PictureDifference
{
    // About a character on each side, so that the part that is drawn can be recognised.
    private const int ContextPixels = 8;

    // The sign and the blank before each line of a drawing.
    private const int SignWidth = 2;

    private readonly Picture _good;
    private readonly Picture _bad;
    private int _litOnlyInGood;
    private int _litOnlyInBad;
    private int _knownInOnlyOne;

    // Null if no pixel that both captures know differs.
    private Rectangle? _area;

    public PictureDifference(Picture good, Picture bad)
    {
        _good = good;
        _bad = bad;
        if (!HaveSameSize)
            return;

        for (int y = 0; y < good.Height; y++)
        {
            for (int x = 0; x < good.Width; x++)
                Compare(x, y);
        }
    }

    public bool CanBeDrawn => _area is not null;

    private bool HaveSameSize => _good.Width == _bad.Width && _good.Height == _bad.Height;

    public IEnumerable<string> Words()
    {
        if (!HaveSameSize)
            yield return Invariant($"The sizes differ: - {_good.Width}x{_good.Height}, + {_bad.Width}x{_bad.Height}.");
        if (_area is { } area)
        {
            string count = Units.Count(_litOnlyInGood + _litOnlyInBad, "pixel");
            string sides = Invariant($"{_litOnlyInGood} lit only in -, {_litOnlyInBad} only in +");
            yield return $"The pictures differ in {count} within {Place(area)}: {sides}.";
        }

        if (_knownInOnlyOne > 0)
            yield return $"Only one of the captures wrote {Units.Count(_knownInOnlyOne, "pixel")} of the picture.";
    }

    /// <summary>The part that differs, as each capture has it.</summary>
    public IEnumerable<string> Drawing(int columns)
    {
        Rectangle shown = Rectangle.Inflate(_area!.Value, ContextPixels, ContextPixels);
        shown.Intersect(BlockArt.Whole(_good));
        return [$"  This is {Place(shown)}:", .. Draw('-', _good, shown, columns), .. Draw('+', _bad, shown, columns)];
    }

    private static string Place(Rectangle area) =>
        Invariant($"x {area.Left} to {area.Right - 1}, y {area.Top} to {area.Bottom - 1}");

    private static IEnumerable<string> Draw(char sign, Picture picture, Rectangle area, int columns)
    {
        foreach (BlockStrip strip in BlockArt.Fit(picture, area, columns - SignWidth))
        {
            yield return $"{sign} {TextFrame.Top(strip.Width, strip.Title)}";
            foreach (string line in strip.Lines)
                yield return $"{sign} {TextFrame.Side}{line}{TextFrame.Side}";
            yield return $"{sign} {TextFrame.Bottom(strip.Width)}";
        }
    }

    private void Compare(int x, int y)
    {
        if (_good.IsKnown(x, y) != _bad.IsKnown(x, y))
        {
            _knownInOnlyOne++;
            return;
        }

        if (_good.IsLit(x, y) == _bad.IsLit(x, y))
            return;
        if (_good.IsLit(x, y))
            _litOnlyInGood++;
        else
            _litOnlyInBad++;

        var pixel = new Rectangle(x, y, 1, 1);
        _area = Rectangle.Union(_area ?? pixel, pixel);
    }
}
