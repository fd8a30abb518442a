using System.Text;
using static PanelScope.Reports.Markup;

namespace PanelScope.Reports;

/// <summary>SVG path data for a field of dots, each of which is 1 wide and 1 high.</summary>
internal static class DotPaths
{
    // In dots. Three apart, the stripes still cross a single cell or a single byte of pixels twice.
    private const int StripePitch = 3;
    private const int StripeWidth = 1;

    /// <summary>
    /// A rectangle for each run of set bits, which are laid out as in a <see cref="Picture"/>. dots.js does the same.
    /// </summary>
    public static string Runs(ReadOnlySpan<byte> bits, int width)
    {
        var path = new StringBuilder();
        int bytesInRow = Picture.BytesInRow(width);
        for (int y = 0; y < bits.Length / bytesInRow; y++)
        {
            ReadOnlySpan<byte> row = bits.Slice(y * bytesInRow, bytesInRow);
            int length = 0;
            for (int x = 0; x <= width; x++)
            {
                if (x < width && IsSet(row, x))
                {
                    length++;
                }
                else if (length > 0)
                {
                    path.Append(Rectangle(x - length, y, length, 1));
                    length = 0;
                }
            }
        }

        return path.ToString();
    }

    public static string Rectangle(double x, double y, double width, double height) =>
        Invariant($"M{x:0.####} {y:0.####}h{width:0.####}v{height:0.####}h{-width:0.####}z");

    /// <summary>The gaps that part the dots: one at the right of each column, and one below each row.</summary>
    public static string Gaps(int width, int height, double gap)
    {
        IEnumerable<string> upright = Enumerable.Range(1, width).Select(x => Rectangle(x - gap, 0, gap, height));
        IEnumerable<string> level = Enumerable.Range(1, height).Select(y => Rectangle(0, y - gap, width, gap));
        return string.Concat(upright.Concat(level));
    }

    /// <summary>Diagonal stripes over the whole field.</summary>
    public static string Stripes(int width, int height)
    {
        var path = new StringBuilder();
        for (int near = 0; near + StripeWidth <= width + height; near += StripePitch)
        {
            int far = near + StripeWidth;
            path.Append(Invariant($"M{LowerEnd(near)} {UpperEnd(near)} {UpperEnd(far)} {LowerEnd(far)}z"));
        }

        return path.ToString();

        // Where the line of the points whose x and y have this sum meets the field's edge.
        string LowerEnd(int sum) => Invariant($"{Math.Max(0, sum - height)} {Math.Min(sum, height)}");
        string UpperEnd(int sum) => Invariant($"{Math.Min(sum, width)} {Math.Max(0, sum - width)}");
    }

    private static bool IsSet(ReadOnlySpan<byte> row, int x) => (row[x / 8] & (0x80 >> (x % 8))) != 0;
}
