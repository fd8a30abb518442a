namespace PanelScope.Tests;

/// <summary>Reads any screen as the text that a script sent, so that one test can serve every display.</summary>
internal static class ScreenReader
{
    private const int LineHeight = 8;
    private const int GlyphPitch = MatrixFont.Columns + 1;

    private static readonly Dictionary<ulong, char> CharactersByDots = Enumerable
        .Range(' ', '~' - ' ' + 1)
        .Select(code => (char)code)
        .DistinctBy(MatrixFont.Find)
        .ToDictionary(character => MatrixFont.Find(character)!.Value);

    /// <summary>Blank and unwritten cells at the end of a row are left out, and so are empty last rows.</summary>
    public static string Read(Screen screen)
    {
        IEnumerable<string> rows = screen.Pixels is { } picture ? LinesOf(picture) : screen.Rows ?? [screen.Text];
        return string.Join('\n', rows.Select(row => row.TrimEnd(' ', Cell.Unwritten))).TrimEnd('\n');
    }

    private static IEnumerable<string> LinesOf(Picture picture)
    {
        for (int top = 0; top + MatrixFont.Rows <= picture.Height; top += LineHeight)
        {
            IEnumerable<int> places = Enumerable.Range(0, picture.Width / GlyphPitch);
            yield return string.Concat(places.Select(place => CharacterAt(picture, place * GlyphPitch, top)));
        }
    }

    private static char CharacterAt(Picture picture, int left, int top)
    {
        ulong dots = 0;
        for (int column = 0; column < MatrixFont.Columns; column++)
        {
            for (int row = 0; row < MatrixFont.Rows; row++)
            {
                if (!picture.IsKnown(left + column, top + row))
                    return Cell.Unwritten;
                if (picture.IsLit(left + column, top + row))
                    dots |= MatrixFont.Dot(column, row);
            }
        }

        return CharactersByDots.GetValueOrDefault(dots, Cell.Unknown);
    }
}
