using System.IO.Hashing;
using PanelScope.Reports;

namespace PanelScope.Tests;

/// <summary>The expected values are from geometry and from the SVG standard.</summary>
public sealed class RasteriserTests
{
    private const string Pen = "fill='none' stroke='#000' stroke-width='2'";

    [Theory]
    [InlineData("<rect x='3.3' y='4.6' width='10' height='7'/>", 70)]
    [InlineData("<rect x='-5' y='-5' width='10' height='100'/>", 5 * 40)]
    [InlineData("<rect x='35' y='2' width='100' height='3'/>", 5 * 3)]
    [InlineData("<rect width='30' height='20' rx='5'/>", 600 - (25 * (4 - Math.PI)))]
    [InlineData("<circle cx='20' cy='20' r='10'/>", 100 * Math.PI)]
    [InlineData("<path d='M1 1 31 4 1 21z'/>", 300)]
    [InlineData("<path d='m1 1 10 0 0 10-10 0zm20 0h5.5v.5.5H21z'/>", 105.5)]
    [InlineData("<path d='M0 0h20v20h-20zM10 10h20v20h-20z'/>", 700)]
    [InlineData("<path d='M0 0h20v20h-20zM5 5v10h10v-10z'/>", 300)]
    [InlineData("<path d='M5 5q15 30 30 0z'/>", 300)]
    [InlineData("<path d='M5 5c0 20 30 20 30 0z'/>", 360)]
    [InlineData("<path d='M20 20h10a10 10 0 0 1-10 10z'/>", 25 * Math.PI)]
    [InlineData("<path d='M20 20h10a10 10 0 1 0-10 10z'/>", 75 * Math.PI)]
    [InlineData("<path d='M5 20a3 1 0 0 1 30 0z'/>", 37.5 * Math.PI)]
    [InlineData($"<path d='M5 5 23 29' {Pen}/>", 60)]
    [InlineData($"<path d='M0 5h40' {Pen} stroke-dasharray='8 6'/>", 2 * 24)]
    [InlineData($"<rect x='5' y='5' width='30' height='20' {Pen}/>", 200)]
    [InlineData("<g opacity='.5'><rect width='10' height='10'/><rect width='20' height='10'/></g>", 100)]
    public void A_shape_covers_its_area(string shape, double area)
    {
        Assert.InRange(Draw(shape).Area(), area * 0.98, area * 1.02);
    }

    [Fact]
    public void An_edge_inside_a_pixel_covers_its_share_of_it()
    {
        ReadImage image = Draw("<rect x='1.75' width='2' height='1' fill='#f80'/>");

        Assert.Equal([0, 64, 255, 191, 0], Enumerable.Range(0, 5).Select(x => image.Alpha(x, 0)));
        Assert.Equal("#ff8800", image.Colour(1, 0));
    }

    [Fact]
    public void A_use_is_moved_inside_the_transforms_and_inherits_the_colour()
    {
        ReadImage image = Draw(
            "<defs><rect id='dot' width='.5' height='.5'/></defs>"
                + "<g color='#123456' fill='currentColor' transform='translate(10 20) scale(2)'>"
                + "<use href='#dot' x='3' y='1'/></g>"
        );

        Assert.Equal(1, image.Area());
        Assert.Equal("#123456", image.Colour(16, 22));
    }

    [Fact]
    public void A_glow_fades_as_a_Gaussian_does()
    {
        ReadImage image = Draw(
            "<defs><filter id='glow'><feGaussianBlur stdDeviation='3.5'/>"
                + "<feMerge><feMergeNode/><feMergeNode in='SourceGraphic'/></feMerge></filter></defs>"
                + "<g filter='url(#glow)'><rect width='20' height='40'/></g>"
        );

        // The centre of pixel 23 is one standard deviation from the edge, and 15.9% of a Gaussian lies beyond that.
        Assert.Equal(255, image.Alpha(19, 20));
        Assert.InRange(image.Alpha(23, 20) / 255.0, 0.14, 0.18);
    }

    [Fact]
    public void A_label_is_centred_and_stands_on_its_baseline()
    {
        ReadImage image = Draw("<text x='20' y='35' font-size='40' text-anchor='middle'>T</text>");

        // A capital of a sans-serif is about 0.7 of the font's size.
        int[] stem = [.. Enumerable.Range(0, 40).Where(y => image.Alpha(20, y) > 128)];
        Assert.Equal((7, 34), (stem[0], stem[^1]));
        Assert.Equal([18, 19, 20, 21], Enumerable.Range(0, 40).Where(x => image.Alpha(x, 25) > 128));
    }

    [Fact]
    public void Letters_and_digits_can_be_told_apart()
    {
        char[] characters = [.. Enumerable.Range(0, 128).Select(code => (char)code).Where(char.IsAsciiLetterOrDigit)];
        IEnumerable<uint> looks = characters
            .Select(character => Draw($"<text y='30' font-size='30'>{character}</text>"))
            .Select(image => Crc32.HashToUInt32(image.Bytes));

        Assert.All(characters, character => Assert.True(StrokeFont.Has(character)));

        // As in any sans-serif, a small L is a capital I.
        Assert.Equal(characters.Length - 1, looks.Distinct().Count());
    }

    [Theory]
    [InlineData("<ellipse rx='1' ry='2'/>")]
    [InlineData("<defs><pattern id='unused'/></defs>")]
    [InlineData("<rect width='1' height='1' fill-opacity='.5'/>")]
    [InlineData("<rect width='1' height='1' fill='red'/>")]
    [InlineData("<rect width='1' height='1' transform='rotate(3)'/>")]
    [InlineData("<path d='M0 0s1 1 2 2'/>")]
    [InlineData("<style>rect{fill:#f00}</style>")]
    public void What_is_not_known_is_refused(string shape)
    {
        Assert.Throws<NotSupportedException>(() => Draw(shape));
    }

    [Fact]
    public void A_PNG_ends_with_the_chunk_and_checksum_of_the_standard()
    {
        byte[] png = PngFile.Of(new Bitmap(1, 1, [default]));

        Assert.EndsWith("0000000049454E44AE426082", Convert.ToHexString(png));
    }

    private static ReadImage Draw(string shapes)
    {
        string svg = $"<svg width='40' height='40' viewBox='0 0 40 40'>{shapes}</svg>".Replace('\'', '"');
        return ReadImage.OfPng(PngFile.Of(Rasteriser.Still(svg)));
    }
}
