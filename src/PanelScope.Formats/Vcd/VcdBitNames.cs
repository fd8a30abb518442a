using System.Globalization;

namespace PanelScope.Formats;

/// <summary>Names the bits of a variable, each of which becomes a channel.</summary>
internal static class VcdBitNames
{
    /// <summary>The names from the rightmost bit of a value: bus[4:2] gives bus[2], bus[3] and bus[4].</summary>
    public static IEnumerable<string> Of(string variable, int width)
    {
        BitRange? declared = ParseRange(variable);
        if (declared is null && width == 1)
            return [variable];

        BitRange range = declared ?? new BitRange(variable, Left: width - 1, Right: 0);
        int step = range.Left < range.Right ? -1 : 1;
        return Enumerable.Range(0, width).Select(position => BitName(range.Name, range.Right + (step * position)));
    }

    private static string BitName(string vector, long index) => FormattableString.Invariant($"{vector}[{index}]");

    private static BitRange? ParseRange(string variable)
    {
        int bracket = variable.LastIndexOf('[');
        if (bracket <= 0 || !variable.EndsWith(']'))
            return null;

        long?[] bounds = [.. variable[(bracket + 1)..^1].Split(':').Select(ParseIndex)];
        return bounds is [long left, long right] ? new BitRange(variable[..bracket], left, right) : null;
    }

    private static long? ParseIndex(string text) =>
        long.TryParse(text, CultureInfo.InvariantCulture, out long index) ? index : null;

    /// <summary>A declaration of the form Name[Left:Right].</summary>
    private sealed record BitRange(string Name, long Left, long Right);
}
