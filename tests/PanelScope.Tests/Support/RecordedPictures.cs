namespace PanelScope.Tests;

/// <summary>The pictures that lie beside the real recordings. Each is cropped to its lit pixels.</summary>
internal static class RecordedPictures
{
    public static void AssertLitPart(string file, Picture picture)
    {
        // A plain PBM has a magic word, the size, and then a digit for each pixel.
        string[] expected = File.ReadAllLines(Corpus.File($"displays/{file}"))[2..];
        int[] columns = [.. Enumerable.Range(0, picture.Width)];
        int[] rows = [.. Enumerable.Range(0, picture.Height)];
        int[] litColumns = Array.FindAll(columns, x => rows.Any(y => picture.IsLit(x, y)));
        int[] litRows = Array.FindAll(rows, y => columns.Any(x => picture.IsLit(x, y)));
        string RowOf(int y) =>
            string.Concat(columns[litColumns[0]..(litColumns[^1] + 1)].Select(x => picture.IsLit(x, y) ? '1' : '0'));

        Assert.Equal(expected, rows[litRows[0]..(litRows[^1] + 1)].Select(RowOf));
    }
}
