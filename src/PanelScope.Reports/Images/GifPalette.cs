namespace PanelScope.Reports;

/// <summary>
/// The colours of a GIF, gathered as its frames come. A panel has two or three colours and the shades between them, so
/// there is room for all, and a colour keeps its index: nothing flickers, and nothing needs dithering.
/// </summary>
internal sealed class GifPalette
{
    public const int Size = 256;

    /// <summary>The index that stands for no colour, and lets the frame before show through.</summary>
    public const byte Transparent = Size - 1;

    // Shades that differ by no more than this in any channel look alike. Black to white then takes 64 entries.
    private const int UnseenDifference = 3;

    // A pixel of a GIF is either clear or solid.
    private const int LeastSolidAlpha = 128;

    private readonly List<Rgba> _colours = [];
    private readonly Dictionary<Rgba, byte> _indexOfColour = [];

    public byte IndexOf(Rgba colour)
    {
        if (colour.Alpha < LeastSolidAlpha)
            return Transparent;

        if (!_indexOfColour.TryGetValue(colour, out byte index))
        {
            index = FindOrAdd(colour);
            _indexOfColour[colour] = index;
        }

        return index;
    }

    /// <summary>Red, green and blue for each index.</summary>
    public byte[] Table()
    {
        const int Channels = 3;
        var table = new byte[Size * Channels];
        byte[] used = [.. _colours.SelectMany(colour => new[] { colour.Red, colour.Green, colour.Blue })];
        used.CopyTo(table, 0);
        return table;
    }

    private static int Difference(Rgba one, Rgba other)
    {
        int red = Math.Abs(one.Red - other.Red);
        int green = Math.Abs(one.Green - other.Green);
        int blue = Math.Abs(one.Blue - other.Blue);
        return Math.Max(red, Math.Max(green, blue));
    }

    private byte FindOrAdd(Rgba colour)
    {
        if (_colours.Count > 0)
        {
            Rgba nearest = _colours.MinBy(each => Difference(each, colour));
            bool isFull = _colours.Count == Transparent;
            if (isFull || Difference(nearest, colour) <= UnseenDifference)
                return (byte)_colours.IndexOf(nearest);
        }

        _colours.Add(colour);
        return (byte)(_colours.Count - 1);
    }
}
